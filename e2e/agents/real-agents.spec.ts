import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, SocketClient } from '@flybridge/driver';
import { ALLOW, allowToTheEnd, answer, GREETING, MCP_AT_ONCE, REJECT, test } from './fixtures.ts';
import { installFolder, NPM_CACHE, nodeFor, prepare, REAL_AGENTS } from './real-agents.ts';

/** Another mode and another model, as each agent names them. */
const SWITCHES = {
  gemini: { Mode: 'Auto Edit', Model: 'gemini-2.5-pro' },
  opencode: { 'Session Mode': 'plan', Model: 'Scripted/Other model' },
  claude: { Mode: 'Accept edits', Model: 'Sonnet 5.5' },
  codex: { Mode: 'Workspace access', Model: '6 Sol' },
};

for (const agent of REAL_AGENTS) {
  test.describe(agent.name, () => {
    test.skip(!nodeFor(agent), `It needs Node ${agent.minNode} or later`);

    test('edits a file and runs a command, goes on after a restart of the bridge, and is reverted', async ({
      app,
      open,
      sandbox,
      model,
    }, info) => {
      sandbox.write('greeting.txt', GREETING);
      await open(prepare(sandbox, agent, model.url));
      await expect(app.agentPicker).toHaveText(agent.name);
      await app.prompt('Change the greeting to goodbye.');

      await expect(app.diffs(app.permission)).toContainText('goodbye');
      await expect(app.diffs(app.permission)).toContainText('hello');
      await expect(app.log).toContainText('I will start with the file.');
      expect(sandbox.read('greeting.txt')).toBe(GREETING);
      await app.page.screenshot({ path: info.outputPath('asking.png') });
      await allowToTheEnd(app);

      const expectTheWork = async () => {
        await expect(app.log).toContainText('That was the last step. DONE');
        await expect(app.diffs()).toContainText('goodbye');
        await expect(app.diffs()).toBeInViewport();
        await expect(app.terminals).toContainText(/five\s*goodbye\s*six/);
        await expect(app.terminals).toBeInViewport();
      };
      await expectTheWork();
      expect(sandbox.read('greeting.txt')).toBe(GREETING.replace('hello', 'goodbye'));
      await app.page.screenshot({ path: info.outputPath('done.png') });

      await sandbox.restart();
      await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
      await app.page.reload();
      await app.expectState('stopped');
      await expectTheWork();
      await app.turn('RECALL');
      await expect(app.log).toContainText('User messages: 2');
      await app.unfold();
      await expect(app.log.getByText('I will start with the file.')).toHaveCount(1);

      await expect(app.tab('Changes')).toHaveText('Changes 1');
      const file = app.changedFile('greeting.txt');
      await expect(app.diffs(file)).toContainText('goodbye');
      await file.getByRole('button', { name: 'Revert file' }).click();
      await expect(file).toBeHidden();
      expect(sandbox.read('greeting.txt')).toBe(GREETING);
    });

    test('leaves a rejected edit undone, creates a file, and stops when told to', async ({
      app,
      open,
      sandbox,
      model,
    }) => {
      sandbox.write('greeting.txt', GREETING);
      await open(prepare(sandbox, agent, model.url));
      await app.prompt('Change the greeting to goodbye.');
      await expect(app.diffs(app.permission)).toContainText('goodbye');
      await answer(app, REJECT);
      await allowToTheEnd(app);
      await expect(app.log).toContainText('Rejected');
      expect(sandbox.read('greeting.txt')).toBe(GREETING);

      await app.prompt('CREATE a file.');
      await allowToTheEnd(app);
      expect(sandbox.read('new.txt')).toBe('fresh\n');

      await app.prompt('Count, SLOW.');
      await expect(app.log).toContainText('tick tick');
      await app.button('Stop').click();
      await app.expectState('idle');
      await expect(app.log).toContainText(/tick\s*Stopped\./);
    });

    test('is answered by rules, takes a queue, is stopped when idle, and leaves nothing after kill -9', async ({
      app,
      open,
      sandbox,
      model,
    }) => {
      sandbox.write('greeting.txt', GREETING);
      await open({ ...prepare(sandbox, agent, model.url), config: { idleStopMinutes: 0.05 } });
      const client = await SocketClient.connect(sandbox.link);
      const save = (rule) => client.request('rules.save', { id: null, rule: { scope: { in: 'everywhere' }, ...rule } });
      await save({ effect: 'allow', toolKind: 'edit', path: '*.txt' });
      await save({ effect: 'allow', command: 'cat', outsideSandbox: agent.id === 'codex' });
      await app.prompt('Change the greeting to goodbye.');
      await app.prompt('RECALL');
      await expect(app.log).toContainText('User messages: 2');
      expect(sandbox.read('greeting.txt')).toBe(GREETING.replace('hello', 'goodbye'));
      // Gemini CLI runs `cat` without asking.
      await expect(app.log.getByRole('img', { name: 'Allowed by a rule' })).toHaveCount(agent.id === 'gemini' ? 1 : 2);

      await app.expectState('stopped');
      await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
      await app.prompt('RECALL');
      await expect(app.log).toContainText('User messages: 3');

      await save({ effect: 'deny', path: 'new.txt' });
      await app.prompt('CREATE a file.');
      await expect(app.log).toContainText('Denied by a rule');
      await app.expectState('stopped');
      expect(existsSync(join(sandbox.project, 'new.txt'))).toBe(false);

      await app.prompt('SLEEP a while.');
      await answer(app, ALLOW);
      await expect.poll(() => sandbox.liveProcesses()).toContainEqual(expect.stringMatching(/sleep (1|20)$/));
      await sandbox.restart('SIGKILL');
      expect(sandbox.liveProcesses()).toEqual([]);
      await expect(app.log).toContainText('Flybridge stopped before the agent finished this turn.');
    });

    test('switches its mode and model, and has both again after a restart of the bridge', async ({
      app,
      open,
      page,
      sandbox,
      model,
    }, info) => {
      await open(prepare(sandbox, agent, model.url));
      await app.turn('RECALL');
      const modelsAsked = () => new Set(model.requests.splice(0).map((request) => request.model));
      const before = modelsAsked();
      for (const [option, choice] of Object.entries(SWITCHES[agent.id])) {
        await app.pick(option, choice);
        await expect(app.option(option)).toHaveText(choice);
      }
      await page.screenshot({ path: info.outputPath('options.png') });
      await sandbox.restart();
      await app.expectState('stopped');
      await app.turn('RECALL');
      // Codex compacts its restored context for the new model.
      await expect(app.log).toContainText(agent.id === 'codex' ? 'Context compacted' : 'User messages: 2');
      for (const [option, choice] of Object.entries(SWITCHES[agent.id]))
        await expect(app.option(option)).toHaveText(choice);
      expect([...modelsAsked()].filter((name) => name && !before.has(name))).toHaveLength(1);
    });

    if (agent.id !== 'opencode') {
      test('asks to sign in when it has no credentials', async ({ app, open, page, sandbox, model }, info) => {
        await open(prepare(sandbox, agent, model.url, agent.withoutCredentials));
        await app.prompt('Hello.');
        await expect(app.alert).toContainText(`${agent.name} needs you to sign in`);
        await expect(
          app.alert.getByRole('button', { name: /Google|Claude Subscription|ChatGPT/ }).first(),
        ).toBeVisible();
        await page.screenshot({ path: info.outputPath('sign-in.png') });
      });
    }

    // Gemini CLI has no session/list.
    if (agent.id !== 'gemini') {
      test('imports a session that was begun without this bridge, and goes on with it', async ({
        app,
        open,
        page,
        sandbox,
        model,
      }) => {
        const options = prepare(sandbox, agent, model.url);
        await open(options);
        await app.turn('RECALL');
        await sandbox.process.stop();
        rmSync(sandbox.dataDir, { recursive: true });
        await open(options);
        await app.button('Import a session').click();
        await page.getByRole('button', { name: 'Import', exact: true }).first().click();
        await expect(app.log).toContainText(/RECALL.*User messages: 1/);
        await app.expectState('idle');
        await app.turn('RECALL');
        await expect(app.log).toContainText('User messages: 2');
      });
    }

    test('reaches a real MCP server from the config', async ({ app, open, sandbox, model }) => {
      const words = {
        command: process.execPath,
        args: [join(import.meta.dirname, 'mcp-server.js')],
        env: { WORD: 'marmalade' },
      };
      const env = { ...agent.env, ...MCP_AT_ONCE };
      await open({ ...prepare(sandbox, agent, model.url, { env }), config: { mcpServers: { words } } });
      await app.prompt('Use the MCP tool.');
      await allowToTheEnd(app);
      await app.unfold();
      await app.log.locator('.tool-call').last().getByRole('button', { expanded: false }).click();
      await expect(app.log).toContainText('The secret word is marmalade.');
    });
  });
}

test.describe('from a local registry file', () => {
  const DISTRIBUTIONS = {
    codex: (agent) => ({ npx: { package: `${agent.package}@${agent.version}` } }),
    opencode(agent, sandbox) {
      const program = realpathSync(join(installFolder(agent), 'node_modules/.bin/opencode'));
      const archive = join(sandbox.root, 'opencode.tar');
      execFileSync('tar', ['-cf', archive, '-C', dirname(program), basename(program)]);
      const sha256 = createHash('sha256').update(readFileSync(archive)).digest('hex');
      const target = { archive: 'opencode.tar', cmd: basename(program), args: ['acp'], sha256 };
      return { binary: { 'linux-x86_64': target, 'linux-aarch64': target } };
    },
  };

  for (const agent of REAL_AGENTS.filter(({ id }) => id in DISTRIBUTIONS)) {
    test(`${agent.name} is installed through the page, and runs the main job`, async ({
      app,
      open,
      page,
      sandbox,
      model,
    }) => {
      sandbox.write('greeting.txt', GREETING);
      const entry = {
        id: 'real',
        name: 'The real one',
        version: agent.version,
        description: '',
        distribution: DISTRIBUTIONS[agent.id](agent, sandbox),
      };
      const registryUrl = sandbox.write(join(sandbox.root, 'registry.json'), JSON.stringify({ agents: [entry] }));
      const npm = {
        npm_config_cache: NPM_CACHE,
        npm_config_offline: 'true',
        npm_config_registry: execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8' }).trim(),
      };
      await open({
        config: { registryUrl },
        env: { ...prepare(sandbox, agent, model.url).env, ...npm, PATH: '/usr/bin:/bin' },
      });
      await app.button('Add agent').click();
      for (const name of ['Install', 'Install', 'Use'])
        await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
      await expect(app.agentPicker).toHaveText('The real one');
      await app.prompt('Change the greeting to goodbye.');
      await allowToTheEnd(app);
      await expect(app.diffs()).toContainText('goodbye');
      await expect(app.terminals).toContainText('goodbye');
      expect(sandbox.read('greeting.txt')).toBe(GREETING.replace('hello', 'goodbye'));
    });
  }
});

test('two agents race, and the work of one is applied', async ({ app, open, sandbox, model }, info) => {
  const racers = REAL_AGENTS.filter(({ id }) => id === 'gemini' || id === 'opencode');
  const [first, second] = racers.map((agent) => prepare(sandbox, agent, model.url));
  sandbox.commit({ 'greeting.txt': GREETING });
  await open({ ...first, env: { ...first.env, ...second.env, PATH: `${first.env.PATH}:${second.env.PATH}` } });
  await app.pick('Where', 'Race');
  await app.page.getByLabel('Check command').fill('grep goodbye greeting.txt');
  await expect(app.agentPicker).toHaveText(racers.map(({ name }) => name));
  await app.prompt('Change the greeting to goodbye.');

  const cards = app.page.getByRole('region', { name: /Gemini CLI|OpenCode/ });
  await expect(async () => {
    if (await app.permission.isVisible()) await answer(app, ALLOW);
    await expect(cards).toHaveText([/1 file \+1 −1.*Passed/, /1 file \+1 −1.*Passed/], { timeout: 1_000 });
  }).toPass();
  expect(sandbox.read('greeting.txt')).toBe(GREETING);
  await cards.last().getByRole('button', { name: 'Take this one' }).click();
  await expect(cards.last()).toContainText('Applied');
  await app.page.screenshot({ path: info.outputPath('race.png') });
  expect([sandbox.read('greeting.txt'), sandbox.shell('git status --porcelain')]).toEqual([
    GREETING.replace('hello', 'goodbye'),
    ' M greeting.txt\n',
  ]);
});
