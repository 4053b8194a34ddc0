import { expect, programs, test } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

test('a chain is built in Settings, carries a turn, and names the proxy that dies', async ({
  app,
  open,
  page,
  sandbox,
}, info) => {
  await open({ agent: 'mine', config: { agents: { mine: { name: 'Mine', ...sandbox.scenarioAgent({}) } } } });
  await page.getByRole('link', { name: 'Settings' }).click();
  await app.button('Edit Mine').click();
  await app.button('Add: Ask the user').click();
  await app.button('Add: Project instructions').click();
  await app.button('Add: Another proxy').click();
  await expect(app.button('Save')).toBeDisabled();
  await page.getByRole('group', { name: 'Proxy 3' }).getByLabel('Command').fill('node p.mjs');
  await expect(page.getByRole('dialog')).toContainText('Put only the program here, and the rest into Arguments.');
  const own = page.locator('.proxy-list > li').last();
  await own.getByLabel('Command').fill(process.execPath);
  await own.getByLabel('Arguments').fill(`"${programs.rawProxy}" _proxy`);
  await own.getByRole('button', { name: 'Add variable' }).click();
  await own.getByLabel('Name of variable 1').fill('TAG');
  await own.getByLabel('Value of variable 1').fill('tagged');
  await own.getByLabel('Name', { exact: true }).fill('Ask the user');
  await expect(app.button('Remove Ask the user (2)')).toBeVisible();
  await own.getByLabel('Name', { exact: true }).clear();
  const files = page.getByRole('group', { name: 'Project instructions' }).getByLabel('Files');
  await expect(files).toHaveValue(/^AGENTS.md\nCLAUDE.md\n/);
  await app.button('Move raw-proxy up').press('Enter');
  await page.keyboard.press('Enter');
  await expect(app.button('Move raw-proxy up')).toBeFocused();
  await app.button('Test').click();
  await expect(page.getByRole('dialog')).toContainText('Mine answers the handshake');
  await app.button('Remove Project instructions').scrollIntoViewIfNeeded();
  await page.screenshot({ path: info.outputPath('chain.png') });
  await expectAccessible(page);
  await app.button('Remove Project instructions').click();
  await app.button('Add: Project instructions').click();
  await files.fill('RULES.md\n\n my rules.md\n');
  await app.button('Save').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(JSON.parse(sandbox.read(sandbox.configFile)).agents.mine.proxies).toEqual([
    { command: process.execPath, args: [programs.rawProxy, '_proxy'], env: { TAG: 'tagged' } },
    { use: 'ask' },
    { use: 'instructions', args: ['RULES.md', 'my rules.md'] },
  ]);

  await app.button('New session').click();
  await app.turn('Hello');
  await expect(app.log).toContainText('Echo: Hello tagged');
  await app.prompt('kill tagged');
  await expect(page.getByRole('alert')).toContainText('The proxy “raw-proxy” of Mine exited with code 7.');
});
