import { join } from 'node:path';
import { expect, type FlybridgePage } from '@flybridge/driver';
import { allowToTheEnd, test as base, GREETING, inMatrix } from './fixtures.ts';
import { ALL_AGENTS, nodeFor, prepare, type RealAgent } from './real-agents.ts';

/** What each real agent sends beyond ACP's own fields is shown as what it is. */

const test = base.extend<{ start(id: string, env?: RealAgent['env']): Promise<void> }>({
  start: ({ open, sandbox, model }, use) =>
    use(async (id, env) => {
      const agent = ALL_AGENTS.find((one) => one.id === id) as RealAgent;
      base.skip(!nodeFor(agent), `It needs Node ${agent.minNode} or later`);
      sandbox.write('greeting.txt', GREETING);
      await open(prepare(sandbox, agent, model.url, { env: { ...agent.env, ...env } }));
    }),
});

const tool = (name: string, input: object): string => `>tool ${name} ${JSON.stringify(input)}`;

async function run(app: FlybridgePage, prompt: string): Promise<void> {
  await app.prompt(prompt);
  await allowToTheEnd(app);
}

async function accountAndUsage({ page }: FlybridgePage) {
  await page.getByRole('button', { name: /^Account and usage/ }).click();
  return page.getByRole('dialog', { name: 'Account and usage' });
}

for (const [id, name] of [
  ['claude', 'Agent'],
  ['qwen', 'agent'],
] as const) {
  test(
    `${id}: a subagent is shown once, folded, with its state`,
    inMatrix('A subagent is shown once', id),
    async ({ app, start }) => {
      await start(id);
      const prompt = 'Look around\n>run ls\n>say All is well';
      await run(
        app,
        tool(name, { description: 'Audit', prompt, subagent_type: 'general-purpose', run_in_background: false }),
      );
      const line = app.log.getByRole('button', { name: /Audit/ });
      await expect(line).toHaveText(/^Audit.*1 call.*Done$/);
      await expect(app.log.locator('[data-note]')).toHaveCount(0);
      const answers = app.log.getByText('All is well', { exact: true }).filter({ visible: true });
      await expect(answers).toHaveCount(0);
      await line.click();
      await expect(answers).toHaveCount(1);
      await app.log.locator('.nested .tool-call[data-kind="execute"]').getByRole('button').click();
      await expect(app.terminals).toContainText('greeting.txt');
      await expect(app.log.locator('.nested .note')).toHaveText(id === 'claude' ? [/^Look around/] : []);
    },
  );
}

for (const id of ['claude', 'codex', 'opencode', 'qwen', 'copilot', 'pi']) {
  test(
    `${id}: a failed command shows its real exit code and its plain output`,
    inMatrix('A failed command shows its exit code', id),
    async ({ app, start }) => {
      await start(id);
      await run(app, '>run sleep 0.5; echo printed; exit 3');
      await expect(app.log.locator('.tool-verdict[data-tone="danger"]')).toHaveText(/^exit 3/);
      await expect(app.terminals).toContainText('printed');
      await expect(app.terminals).not.toContainText(/Process Group|shellId|exited with code/);
    },
  );
}

test('qwen: a command that a signal ended shows the signal', async ({ app, start }) => {
  await start('qwen');
  await run(app, '>run kill -TERM $$');
  await expect(app.log.locator('.tool-verdict[data-tone="danger"]')).toHaveText(/^SIGTERM/);
});

test("qwen: a provider's error is the reason that the turn failed", async ({ app, start }) => {
  await start('qwen');
  // The model server answers a broken script with a 400.
  await app.prompt('>tool broken {');
  await expect(app.alert).toContainText(/couldn't finish the turn: 400 .*JSON/);
});

test('copilot: a failed call shows its reason', async ({ app, start }) => {
  await start('copilot');
  await run(app, '>read missing.txt');
  await expect(app.log.getByText('Path does not exist', { exact: true })).toBeVisible();
});

test('copilot: its sign-in runs in a terminal', async ({ app, start, page }) => {
  await start('copilot', { COPILOT_PROVIDER_BASE_URL: undefined, COPILOT_OFFLINE: undefined });
  await app.prompt('hello');
  await expect(app.alert).toContainText(/Runs \S*copilot login/);
  await app.button('Log in with Copilot CLI').click();
  // It can't reach GitHub from here, so it may have ended by now.
  await expect(page.locator('.xterm').or(page.getByText(/The sign-in to .* exited with code/))).toBeVisible();
});

test('qwen: its sign-in runs its own terminal interface', async ({ app, start, page }) => {
  await start('qwen');
  await app.expectState('idle');
  await app.sessionAction('Sign in to Qwen Code');
  await app.button('Use OpenAI API key').click();
  await expect(page.locator('.xterm-rows')).toContainText(/Qwen|Type your message/);
});

test("pi: its banner leaves the new session's buttons", async ({ app, start }) => {
  await start('pi');
  await expect(app.log).toContainText(/pi v\d/);
  await expect(app.button('Add agent')).toBeVisible();
  await expect(app.button('Import a session')).toBeVisible();
});

test('opencode: its to-do list is the plan', async ({ app, start, page }) => {
  await start('opencode');
  const todos = (...statuses: string[]) =>
    tool('todowrite', {
      todos: statuses.map((status, at) => ({ content: `Step ${at + 1}`, status, priority: 'high' })),
    });
  await run(app, `${todos('in_progress', 'pending')}\n${todos('completed', 'in_progress')}`);
  await expect(app.log.getByRole('listitem')).toHaveText(['Step 1', 'Step 2']);
  await expect(app.log.getByRole('button', { name: 'Plan 1/2' })).toBeVisible();
  await expect(page.locator('.tool-call')).toHaveCount(0);
});

test('claude: findings link to their lines, and the account and the real model are shown', async ({
  app,
  start,
  page,
  model,
}) => {
  await start('claude');
  const finding = { file: 'greeting.txt', line: 6, summary: 'Too curt', failure_scenario: 'A reader leaves.' };
  await run(app, tool('ReportFindings', { findings: [finding] }));
  await expect(app.log.getByRole('list', { name: 'Findings' })).toHaveText('Too curtA reader leaves.greeting.txt:6');
  await app.log.getByRole('link', { name: 'greeting.txt:6' }).click();
  await expect(page.locator('.view-line', { hasText: 'hello' })).toBeVisible();
  const details = await accountAndUsage(app);
  await expect(details).toContainText('Anthropic API key');
  await expect(details).toContainText(
    `Last model ${model.requests.findLast(({ body }) => body.includes('tool_result'))?.model}`,
  );
});

test("claude: a subscription's limits are shown", async ({ app, start, model }) => {
  const reset = String(Math.round(Date.now() / 1000) + 7_200);
  const limits = {
    status: 'allowed_warning',
    reset,
    'representative-claim': 'five_hour',
    '5h-utilization': '0.93',
    '5h-surpassed-threshold': '0.9',
    '5h-reset': reset,
  };
  for (const [name, value] of Object.entries(limits)) model.headers.set(`anthropic-ratelimit-unified-${name}`, value);
  await start('claude', { ANTHROPIC_API_KEY: undefined, CLAUDE_CODE_OAUTH_TOKEN: 'scripted-token' });
  await run(app, '>say Hello');
  await expect(await accountAndUsage(app)).toContainText(/93% used.*Near the limit · Resets in/);
});

test('codex: a picture that it views is shown, and so are its account and model', async ({
  app,
  start,
  page,
  sandbox,
  model,
}) => {
  await start('codex');
  const path = join(sandbox.project, 'shot.png');
  await page.screenshot({ path });
  await run(app, tool('view_image', { path }));
  await expect(app.log.getByRole('img', { name: 'shot.png' })).toBeVisible();
  const details = await accountAndUsage(app);
  await expect(details).toContainText('Custom model gateway');
  await expect(details).toContainText(
    `Last model ${model.requests.findLast(({ body }) => body.includes('function_call_output'))?.model}`,
  );
});

test('codex: Continue takes up a turn that a restart of the bridge cut off', async ({ app, start, sandbox, model }) => {
  await start('codex');
  await app.prompt('Count, SLOW.');
  await expect(app.log).toContainText('tick tick');
  await sandbox.restart();
  await app.button('Continue').click();
  await expect.poll(() => model.requests.some(({ body }) => /Count, SLOW.*cut off by a restart/.test(body))).toBe(true);
});
