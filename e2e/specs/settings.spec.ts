import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test as base, expect, nodeCommand, TestRegistry } from '@flybridge/driver';

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  registry: async ({}, use) => {
    const registry = await TestRegistry.start();
    await use(registry);
    registry.close();
  },
});

test('an agent is added with a live check, used, edited and removed, and the file keeps its comments', async ({
  app,
  open,
  page,
  sandbox,
  registry,
}) => {
  const { command, args } = sandbox.scenarioAgent({ on: { key: [{ say: 'The key is $ENV{KEY}' }] } });
  sandbox.write(sandbox.configFile, `{\n  // Our mirror\n  "registryUrl": "${registry.url}", // keep this\n}\n`);
  await open();
  await app.button('Add agent').click();
  await app.button('Use a command of your own').click();
  const form = page.getByRole('dialog');
  await form.getByLabel('Name', { exact: true }).fill('My agent');
  await form.getByLabel('Command').fill('no-such-program');
  await expect(form).toContainText('Not found on PATH');
  await form.getByLabel('Command').fill(command);
  await expect(form).toContainText(`Found at ${command}`);
  await form.getByLabel('Arguments').fill(args.join(' '));
  await app.button('Add variable').click();
  await form.getByLabel('Name of variable 1').fill('KEY');
  await form.getByLabel('Value of variable 1').fill('hunter2');
  await app.button('Test').click();
  await expect(form).toContainText('My agent answers the handshake');
  await app.button('Save').click();
  await expect(app.agentPicker).toHaveText('My agent');

  await page.getByRole('link', { name: 'Settings' }).click();
  await page.reload();
  await app.button('Edit My agent').click();
  await expect(form.getByLabel('Value of variable 1')).toHaveValue('');
  await form.getByLabel('Name', { exact: true }).fill('Renamed');
  await app.button('Save').click();
  await app.button('New session').click();
  await expect(app.agentPicker).toHaveText('Renamed');
  await app.turn('key');
  await expect(app.log).toContainText('The key is hunter2');

  await page.getByRole('link', { name: 'Settings' }).click();
  await app.button('Remove Renamed').click();
  await app.button('Remove').click();
  await expect(page.getByText('No agent is installed yet')).toBeVisible();
  expect(sandbox.read(sandbox.configFile)).toMatch(/\/\/ Our mirror\n.*", \/\/ keep this\n/);
  expect(sandbox.read(sandbox.configFile)).not.toContain('hunter2');
});

test('MCP servers and directories reach the next session, which says what it left out', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({
    agent: 'mine',
    config: {
      agents: {
        mine: sandbox.scenarioAgent({
          initialize: { agentCapabilities: { sessionCapabilities: { additionalDirectories: {} } } },
        }),
      },
    },
  });
  await page.getByRole('link', { name: 'Settings' }).click();
  const form = page.getByRole('dialog');
  await app.button('Add MCP server').click();
  await form.getByLabel('Name', { exact: true }).fill('local');
  await form.getByLabel('For', { exact: true }).selectOption('mine');
  await form.getByLabel('Command').fill('/bin/echo');
  await form.getByLabel('Arguments').fill('"two words"');
  await app.button('Save').click();
  await app.button('Add MCP server').click();
  await form.getByLabel('Name', { exact: true }).fill('remote');
  await form.getByLabel('Transport').selectOption('SSE');
  await form.getByLabel('URL').fill('mcp.example');
  await app.button('Save').click();
  await expect(form.getByRole('alert')).toContainText('needs a URL');
  await form.getByLabel('URL').fill('https://mcp.example/');
  await app.button('Save').click();
  await page.getByLabel('For all agents').fill('~');
  await app.button('Save directories').click();
  await expect(app.button('Save directories')).toBeDisabled();

  await app.button('New session').click();
  await expect(page.getByText('The MCP server “remote”: the agent does not support SSE servers.')).toBeVisible();
  const expected = {
    cwd: sandbox.project,
    additionalDirectories: [sandbox.home],
    mcpServers: [{ name: 'local', command: '/bin/echo', args: ['two words'], env: [] }],
  };
  expect(sandbox.sent('session/new').map(({ params }) => params)).toContainEqual(expected);
});

test('an outside edit applies without a restart, and its faults are shown', async ({ app, open, page, sandbox }) => {
  await open();
  await page.getByRole('link', { name: 'Settings' }).click();
  sandbox.write(sandbox.configFile, '{ "agents": { "mine": { "command": "sh", "arg": [] } } }');
  await expect(app.button('Edit mine')).toBeVisible();
  await expect(page.getByText('The nearest known key is "args"')).toBeVisible();
  sandbox.write(sandbox.configFile, '{\n  "agents" {');
  await expect(app.alert).toContainText('line 2, column 12');
  await expect(app.button('Edit mine')).toBeVisible();
});

test('saving a form keeps what was changed outside while it was open', async ({ app, open, page, sandbox }) => {
  await open({ config: { agents: { mine: { command: 'sh', args: ['old'], env: { A: '1' } } } } });
  await page.getByRole('link', { name: 'Settings' }).click();
  await app.button('Edit mine').click();
  const form = page.getByRole('dialog');
  await form.getByLabel('Name', { exact: true }).fill('Renamed');
  const mine = { command: 'sh', args: ['new'], env: { A: '1', B: '2' } };
  sandbox.write(sandbox.configFile, JSON.stringify({ agents: { mine } }));
  await expect(form.getByLabel('Arguments')).toHaveValue('new');
  await app.button('Save').click();
  await expect(app.button('Edit Renamed')).toBeVisible();
  expect(JSON.parse(sandbox.read(sandbox.configFile))).toEqual({ agents: { mine: { ...mine, name: 'Renamed' } } });
});

test('the registry is searched, and an agent is installed after its plan is shown, cancelled, used, updated and removed', async ({
  app,
  open,
  page,
  sandbox,
  registry,
}) => {
  const { args } = sandbox.scenarioAgent({ on: { version: [{ say: 'Version $ENV{VERSION}' }] } });
  const publish = (version) =>
    registry.publish({
      id: 'one',
      version,
      script: `touch started-${version}; VERSION=${version} exec ${nodeCommand(...args)}`,
      target: { args: ['acp'] },
    });
  publish('1.0.0');
  registry.publish({ id: 'two', script: '' });
  registry.agents.push({ id: 'broken' });
  await open({ config: { registryUrl: registry.url } });
  await app.expectState('idle');
  expect(registry.requests).toEqual([]);

  await app.button('Add agent').click();
  const dialog = page.getByRole('dialog', { name: 'Add agent' });
  const press = (name) => dialog.getByRole('button', { name, exact: true }).click();
  await expect(dialog.getByRole('listitem')).toHaveText([/Agent one/, /Agent two/]);
  await expect(dialog).toContainText('left out: broken');
  await expect
    .poll(() => dialog.locator('img').evaluateAll((icons) => icons.map((icon) => icon.naturalWidth > 0)))
    .toEqual([true, true]);
  await dialog.getByRole('searchbox').fill('called one');
  await press('Install');
  await expect(dialog).toContainText(/checksum verified.*download\/one-1\.0\.0.*\.\/agent acp/);
  expect(registry.requests.filter((url) => url.includes('download'))).toEqual([]);

  registry.stalls = true;
  await press('Install');
  await expect(dialog.getByRole('progressbar')).toHaveAttribute('value', /^0\.[45]/);
  await press('Cancel');
  await expect(dialog.getByRole('progressbar')).toBeHidden();
  expect(readdirSync(join(sandbox.dataDir, 'agents'))).toEqual([]);
  registry.stalls = false;
  for (const name of ['Install', 'Install', 'Use']) await press(name);
  await app.turn('version');
  await expect(app.log).toContainText('Version 1.0.0');

  publish('1.1.0');
  await app.button('New session').click();
  await app.button('Add agent').click();
  await press('Installed');
  await expect(dialog.getByRole('listitem')).toHaveText([/1\.0\.0 installed, 1\.1\.0 available/]);
  for (const name of ['Update', 'Install']) await press(name);
  await expect(dialog).toContainText('1.1.0 installed');
  await press('Use');
  await expect.poll(() => readdirSync(sandbox.project)).toContain('started-1.1.0');
  await app.turn('version');
  await expect(app.log).toContainText('Version 1.1.0');

  await app.button('New session').click();
  await app.button('Add agent').click();
  for (const name of ['Remove', 'Remove', 'Close']) await press(name);
  await expect(app.agentPicker).toHaveText('Demo agent (scripted)');
});
