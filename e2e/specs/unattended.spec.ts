import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { editing, expect, installBuild, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const COUNTS = { on: { 'session/prompt': [...editing('echo x >> rounds', 'rounds'), { say: 'I have tried a fix.' }] } };

test('a message with a check is repeated until that passes, and Stop ends the rounds', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({ scenario: COUNTS });
  const addCheck = async (command) => {
    await app.button('Until it passes').click();
    await page.getByLabel('Check command').fill(command);
    await expectAccessible(page);
    await app.button('Add to message').click();
  };
  await addCheck('[ $(wc -l < rounds) -gt 1 ] && until [ -e ../go ]; do sleep 0.1; done');
  await app.message.fill('Make the tests pass');
  await page.reload();
  await expect(page.getByRole('list', { name: 'Check' })).toContainText('5 rounds');
  await app.button('Send').click();
  const bar = page.getByRole('status', { name: 'Until it passes' });
  await expect(bar).toContainText(/Round 2 of 5.*Running/);
  await expect(page.getByRole('list', { name: 'Check' })).toHaveCount(0);
  await app.button('Stop').click();
  await app.expectState('idle');
  await expect(bar).toHaveCount(0);
  expect([sandbox.prompts().length, sandbox.liveProcesses().filter((line) => line.includes('../go'))]).toEqual([2, []]);

  sandbox.write('../go');
  await page.setViewportSize({ width: 390, height: 844 });
  await app.sessionAction('Until it passes');
  await app.button('Add to message').click();
  await app.turn('Once more');
  await expect(app.log.getByText('The check passed after 1 round.')).toBeVisible();
});

test('a schedule is made, run, paused, edited and removed', async ({ app, open, page, sandbox }) => {
  sandbox.commit({ a: 'a' });
  await open({ scenario: { on: { 'Look for flaky tests': [{ say: 'None.' }] } } });
  await page.getByRole('link', { name: 'Schedules' }).click();
  await app.button('Add schedule').click();
  const form = page.getByRole('dialog');
  await form.getByLabel('Name').fill('Nightly check');
  await form.getByLabel('Prompt').fill('Look for flaky tests');
  await form.getByLabel('Time zone').selectOption('Asia/Tokyo');
  await form.getByLabel('Repeat').selectOption('Cron pattern');
  await form.getByLabel('Pattern').fill('0 25 * * *');
  await expect(form.getByRole('status')).toContainText('no cron pattern');
  await form.getByLabel('Pattern').fill('30 3 29 2 *');
  await expect(form.getByRole('status')).toContainText(/Next: \w+, Feb 29, 03:30/);
  await expectAccessible(page);
  await app.button('Save').click();

  const item = page.getByRole('listitem', { name: 'Nightly check' });
  await app.button('Pause').click();
  await expect(item).toContainText('Paused');
  for (const count of [1, 2]) {
    await app.button('Run now').click();
    await expect(app.sessions.getByRole('link', { name: 'Nightly check' })).toHaveCount(count);
    await expect(item).toContainText('Finished. Nothing changed.');
  }
  await app.button('History').click();
  await expect(item.getByRole('link')).toHaveCount(2);
  await expect(item.getByText('Finished. Nothing changed.')).toHaveCount(2);
  await app.button('Edit Nightly check').click();
  await form.getByLabel('Repeat').selectOption('Every week');
  await form.getByLabel('Day', { exact: true }).selectOption('Friday');
  await form.getByLabel('Time', { exact: true }).fill('17:45');
  await app.button('Save').click();
  await expect(item).toContainText('Every Friday');
  await sandbox.restart();
  await page.reload();
  await expect(item).toContainText('Every Friday at 17:45 (Asia/Tokyo)');
  await expectAccessible(page);
  await item.getByRole('link').click();
  await expect(app.log).toContainText('The run changed nothing, so its worktree was removed.');
  expect(sandbox.shell('git worktree list').trim().split('\n')).toHaveLength(1);
  await page.goBack();
  await app.button('Remove Nightly check').click();
  await form.getByRole('button', { name: 'Remove' }).click();
  await expect(item).toHaveCount(0);
});

test('the page says that a version is ready, restarts the bridge, and goes on with its queue and its shell', async ({
  app,
  page,
  sandbox,
}) => {
  const folder = join(sandbox.root, 'installed');
  const scenario = {
    on: { first: [{ untilFile: '../go' }, { say: 'One.' }], second: [{ say: 'Two.' }] },
    initialize: { agentCapabilities: { sessionCapabilities: { resume: {} } } },
  };
  await sandbox.startInBackground({ scenario, command: installBuild(folder, '1.0.0'), env: { SHELL: '/bin/bash' } });
  await page.goto(sandbox.link);
  await app.prompt('first');
  await app.expectState('working');
  await app.show('Terminal');
  const shell = page.getByRole('tabpanel').locator('.xterm');
  await expect(shell).toContainText(/[$#]/);
  await shell.click();
  await page.keyboard.type('mkdir deep; cd deep; echo kept-$((6*7))\n');
  await expect(shell).toContainText('kept-42');

  installBuild(folder, '2.0.0');
  await expect(page.getByText('Flybridge 2.0.0 is ready.')).toBeVisible({ timeout: 30_000 });
  await app.button('Restart the bridge…').click();
  await expect(page.getByRole('dialog')).toContainText('A shell in “first”');
  await expectAccessible(page, '[role=dialog]');
  await page.getByRole('dialog').getByRole('button', { name: 'Restart' }).click();
  await expect(page.getByText('Still at work: first')).toBeVisible({ timeout: 30_000 });
  await app.message.fill('second');
  await app.button('Send').click();
  await expect(page.getByRole('region', { name: 'Queued messages' })).toContainText('second');
  sandbox.write('../go');
  await expect(app.log).toContainText(/One\..*Two\./s, { timeout: 30_000 });
  await expect(page.getByText(/is ready|about to restart/)).toHaveCount(0);
  await expect(shell).toContainText(/kept-42.*The bridge has restarted/s);
  await shell.click();
  await page.keyboard.type('touch here\n');
  await expect.poll(() => existsSync(join(sandbox.project, 'deep/here'))).toBe(true);
});

test('a token is shown once, lets a program in, and is revoked', async ({ app, open, page, sandbox }) => {
  const { connect } = await import('../../dist/client.js');
  await open({ scenario: { on: { busy: [{ until: 'cancel' }] } }, config: { maxWorkingAgents: 1 } });
  await app.showSettings('Access');
  await app.button('New token').click();
  await page.getByLabel('Name').fill('Build server');
  await app.button('Make token').click();
  const options = {
    url: sandbox.link.replace(/#.*/, ''),
    token: await page.getByLabel('Token', { exact: true }).inputValue(),
  };
  await app.button('Done').click();
  const bridge = await connect(options);
  await bridge.start('busy');
  await bridge.start('Update the docs');
  const tokens = page.getByRole('region', { name: 'Tokens' });
  await expect(tokens).toContainText('Build server Connected');
  await expectAccessible(page);
  bridge.close();
  await tokens.getByRole('button', { name: 'Revoke' }).click();
  await expect(tokens).not.toContainText('Build server');
  await expect(connect(options)).rejects.toThrow('refuses the token');

  await app.sessions.getByRole('link', { name: /Update the docs.*Waiting for another agent/ }).click();
  await app.button('Send now').click();
  await expect.poll(() => sandbox.prompts().sort()).toEqual(['Update the docs', 'busy']);
});
