import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { editing, expect, SocketSession, test } from '@flybridge/driver';
import { DatabaseSync } from '@photostructure/sqlite';
import { expectAccessible } from './accessible.ts';

test('Storage says what takes the space, tells of the budget, and clears out old sessions only when asked', async ({
  app,
  page,
  sandbox,
}, info) => {
  sandbox.commit({ 'a.txt': 'one\n' });
  const other = join(sandbox.home, 'other');
  sandbox.write(join(other, 'data.bin'), randomBytes(3_000_000));
  const scenario = {
    on: { 'Old quince': [...editing('echo x >> data.bin', 'data.bin'), { say: 'word '.repeat(40_000) }] },
  };
  await sandbox.start({ scenario, config: { checkpointBudgetMB: 2 } });
  const pinned = await SocketSession.inWorktree(sandbox);
  await pinned.turn('Old but pinned');
  await pinned.request('session.pin', { pinned: true });
  await pinned.client.request('folders.open', { path: other });
  await (await SocketSession.draft(sandbox, undefined, other)).turn('Old quince');
  await (await SocketSession.draft(sandbox, undefined, other)).turn('Old too');
  await sandbox.restart('SIGTERM', () => {
    const db = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'));
    db.exec(`UPDATE sessions SET state = json_set(state, '$.updatedAt', ${Date.now() - 100 * 86_400_000})`);
    db.close();
  });
  await (await SocketSession.draft(sandbox)).turn('Recent');

  await page.goto(sandbox.link);
  await expect(page.getByText('Checkpoints take 3.0 MB, and their budget is 2.0 MB.')).toBeVisible();
  await page.getByRole('link', { name: 'Clear out old sessions.' }).click();
  const projects = page.getByRole('region', { name: 'Projects' });
  await expect(projects.getByRole('button')).toHaveText([/other2 sessions3\.2 MB/, /project2 sessions\d+ kB/]);
  await projects.getByRole('button', { name: /^other/ }).click();
  await expect(projects.getByRole('listitem').filter({ hasText: 'Old quince' })).toContainText(/2\d\d kB/);
  await page.screenshot({ path: info.outputPath('storage.png') });
  await expectAccessible(page);
  expect(readdirSync(join(sandbox.dataDir, 'checkpoints'))).toHaveLength(2);

  await app.button('Delete 2 sessions…').click();
  await app.button('Delete').click();
  await expect(projects.getByRole('button')).toHaveText([/project2 sessions/]);
  await expect(page.getByRole('heading', { name: /^Flybridge takes \d+ kB/ })).toBeVisible();
  expect(readdirSync(join(sandbox.dataDir, 'checkpoints'))).toHaveLength(1);
  expect(sandbox.shell(`grep -rl quince '${sandbox.dataDir}' || true`)).toBe('');
  expect(sandbox.read(join(other, 'data.bin'))).toMatch(/x\n$/);
  await projects.getByRole('button', { name: /^project/ }).click();
  await app.button('Delete Recent').click();
  await expect(page.getByRole('dialog')).toContainText('“Recent”');
  await app.button('Delete').click();
  await expect(projects.getByRole('button', { name: /^project/ })).toContainText('1 session');
  await app.button('New session').click();
  await expect(app.message).toBeVisible();
  await expect(page.getByText('their budget is')).toHaveCount(0);
});
