import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { commitChanges, editing, newSandbox, SocketReview, SocketSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

async function backedUp() {
  const sandbox = newSandbox();
  sandbox.commit({ a: 'a\n', b: 'b\n' });
  await sandbox.start({
    scenario: { on: { one: editing('echo one | tee -a a >> b', 'a', 'b'), two: editing('echo two >> a', 'a') } },
  });
  const session = await SocketSession.inWorktree(sandbox);
  const { worktree } = (await session.turn('one')).session;
  const { step } = await new SocketReview(session).revert('b');
  const backup = join(sandbox.root, 'backup');
  const backUp = async () => expect(await sandbox.run(['backup', backup]).exited).toBe(0);
  await backUp();
  const startOn = async (folder) => {
    await sandbox.process.stop();
    await sandbox.start({
      args: ['--data-dir', folder],
      scenario: JSON.parse(sandbox.read(join(sandbox.root, 'scenario.json'))),
    });
    return session.again(sandbox);
  };
  return { sandbox, session, worktree, step, backup, startOn };
}

test('a bridge on a backup works in the backup’s worktree, and leaves the original alone', async () => {
  const { sandbox, worktree, step, backup, startOn } = await backedUp();
  const original = () => sandbox.shell('cat a b; git status -sb; git log --format=%s', worktree.root);
  const before = original();
  const session = await startOn(backup);
  const { folder } = (await session.turn('two')).session;
  await new SocketReview(session).undo(step);
  await commitChanges(session, { message: 'In the copy' });
  expect([original(), folder.startsWith(backup)]).toEqual([before, true]);
  expect(sandbox.shell('cat a b; git status -s; git log -1 --format=%s', folder)).toBe(
    'a\none\ntwo\nb\none\nIn the copy\n',
  );
  await session.request('session.delete', {});
  expect([original(), existsSync(folder)]).toEqual([before, false]);
});

test('a data folder that was moved keeps its worktree’s branch', async () => {
  const { sandbox, worktree, startOn } = await backedUp();
  await sandbox.process.stop();
  renameSync(sandbox.dataDir, join(sandbox.root, 'moved'));
  const { folder } = (await startOn(join(sandbox.root, 'moved'))).view.session;
  expect(sandbox.shell('git status -sb; git worktree list | wc -l', folder)).toBe(`## ${worktree.branch}\n M a\n2\n`);
});

test('a backup brings back a worktree that has been deleted since', async () => {
  const { sandbox, session, worktree, backup } = await backedUp();
  await session.request('session.delete', { discardWork: true });
  await sandbox.restart('SIGTERM', () => sandbox.shell(`rm -r ${sandbox.dataDir}; mv ${backup} ${sandbox.dataDir}`));
  expect(sandbox.shell('git status -sb', worktree.root)).toBe(`## ${worktree.branch}\n M a\n`);
});

test('the demo’s scratch project and its checkpoints move with the data folder', async () => {
  const { sandbox, startOn } = await backedUp();
  const demo = await SocketSession.draft(sandbox, 'demo');
  await demo.prompt('hello');
  await demo.until(
    ({ session }) => session.changes.revision > 0 || session.phase.name === 'idle' || session.questions.length,
  );
  await sandbox.process.stop();
  const moved = join(sandbox.root, 'moved');
  const stores = (folder) => sandbox.shell('ls checkpoints | wc -l', folder);
  const before = stores(sandbox.dataDir);
  renameSync(sandbox.dataDir, moved);
  await startOn(moved);
  const { folder } = (await demo.again(sandbox)).view.session;
  expect([folder, stores(moved)]).toEqual([join(moved, 'scratch', demo.sessionId), before]);
});
