import { expect, programs, test } from '@flybridge/driver';

test('an agent on the SDK’s v2 API completes a turn with permissions, a diff and a terminal, and a resume', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  sandbox.write('greeting.txt', 'Hello, v1\n');
  const draft = { name: 'Draft', command: process.execPath, args: [programs.v2Agent] };
  sandbox.write(sandbox.configFile, JSON.stringify({ agents: { draft } }));
  await open({ agent: 'draft' });
  await expect(app.alert).toContainText('speaks version 2 of ACP');

  await page.getByRole('link', { name: 'Settings' }).click();
  await app.button('Edit Draft').click();
  await page.getByRole('switch', { name: 'Offer ACP v2' }).check();
  await app.button('Test').click();
  await expect(page.getByRole('dialog')).toContainText('Draft answers the handshake of ACP v2');
  await app.button('Save').click();
  await expect.poll(() => JSON.parse(sandbox.read(sandbox.configFile)).agents.draft.acpV2).toBe(true);
  await app.button('New session').click();

  await app.prompt('Change the greeting');
  await expect(app.permission).toContainText('Change the greeting?');
  await expect(app.diffs(app.permission)).toContainText(/Hello,\sv2/);
  await expect(app.log).toContainText('Working on it');
  await app.answer('Allow');
  await expect(app.permission).toContainText('cat greeting.txt');
  await expect(app.permission).toContainText('It only reads the file.');
  await app.answer('Allow');
  await app.expectState('idle');

  const expectFirstTurn = async () => {
    await expect(app.log).toContainText(/I changed the greeting.*Edit greeting.txt.*Check the file/s);
    await expect(app.diffs()).toContainText(/Hello,\sv1/);
    await expect(app.terminals).toContainText('Hello, v2');
    await expect(app.log).not.toContainText(/Working on it|Please wait/);
    await expect(app.log.getByText('You: Change the greeting')).toHaveCount(1);
  };
  await expectFirstTurn();
  await app.show('Changes');
  await expect(app.changedFile('greeting.txt')).toBeVisible();

  await sandbox.restart();
  await page.reload();
  await app.prompt('Are you still there?');
  await expect(app.log).toContainText('Earlier prompts that I remember: 1.');
  await app.expectState('idle');
  await expectFirstTurn();
  expect(sandbox.sent('session/resume')).toHaveLength(1);
});
