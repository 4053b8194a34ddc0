import { editing, newSandbox, SocketReview } from '@flybridge/driver/vitest';
import { differenceId, versionId } from '@flybridge/protocol';
import { describe, expect, test } from 'vitest';
import { testSession } from '../../sessions/test-session.ts';

const TEN = Array.from({ length: 10 }, (_, at) => `line ${at + 1}\n`).join('');
const ten = (changed) => TEN.replace(/line (\d+)/g, (line, at) => changed[at] ?? line);
const setLines = (changed, path = 'a') =>
  editing(
    `sed -i '${Object.entries(changed)
      .map(([at, text]) => `${at}s/.*/${text}/`)
      .join(';')}' ${path}`,
    path,
  );
const pause = (name) => [{ say: `Until ${name}` }, { untilFile: `$ENV{HOME}/${name}` }];

async function start(on, files = { a: TEN }) {
  const sandbox = newSandbox();
  for (const [path, content] of Object.entries(files)) sandbox.write(path, content);
  const { session } = await testSession({ scenario: { on }, reviewed: true }, sandbox);
  const paused = async (prompt, name, other = session) => {
    await other.prompt(prompt);
    await other.until(() => other.lines.some((line) => line.endsWith(`Until ${name}`)));
    return async () => {
      sandbox.write(`../${name}`);
      await other.untilStatus('idle');
    };
  };
  return { sandbox, session, paused, all: new SocketReview(session), turn: new SocketReview(session, 'turn') };
}

describe('keeping and reverting', () => {
  test('go by hunk, in either list, and each step can be undone', async () => {
    const { sandbox, session, all, turn } = await start({
      one: setLines({ 1: 'A' }),
      two: setLines({ 5: 'B', 9: 'C' }),
    });
    await session.turn('one');
    await session.turn('two');
    const kept = await turn.keep('a', 0);
    expect([await all.lines(), await turn.lines()]).toEqual([['a +2 -2'], ['a +1 -1']]);
    const { step } = await all.revert('a', 0);
    expect([sandbox.read('a'), await all.lines(), await turn.lines()]).toEqual([
      ten({ 5: 'B', 9: 'C' }),
      ['a +1 -1'],
      ['a +1 -1'],
    ]);
    const last = await turn.revert();
    expect([sandbox.read('a'), await all.lines(), await turn.lines()]).toEqual([ten({ 5: 'B' }), [], []]);
    for (const done of [last.step, step, kept]) await all.undo(done);
    expect([sandbox.read('a'), await all.lines(), await turn.lines()]).toEqual([
      ten({ 1: 'A', 5: 'B', 9: 'C' }),
      ['a +3 -3'],
      ['a +2 -2'],
    ]);
  });

  test('count only for what was shown', async () => {
    const { sandbox, session, all } = await start({ one: setLines({ 1: 'A' }), two: setLines({ 5: 'B' }) });
    await session.turn('one');
    const {
      revision,
      listed: [file],
    } = await session.request('changes.list', { scope: 'session' });
    await session.turn('two');
    for (const method of ['changes.keep', 'changes.revert'])
      for (const selection of [{ revision }, { path: 'a', differenceId: differenceId(file) }])
        await expect(session.request(method, { scope: 'session', selection })).rejects.toThrow(/shown/);
    expect([sandbox.read('a'), await all.lines()]).toEqual([ten({ 1: 'A', 5: 'B' }), ['a +2 -2']]);
  });
});

describe('the user’s own edits', () => {
  test('that are noticed while a revert asks about them do not void the answer', async () => {
    const { sandbox, session } = await start({ one: setLines({ 1: 'A' }) });
    await session.turn('one');
    const revisionNow = async () => (await session.request('changes.list', { scope: 'session' })).revision;
    const selection = { revision: await revisionNow() };
    sandbox.write('a', ten({ 1: 'A', 9: 'mine' }));
    const [{ path, onDisk }] = (await session.request('changes.revert', { scope: 'session', selection })).questions;
    await expect.poll(revisionNow, { timeout: 10_000 }).toBeGreaterThan(selection.revision);
    const choices = [{ path, onDisk: versionId(onDisk), choice: 'merged' }];
    await session.request('changes.revert', { scope: 'session', selection, choices });
    expect(sandbox.read('a')).toBe(ten({ 9: 'mine' }));
  });

  test('between turns are not the session’s, and outlast a revert', async () => {
    const { sandbox, session, all } = await start({ one: setLines({ 1: 'A' }), two: setLines({ 9: 'C' }) });
    await session.turn('one');
    sandbox.write('a', ten({ 1: 'A', 5: 'mine' }));
    sandbox.write('mine', 'mine');
    await session.turn('two');
    expect(await all.lines()).toEqual(['a +2 -2']);
    await all.revert();
    expect([sandbox.read('a'), sandbox.read('mine')]).toEqual([ten({ 5: 'mine' }), 'mine']);
  });

  test('on the agent’s own lines stay too, and a revert asks', async () => {
    const { sandbox, session, all } = await start({ one: setLines({ 1: 'A' }), two: setLines({ 9: 'C' }) });
    await session.turn('one');
    sandbox.write('a', ten({ 1: 'A, but mine' }));
    await session.turn('two');
    expect((await all.revert()).questions).toMatchObject([{ doubts: ['mixed'] }]);
    await all.revert('a', undefined, 'exact');
    expect(sandbox.read('a')).toBe(ten({ 1: 'A, but mine' }));
  });

  test('and a revert during a turn are not taken for the agent’s', async () => {
    const { session, paused, all, turn } = await start({ one: setLines({ 1: 'A' }), two: pause('on') });
    await session.turn('one');
    const finish = await paused('two', 'on');
    await all.revert('a');
    await finish();
    expect([await all.lines(), await turn.lines()]).toEqual([[], []]);
  });
});
