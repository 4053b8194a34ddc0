import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editing, expect, SocketSession, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';
import { askToRun, begin } from './other-sessions.ts';

const scenario = {
  on: {
    Edit: editing('git switch -qc fix-login; printf "b\\nc\\n" > a.txt', 'a.txt'),
    Later: [{ untilFile: '$CWD/ask' }, askToRun('npm publish')],
    Working: [{ until: 'cancel' }],
  },
};
const row = (app, name) => app.sessions.getByRole('link', { name: new RegExp(`^${name}`) });
const titles = (app) => app.sessions.locator('.session-title');
const item = (page, name) => page.getByRole('menuitem', { name, exact: true });

test('a row has its agent, branch and size, and moves up with its request once the pointer has left', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.commit({ 'a.txt': 'a\n' });
  await open({ scenario });
  await begin(sandbox, 'Later', 'working');
  await begin(sandbox, 'Edit');
  await expect(row(app, 'Edit')).toContainText(/scenario-agent · fix-login\s*\+2 −1/);

  await row(app, 'Edit').hover();
  const places = () => Promise.all(['Edit', 'Later'].map((name) => row(app, name).boundingBox()));
  const before = await places();
  sandbox.write('ask');
  await expect(row(app, 'Later')).toContainText('npm publish');
  await begin(sandbox, 'Newest');
  await expect(titles(app)).toHaveText(['Edit', 'Later', 'Newest']);
  expect(await places()).toEqual(before);

  await app.message.hover();
  await expect(titles(app)).toHaveText(['Later', 'Newest', 'Edit']);
  await expect(app.sessions.getByRole('heading')).toHaveText(['Needs you', 'project']);

  await app.command('Filter sessions');
  await expect(page.getByRole('searchbox', { name: 'Filter sessions' })).toBeFocused();
  await page.keyboard.type('publish');
  await expect(titles(app)).toHaveText(['Later']);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(app.permission).toBeVisible();
});

test('a row’s menu opens by right click and by key, and a pin holds on every device', async ({
  app,
  open,
  otherDevice,
  page,
  sandbox,
}) => {
  await open({ scenario });
  for (const prompt of ['First', 'Second']) await begin(sandbox, prompt);
  await row(app, 'First').click({ button: 'right' });
  await expect(item(page, 'Pin')).toBeVisible();
  await expectAccessible(page);
  await item(page, 'Pin').click();
  await expect(titles(app)).toHaveText(['First', 'Second']);
  await expect(row(app, 'First')).toBeFocused();

  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Shift+F10');
  await item(page, 'Rename').press('Enter');
  await page.getByRole('textbox', { name: 'Title' }).fill('Renamed');
  await page.keyboard.press('Enter');
  await expect(row(app, 'Renamed')).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await item(page, 'Mark as read').press('Enter');
  await expect(row(app, 'Renamed')).not.toContainText('unread');

  await sandbox.restart();
  const phone = await otherDevice();
  await phone.page.setViewportSize({ width: 390, height: 844 });
  await phone.page.goto(sandbox.link);
  await phone.button('Show sessions').click();
  await expect(phone.sessions.getByRole('heading')).toHaveText(['Pinned', 'project']);
  await phone.sessions.getByRole('button', { name: 'More actions' }).first().click();
  await item(phone.page, 'Delete').click();
  await expect(phone.page.getByRole('dialog', { name: 'Delete this session?' })).toContainText('“First”');
  await phone.button('Delete').click();
  await expect(titles(phone)).toHaveText(['Renamed']);
  await expect(titles(app)).toHaveText(['Renamed']);
});

test('several sessions are marked read, archived and deleted at once, and unsaved work is spared', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.commit({ 'a.txt': 'a\n' });
  await open({ scenario });
  await (await SocketSession.inWorktree(sandbox)).turn('Edit');
  for (const prompt of ['Zebra crossing', 'Two']) await begin(sandbox, prompt);
  await begin(sandbox, 'Working', 'working');
  const bar = page.getByRole('region', { name: 'Selected sessions' });
  const press = (name) => bar.getByRole('button', { name, exact: true }).click();

  await row(app, 'Two').click({ modifiers: ['Shift'] });
  await row(app, 'Edit').click({ modifiers: ['Shift'] });
  await expect(bar).toContainText('3 selected');
  await expectAccessible(page);
  await press('Mark as read');
  await expect(page).toHaveTitle('New session · Flybridge');
  await expect(bar).toBeHidden();

  await row(app, 'Working').press('Space');
  await app.sessions.getByRole('checkbox', { name: 'Select Two' }).check();
  await press('Archive');
  await expect(page.getByRole('dialog', { name: 'Archive 2 sessions?' })).toContainText('turn in “Working”');
  await app.button('Stop and archive').click();
  await expect(titles(app)).toHaveText(['Zebra crossing', 'Edit']);

  await row(app, 'Zebra').click();
  await row(app, 'Edit').press('Space');
  await bar.getByRole('checkbox', { name: 'Select all' }).check();
  await press('Delete');
  await page.getByRole('dialog').getByRole('button', { name: 'Delete', exact: true }).click();
  await expect(page.getByRole('dialog', { name: 'Deleted 1 of 2 sessions' })).toContainText('“Edit”:');
  await app.button('Close').click();
  await expect(titles(app)).toHaveText(['Edit']);
  await expect(page).toHaveTitle('New session · Flybridge');
  expect(readFileSync(join(sandbox.dataDir, 'flybridge.db')).includes('Zebra crossing')).toBe(false);
});
