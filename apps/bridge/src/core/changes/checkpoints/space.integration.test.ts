import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editing, newSandbox, SocketReview, SocketSession, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { folderSize } from '../../../platform/files/folder-size.ts';

const megabytesOf = async ({ dataDir }) => (await folderSize(join(dataDir, 'checkpoints'))) / 1e6;
const GROW = {
  on: {
    grow: editing('date +%N >> data.bin', 'data.bin'),
    ignore: editing('echo new >> notes/n.txt; echo notes/ > .gitignore', 'notes/n.txt', '.gitignore'),
  },
};

test('the versions of a growing file are packed as differences, and the first can still be restored', async () => {
  const sandbox = newSandbox();
  const first = randomBytes(6_000_000);
  sandbox.write('data.bin', first);
  const { session } = await startSession({ scenario: GROW }, sandbox);
  for (let turn = 0; turn < 8; turn++) await session.turn('grow');
  await expect.poll(() => megabytesOf(sandbox)).toBeLessThan(25);
  await new SocketReview(session).revert('data.bin');
  expect(readFileSync(join(sandbox.project, 'data.bin')).equals(first)).toBe(true);
});

test('nothing is kept of what was copied for a session that got no prompt', async () => {
  const sandbox = newSandbox();
  sandbox.commit({ 'data.bin': 'one\n', 'notes/n.txt': 'old\n' });
  const leaveADraft = async (draft) => {
    await expect.poll(() => megabytesOf(sandbox)).toBeGreaterThan(5);
    draft.client.socket.close();
  };
  sandbox.write('large/a.bin', randomBytes(6_000_000));
  await leaveADraft((await startSession({ scenario: GROW }, sandbox)).session);
  await expect.poll(() => megabytesOf(sandbox)).toBe(0);

  // Beside a stored session, whose own checkpoints stay.
  sandbox.shell('mv large ..');
  const stored = await SocketSession.draft(sandbox);
  await stored.turn('grow');
  await stored.turn('ignore');
  await sandbox.restart('SIGTERM', () => sandbox.shell('mv ../large .'));
  await leaveADraft(await SocketSession.draft(sandbox));
  await expect.poll(() => megabytesOf(sandbox)).toBeLessThan(1);
  // And if the bridge ends with the draft open.
  await SocketSession.draft(sandbox);
  await expect.poll(() => megabytesOf(sandbox)).toBeGreaterThan(5);
  await sandbox.restart();
  await expect.poll(() => megabytesOf(sandbox)).toBeLessThan(1);
  // A file in a folder that is now ignored is still followed.
  const again = await stored.again(sandbox);
  await again.turn('ignore');
  const review = new SocketReview(again);
  expect(await review.lines()).toEqual(['.gitignore +1 -0', 'data.bin +1 -0', 'notes/n.txt +2 -0']);
  await review.revert();
  expect([sandbox.read('data.bin'), sandbox.read('notes/n.txt')]).toEqual(['one\n', 'old\n']);
});
