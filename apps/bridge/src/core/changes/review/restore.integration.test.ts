import { answering, editing, newSandbox, SocketReview } from '@flybridge/driver/vitest';
import { differenceId } from '@flybridge/protocol';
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
  test('a file with a BOM and CRLF that the bridge wrote for the agent comes back byte for byte', async () => {
    const { sandbox, session, all } = await start(
      { go: [{ request: 'fs/write_text_file', params: { path: '$CWD/a', content: 'a\nc\n' } }] },
      { a: '\ufeffa\r\nb\r\n' },
    );
    await session.turn('go');
    expect(await all.lines()).toEqual(['a +1 -1']);
    await all.revert('a');
    expect(sandbox.read('a')).toBe('\ufeffa\r\nb\r\n');
  });

  test('a missing snapshot is an error, and nothing is deleted', async () => {
    const { sandbox, session, all } = await start({ go: editing('echo x > a; echo new > b', 'a', 'b') });
    await session.turn('go');
    const [
      {
        before: { oid },
      },
    ] = await all.files();
    sandbox.shell(`rm ${sandbox.dataDir}/checkpoints/*/objects/${oid.slice(0, 2)}/${oid.slice(2)}`);
    await expect(all.revert()).rejects.toThrow(/saved copy of a is missing/);
    expect(sandbox.shell('cat a b')).toBe('x\nnew\n');
  });

  test('no revert writes through a link that has taken a folder’s place', async () => {
    const { sandbox, session, all } = await start(
      { go: editing('rm -r src; mkdir ../out; ln -s ../out src', 'src') },
      { 'src/a': 'a\n' },
    );
    await session.turn('go');
    expect((await all.revert('src/a')).failures).toEqual(['src/a was left as it is: src is no longer a folder.']);
    await all.revert();
    expect(sandbox.shell('ls ../out; cat src/a')).toBe('a\n');
  });
});

describe('the user’s own edits', () => {
  test('after the turn make a revert ask, and can be merged, or overwritten and brought back', async () => {
    const { sandbox, session, all } = await start({ go: setLines({ 1: 'A' }) });
    await session.turn('go');
    const mine = sandbox.read(sandbox.write('a', ten({ 1: 'A', 5: 'mine' })));
    await expect.poll(() => all.lines()).toEqual(['a +1 -1 changed-since']);
    expect(await all.revert('a')).toMatchObject({ step: null, questions: [{ doubts: ['changed-since'] }] });
    for (const [choice, expected] of [
      ['merged', ten({ 5: 'mine' })],
      ['exact', TEN],
    ]) {
      const { step } = await all.revert('a', undefined, choice);
      expect(sandbox.read('a')).toBe(expected);
      await all.undo(step);
      expect(sandbox.read('a')).toBe(mine);
    }
  });

  test('that come between a question and its answer are asked about again', async () => {
    const { sandbox, session, all } = await start({ go: setLines({ 1: 'A' }) });
    await session.turn('go');
    const selection = { path: 'a', differenceId: differenceId((await all.files())[0]) };
    let edits = 0;
    const outcome = await answering('exact', (choices) => {
      sandbox.write('a', `edit ${++edits}`);
      return session.request('changes.revert', { scope: 'session', selection, choices });
    });
    expect([outcome.questions.length, sandbox.read('a')]).toEqual([1, 'edit 2']);
  });

  test('after a revert make its undo ask, and what that overwrites can be brought back too', async () => {
    const { sandbox, session, all } = await start({ go: setLines({ 1: 'A' }) });
    await session.turn('go');
    const { step } = await all.revert();
    sandbox.write('a', 'mine\n');
    expect((await all.undo(step)).questions).toHaveLength(1);
    const undone = await all.undo(step, 'exact');
    expect(sandbox.read('a')).toBe(ten({ 1: 'A' }));
    await all.undo(undone.step);
    expect(sandbox.read('a')).toBe('mine\n');
  });

  test('during a turn are marked, and a revert asks before it takes them', async () => {
    const { sandbox, paused, all } = await start({ go: [...setLines({ 1: 'A' }), ...pause('on')] });
    const finish = await paused('go', 'on');
    sandbox.write('notes', 'mine\n');
    await finish();
    expect(await all.lines()).toEqual(['a +1 -1', 'notes +1 -0 unnamed']);
    expect([(await all.revert()).questions.length, sandbox.read('a')]).toEqual([1, ten({ 1: 'A' })]);
    await all.revert(undefined, undefined, 'skip');
    expect(sandbox.shell('cat a notes')).toBe(`${TEN}mine\n`);
  });
});

test('a revert never writes through a hard link', async () => {
  const { sandbox, session, all } = await start({ go: editing('ln -f b a', 'a') }, { a: 'A\n', b: 'B\n' });
  await session.turn('go');
  await all.revert('a');
  expect(sandbox.shell('cat a b')).toBe('A\nB\n');
});

test('a new file that may be the only copy of an ignored one is not deleted unasked', async () => {
  const { session, all } = await start(
    { go: editing('mv out/notes notes', 'out/notes', 'notes') },
    { '.gitignore': 'out/\n', 'out/notes': 'n\n' },
  );
  await session.turn('go');
  expect((await all.revert()).questions).toMatchObject([{ path: 'notes', doubts: ['moved'] }]);
});
