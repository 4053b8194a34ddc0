import { join } from 'node:path';
import { editing, newSandbox, SocketReview, SocketSession, startSession } from '@flybridge/driver/vitest';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, test } from 'vitest';

const TEN = Array.from({ length: 10 }, (_, at) => `line ${at + 1}\n`).join('');
const ten = (changed) => TEN.replace(/line (\d+)/g, (line, at) => changed[at] ?? line);
const write = (changed) => editing(`printf '${ten(changed).replaceAll('\n', '\\n')}' > a`, 'a');
const setLine = (at, text) => editing(`sed -i '${at}s/.*/${text}/' a`, 'a');

async function start(on) {
  const sandbox = newSandbox();
  sandbox.write('a', TEN);
  const { session } = await startSession({ scenario: { on } }, sandbox);
  await session.turn('one');
  const list = () => session.request('changes.list', { scope: 'session' });
  return { sandbox, session, list, all: new SocketReview(session), turn: new SocketReview(session, 'turn') };
}

describe('the list', () => {
  test('leaves out a hunk that was taken back in an editor, for as long as it stays so', async () => {
    const { sandbox, all } = await start({ one: write({ 1: 'A', 5: 'B' }) });
    for (const [text, listed] of [
      [ten({ 5: 'B' }), ['a +1 -1']],
      [ten({ 9: 'mine' }), []],
      [ten({ 1: 'A', 5: 'B' }), ['a +2 -2']],
    ]) {
      sandbox.write('a', text);
      await expect.poll(() => all.lines()).toEqual(listed);
    }
  });
});

test('every undo can be redone, also after a restart', async () => {
  const { sandbox, session, all } = await start({ one: [...setLine(1, 'A'), ...editing('echo b > b', 'b')] });
  const undos = [(await all.undo(await all.keep('a'))).step, (await all.undo((await all.revert('b')).step)).step];
  await sandbox.restart();
  const again = await session.again(sandbox);
  const review = new SocketReview(again);
  const list = () => again.request('changes.list', { scope: 'session' });
  expect(await list()).toMatchObject({ files: 2, steps: [], undos: undos.toReversed(), endsWithUndo: true });
  for (const undo of undos) await review.undo(undo);
  expect(await list()).toMatchObject({ files: 0, steps: [{ text: 'Reverted b' }, { text: 'Kept a' }], undos: [] });
  expect(sandbox.shell('ls; cat a')).toBe(`a\n${ten({ 1: 'A' })}`);
});

describe('what the agent is told', () => {
  const on = { one: write({ 1: 'A', 5: 'B', 9: 'C' }), two: editing('echo b > b', 'b') };
  const promptOf = (session, text) => session.entries('message').find((entry) => entry.text === text).id;
  const told = async (sandbox, session, prompt = 'next') => {
    await session.turn(prompt);
    const blocks = sandbox.sent('session/prompt').find(({ params }) => params.prompt.at(-1).text === prompt)
      .params.prompt;
    return blocks.flatMap(({ text }) => (text?.startsWith('<reverted>') ? text.split('\n').slice(2, -3) : []));
  };
  const branch = async (sandbox, session, entryId) =>
    SocketSession.attach(
      sandbox,
      await session.request('rewind.branch', { entryId, agentId: session.view.session.agentId }),
    );

  test('in a branch includes a revert that only the old session’s agent has heard of', async () => {
    const { sandbox, session, all } = await start(on);
    await all.revert('a');
    await session.turn('two');
    for (const entryId of [promptOf(session, 'two'), null])
      expect(await told(sandbox, await branch(sandbox, session, entryId), `next ${entryId}`)).toEqual([
        '- "a": back as it was before your changes',
      ]);
  });

  test('in a branch leaves out a rewind that was undone', async () => {
    const { sandbox, session, all } = await start(on);
    await session.turn('two');
    const { step } = await session.request('rewind.files', { entryId: promptOf(session, 'two') });
    await session.turn('three');
    await all.undo(step);
    expect(await told(sandbox, await branch(sandbox, session, promptOf(session, 'two')))).toEqual([]);
  });

  test('leaves out a file that the user has put back by hand', async () => {
    const { sandbox, session, all } = await start(on);
    await session.turn('two');
    await all.revert('b');
    sandbox.write('b', 'b\n');
    expect(await told(sandbox, session)).toEqual([]);
  });

  test('includes a revert that an earlier version recorded by its step', async () => {
    const { sandbox, session, all } = await start(on);
    const { step } = await all.revert('a', 2);
    await sandbox.restart('SIGTERM', () => {
      const database = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'));
      database.exec(`DELETE FROM records WHERE list = 'untold'`);
      database
        .prepare(`UPDATE records SET value = json_set(value, '$.untold', json(?)) WHERE list = 'review'`)
        .run(JSON.stringify([{ stepId: step.id, lines: ['"a": line 9 reverted'] }]));
      database.close();
    });
    expect(await told(sandbox, await session.again(sandbox))).toEqual([
      '- "a": differs from the version you know at line 9',
    ]);
  });

  test('has the lines as they are when the prompt leaves', async () => {
    const { sandbox, session, all } = await start({ one: write({ 1: 'A\nA\nA', 5: 'B', 9: 'C' }) });
    await all.revert('a', 2);
    await all.revert('a', 0);
    expect(await told(sandbox, session)).toEqual(['- "a": differs from the version you know at lines 1, 9']);
  });
});

test('a rewind does not offer a file that has been reverted already', async () => {
  const { session, all } = await start({ one: [...setLine(1, 'A'), ...editing('echo b > b', 'b')] });
  await all.revert('b');
  const plan = await session.request('rewind.plan', { entryId: session.entries('message')[0].id });
  expect(plan.listed.map(({ path }) => path)).toEqual(['a']);
});
