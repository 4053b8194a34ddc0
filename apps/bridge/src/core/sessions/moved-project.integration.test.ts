import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { editing, newSandbox, SocketReview, SocketSession, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const scenario = {
  initialize: { agentCapabilities: { loadSession: true } },
  on: { edit: editing('echo new > a.txt', '$CWD/a.txt'), where: [{ say: '$CWD' }] },
};

async function project() {
  const sandbox = newSandbox();
  sandbox.commit({ 'a.txt': 'old\n' });
  const { session } = await startSession({ scenario }, sandbox);
  await session.turn('edit');
  return { session, sandbox, renamed: join(sandbox.root, 'renamed') };
}

test('a session follows its renamed folder, with its prompt, its changes, its deleted files and the project’s rules', async () => {
  const { session, sandbox, renamed } = await project();
  const { client } = session;
  const rule = { effect: 'deny', scope: { in: 'project', folder: sandbox.project }, path: `${sandbox.project}/.env` };
  await client.request('rules.save', { id: null, rule });
  sandbox.write('notes.txt', 'mine');
  const deleted = await session.request('file.delete', { path: 'notes.txt' });
  renameSync(sandbox.project, renamed);
  expect((await session.turn('where')).session.phase.failure).toMatchObject({ kind: 'missing-folder' });

  await expect(session.request('session.move', { folder: join(renamed, 'nowhere') })).rejects.toThrow('nowhere');
  await session.request('session.move', { folder: renamed });
  await session.until(({ session: { phase } }) => phase.name === 'idle' && session.lines.at(-1) === renamed);
  expect(await client.request('rules.list', {})).toMatchObject([
    { scope: { folder: renamed }, path: `${renamed}/.env` },
  ]);
  await new SocketReview(session).revert('a.txt');
  expect(readFileSync(join(renamed, 'a.txt'), 'utf8')).toBe('old\n');
  await session.request('file.restore', { id: deleted.id });
  expect(readFileSync(join(renamed, 'notes.txt'), 'utf8')).toBe('mine');
});

test('the project’s other sessions follow, and git works in their worktrees again', async () => {
  const { session, sandbox, renamed } = await project();
  sandbox.shell('git restore a.txt');
  const other = await SocketSession.inWorktree(sandbox);
  await other.turn('edit');
  const { folder } = other.view.session;
  renameSync(sandbox.project, renamed);
  expect((await other.turn('where')).session.phase.failure).toMatchObject({ kind: 'missing-folder' });
  await session.request('session.move', { folder: renamed });
  await other.until(({ session: { worktree } }) => worktree.project === renamed);
  expect(sandbox.shell('git status --porcelain', folder)).toBe(' M a.txt\n');
  expect((await other.request('worktree.status', {})).pending.files).toBe(1);
});

test('a revert and an apply from before the rename are undone in the new folder', async () => {
  const { session, sandbox, renamed } = await project();
  const reverted = await new SocketReview(session).revert('a.txt');
  const other = await SocketSession.inWorktree(sandbox);
  await other.turn('edit');
  const applied = await other.request('worktree.apply', {});
  renameSync(sandbox.project, renamed);
  await expect(new SocketReview(session).undo(reverted.step, 'exact')).rejects.toThrow(sandbox.project);
  await session.request('session.move', { folder: renamed });
  const text = () => readFileSync(join(renamed, 'a.txt'), 'utf8');
  await new SocketReview(other).undo(applied.step, 'exact');
  expect([text(), existsSync(sandbox.project)]).toEqual(['old\n', false]);
  await new SocketReview(session).undo(reverted.step);
  expect([text(), await new SocketReview(session).lines()]).toEqual(['new\n', ['a.txt +1 -1']]);
});

test('a session whose folder is still there is not moved', async () => {
  const { session, sandbox } = await project();
  await expect(session.request('session.move', { folder: sandbox.home })).rejects.toThrow('is still there');
});
