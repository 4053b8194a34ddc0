import { expect, test } from 'vitest';
import { byProject, oldSessions } from './by-project.ts';

const session = (id, fields) => ({
  id,
  folder: '/code/shop',
  worktree: null,
  updatedAt: 1,
  status: 'stopped',
  queued: 0,
  background: 0,
  ...fields,
});

test('a project has its sessions’ sizes, those in worktrees too, and its checkpoints once', () => {
  const sessions = [
    session('a'),
    session('b', { folder: '/data/tree', worktree: { project: '/code/shop' } }),
    session('c', { folder: '/code/blog' }),
  ];
  const report = {
    projects: [{ folder: '/code/shop', checkpoints: 100 }],
    sessions: [
      { id: 'a', conversation: 1, files: 0 },
      { id: 'b', conversation: 2, files: 20 },
      { id: 'c', conversation: 500, files: 0 },
    ],
  };
  expect(
    byProject(report, sessions).map(({ name, bytes, sessions: own }) => [
      name,
      bytes,
      own.map((one) => one.session.id),
    ]),
  ).toEqual([
    ['blog', 500, ['c']],
    ['shop', 123, ['b', 'a']],
  ]);
});

test('no session counts as old that is recent, pinned, at work, or has something waiting', () => {
  const spared = [
    { updatedAt: 10 },
    { pinned: true },
    { status: 'working' },
    { status: 'waiting' },
    { queued: 1 },
    { background: 1 },
  ];
  const sessions = [session('old'), ...spared.map((fields) => session('spared', fields))];
  expect(oldSessions(sessions, 5).map(({ id }) => id)).toEqual(['old']);
});
