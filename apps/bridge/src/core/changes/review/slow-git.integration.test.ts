import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { editing, newSandbox, SocketReview, SocketSession, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

/** The bridge's git notes each command, and holds those that match the pattern in `hold` for as long as that file is there. */
async function start(on, prepare = () => {}) {
  const sandbox = newSandbox();
  const [hold, held] = ['hold', 'held'].map((name) => join(sandbox.home, name));
  const script = `#!/bin/sh
echo "$3" >> ${sandbox.home}/commands
while echo "$PWD $*" | grep -qsf ${hold}; do touch ${held}; sleep 0.05; done
exec /usr/bin/git "$@"
`;
  sandbox.write('../bin/git', script, 0o755);
  prepare(sandbox);
  const { session } = await startSession(
    { scenario: { on }, env: { PATH: `${sandbox.home}/bin:/usr/bin:/bin` } },
    sandbox,
  );
  const git = {
    hold: (pattern) => sandbox.write(hold, pattern),
    untilHeld: () => expect.poll(() => existsSync(held)).toBe(true),
    release: () => rmSync(hold),
    count: () => sandbox.read('../commands').split('\n').length,
  };
  return { sandbox, session, git, review: new SocketReview(session) };
}

test('a git that hangs in one project holds up no other', async () => {
  const { sandbox, session, git } = await start({ go: editing('echo x > a', 'a') });
  const folder = join(sandbox.home, 'other');
  mkdirSync(folder);
  await session.turn('go');
  const [checkpointStore] = readdirSync(join(sandbox.dataDir, 'checkpoints'));
  const other = await SocketSession.draft(sandbox, undefined, folder);
  await other.turn('go');
  const { revision } = await session.request('changes.list', { scope: 'session' });
  git.hold(checkpointStore);
  const reverting = session.request('changes.revert', { scope: 'session', selection: { revision } });
  await git.untilHeld();
  expect(await new SocketReview(other).keep()).toMatchObject({ text: 'Kept a' });
  git.release();
  expect((await reverting).step.text).toBe('Reverted a');
});

test('the merges for many files share git’s processes', async () => {
  const each = (line) => editing(`for f in f*; do ${line}; done`);
  const { sandbox, session, git, review } = await start(
    { one: each('echo one >> $f'), two: each('echo two >> $f') },
    (box) => box.shell('for n in $(seq 200); do seq $n $((n + 9)) > f$n; done'),
  );
  await session.turn('one');
  await review.files();
  sandbox.shell('sed -i "1s/^/  /" f*');
  const before = git.count();
  await session.turn('two');
  expect(await session.request('changes.list', { scope: 'session' })).toMatchObject({
    files: 200,
    added: 400,
    removed: 0,
  });
  expect(git.count() - before).toBeLessThan(100);
});

test('a prompt’s checkpoint does not wait while an earlier turn is being recorded', async () => {
  const { sandbox, session, git, review } = await start({
    one: editing('echo one > a', 'a'),
    two: editing('echo overwritten > note', 'note'),
  });
  git.hold('diff-tree');
  await session.turn('one');
  sandbox.write('note', 'my only copy\n');
  await session.turn('two');
  git.release();
  expect(await review.lines()).toEqual(['a +1 -0', 'note +1 -1']);
  await review.revert('note');
  expect(sandbox.read('note')).toBe('my only copy\n');
});

test('a file that the checkpoint came too late for offers its last known version', async () => {
  const two = [
    ...editing('echo overwritten > note; rm old', 'note', 'old'),
    { say: 'Edited' },
    { untilFile: '$ENV{HOME}/on' },
  ];
  const { sandbox, session, git, review } = await start({ two }, (box) =>
    box.shell('echo mine > note; echo old > old'),
  );
  await session.turn('one');
  git.hold('diff-files');
  await session.prompt('two');
  await session.until(() => session.lines.includes('Edited'));
  git.release();
  sandbox.write('../on');
  await session.untilStatus('idle');
  expect(await review.lines()).toEqual(['note +1 -1 late', 'old +0 -1 late']);
  expect((await review.revert()).questions).toHaveLength(2);
  await review.revert(undefined, undefined, 'exact');
  expect(sandbox.shell('cat note old')).toBe('mine\nold\n');
});

test.each([
  ['while the bridge is down', ['a', 'b +1 -1']],
  ['under a running bridge', ['a', 'b (late)']],
])('checkpoint objects that are emptied %s cost only the copies that were in them', async (when, listed) => {
  const { sandbox, session } = await start(
    { one: editing('echo one > a', 'a'), two: editing('echo two > b', 'b') },
    (box) => box.shell('echo a > a; echo b > b'),
  );
  await session.turn('one');
  await session.until(() => session.entries('turn')[0]?.changes);
  const empty = () => sandbox.shell('find checkpoints/*/objects -type f -exec truncate -s 0 {} +', sandbox.dataDir);
  await (when.endsWith('down') ? sandbox.restart('SIGKILL', empty) : empty());
  const again = await session.again(sandbox);
  const review = new SocketReview(again);
  await expect(review.revert('a')).rejects.toThrow('The saved copy of a is missing');
  expect((await again.turn('two')).session.changes.problem).toBeNull();
  expect([await review.lines(), sandbox.shell('cat a b')]).toEqual([listed, 'one\ntwo\n']);
});
