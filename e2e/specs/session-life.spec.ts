import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, runCommand, test } from '@flybridge/driver';

test('a session that is deleted in one tab closes in another, which keeps what was typed', async ({
  app,
  open,
  page,
  context,
  sandbox,
}) => {
  await open({ scenario: { initialize: { agentCapabilities: { sessionCapabilities: { delete: {} } } } } });
  await app.turn('first');
  await page.getByRole('textbox', { name: 'Message' }).fill('Half a thought');
  const other = await context.newPage();
  await other.goto(page.url());
  await other.getByRole('button', { name: 'Session actions' }).click();
  await other.getByRole('menuitem', { name: 'Delete' }).click();
  await other.getByRole('button', { name: /^Delete here only$/ }).click();
  await expect(other.getByRole('combobox', { name: 'Agent' })).toBeVisible();

  await expect(app.alert).toContainText('This session has been deleted.');
  await expect(app.log).toHaveCount(0);
  await expect(app.alert).toContainText('Half a thought');
  expect(sandbox.sent('session/delete')).toEqual([]);
});

test('Archive asks before it stops a turn', async ({ app, open }) => {
  await open({ scenario: { on: { go: [{ until: 'cancel' }] } } });
  await app.prompt('go');
  await app.expectState('working');
  await app.sessionAction('Archive');
  await app.button('Cancel').click();
  await app.expectState('working');
  await app.sessionAction('Archive');
  await app.button('Stop and archive').click();
  await app.expectState('stopped');
  await expect(app.button('Archived (1)')).toBeVisible();
});

test('the alert for a renamed folder offers to choose the new one', async ({ app, open, page, sandbox }) => {
  await open({ scenario: { on: { where: [{ say: 'In $CWD' }] } } });
  await app.turn('first');
  const renamed = join(sandbox.home, 'renamed');
  renameSync(sandbox.project, renamed);
  await app.prompt('where');
  await app.alert.getByRole('button', { name: 'Choose the new folder' }).click();
  await expect(page.getByRole('dialog').locator('.menu-item')).toHaveText(['Parent folder', 'renamed']);
  await page.getByRole('button', { name: 'renamed' }).click();
  await app.button('Use this folder').click();
  await expect(app.log).toContainText(`In ${renamed}`);
});

test('a command keeps waiting for a user who has turned to its input', async ({ app, open, page, sandbox }) => {
  const go = [
    { request: 'terminal/create', params: { command: 'read -p "Name? " name; echo "Got $name"' } },
    { request: 'terminal/wait_for_exit', params: { terminalId: '$TERMINAL' }, background: true },
    { untilFile: '$CWD/focused' },
    ...runCommand({ command: 'cat' }),
    { say: 'The other one gave up.' },
    { until: 'cancel' },
  ];
  await open({ scenario: { on: { go } } });
  await app.prompt('go');
  const input = page.getByLabel('Input for the command');
  await input.focus();
  sandbox.write('focused');
  await expect(app.log).toContainText('The other one gave up.');
  await input.fill('Flybridge');
  await input.press('Enter');
  await expect(app.log).toContainText('Got Flybridge');
});
