import { join } from 'node:path';
import { call, callUpdate, expect, needsSignIn, test, textContent, update } from '@flybridge/driver';
import { expectAccessible } from './accessible.ts';

const doing = (...go) => ({ scenario: { on: { go } } });
const says = (text, session?) => update('agent_message_chunk', { content: { type: 'text', text } }, session);
const child = (sessionId, fields, parent?) => update('subagent_update', { sessionId, ...fields }, parent);
const HOUR_MS = 3_600_000;
const ACCOUNT = {
  state: 'authenticated',
  accounts: [{ label: 'Team plan', email: 'ada@example.com', organization: 'Analytical Engines' }],
};
const quota = (usedPercent, resetsIn = 2 * HOUR_MS) => ({
  pools: [
    {
      poolId: 'plan',
      label: 'Plan usage',
      meters: [
        {
          meterId: 'short',
          label: '5-hour limit',
          usedPercent,
          resetsAt: new Date(Date.now() + resetsIn).toISOString(),
        },
        { meterId: 'extra', label: 'Extra usage', used: 12.5, limit: 50, unit: 'USD' },
      ],
    },
  ],
});

test('a subagent is one line with its state and what it does, and Find opens the way to a match inside', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open(
    doing(
      child('a', { title: 'Audit', description: 'explorer', state: { state: 'running' } }),
      child('b', { title: 'Deeper' }, 'a'),
      says('A needle', 'b'),
      child('c', { title: 'Other' }),
      says('Hay', 'c'),
      update('tool_call', { toolCallId: 't', title: 'Search for tokens', status: 'in_progress' }, 'a'),
      { untilFile: '$CWD/more' },
      child('a', { state: { state: 'idle', stopReason: 'end_turn' } }),
    ),
  );
  await app.prompt('go');
  const line = app.log.getByRole('button', { name: /^Audit/ });
  await expect(line).toHaveText(/Search for tokens.*1 call.*Working/);
  sandbox.write('more');
  await expect(line).toHaveText(/explorer.*1 call.*Done/);
  await expect(app.log).not.toContainText(/needle|Deeper|Search for tokens/);
  await expectAccessible(page);
  await page.getByRole('button', { name: /^Find/ }).first().click();
  await page.keyboard.type('needle');
  await expect(app.log.getByText('A needle')).toBeInViewport();
  await expect(app.log).not.toContainText('Hay');
});

test('work that was shown before its subagent had loaded stays unfolded', async ({ app, open, page }) => {
  const calls = Array.from({ length: 300 }, (_, at) =>
    update('tool_call', { toolCallId: `t${at}`, title: `Step ${at}`, status: 'completed' }, 'a'),
  );
  await open(doing(child('a', { title: 'Audit' }), ...calls));
  await app.turn('go');
  const line = app.log.getByRole('button', { name: /^Audit/ });
  await page.reload();
  await expect(app.log).toContainText('Step 299');
  await app.log.press('Home');
  await expect(line).toHaveAttribute('aria-expanded', 'true');
});

test('findings are listed once, as inert text, and each leads to its line', async ({ app, open, page, sandbox }) => {
  sandbox.write('src/cart.ts', Array.from({ length: 300 }, (_, line) => `const line${line + 1} = 0;`).join('\n'));
  const findings = [
    {
      file: 'src/cart.ts',
      line: 250,
      summary: '`total` ignores the discount',
      failure_scenario: 'A coupon is entered.',
    },
    { file: '/elsewhere/a.ts', summary: '[Click](https://example.com) <b>here</b>' },
  ];
  const content = textContent(findings.map(({ file, summary }) => `**${file}** ${summary}`).join('\n'));
  // With this the body is too large to travel with its entry.
  const rawOutput = 'x'.repeat(10_000);
  await open(
    doing(
      call('r', {
        title: 'Report 2 findings',
        kind: 'think',
        status: 'completed',
        rawInput: { findings },
        content,
        rawOutput,
      }),
    ),
  );
  await app.turn('go');
  const list = app.log.getByRole('list', { name: 'Findings' });
  await expect(list.getByRole('listitem')).toHaveText([
    'total ignores the discountA coupon is entered.src/cart.ts:250',
    '[Click](https://example.com) <b>here</b>/elsewhere/a.ts',
  ]);
  await expect(app.log.getByText('ignores the discount')).toHaveCount(1);
  await expectAccessible(page);
  await page.getByRole('button', { name: /^Find/ }).first().click();
  await page.keyboard.type('a coupon');
  await expect(page.getByText('1 of 1')).toBeVisible();
  await expect(list.getByRole('link')).toHaveCount(1);
  await list.getByRole('link').click();
  await expect(page.locator('.view-line', { hasText: 'line250' })).toBeInViewport();
});

test('a picture that a call links to is shown, and is not folded with other reads', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const uri = join(sandbox.project, 'shot.png');
  await page.screenshot({ path: uri });
  const content = [{ type: 'content', content: { type: 'resource_link', name: uri, uri } }];
  await open(
    doing(
      call('a', { kind: 'read', status: 'completed' }),
      call('b', { kind: 'read' }),
      callUpdate('b', { status: 'completed', content }),
    ),
  );
  await app.turn('go');
  await expect(app.log.getByRole('img', { name: 'shot.png' })).toBeVisible();
});

test('the account, the model and the limits are shown to the owner, and to no viewer', async ({
  app,
  open,
  page,
  sandbox,
  otherDevice,
}) => {
  await open({
    scenario: {
      initialize: { agentCapabilities: { auth: { status: {} }, quota: {} } },
      on: {
        'auth/status': [{ reply: ACCOUNT }],
        'quota/status': [{ reply: quota(40) }],
        go: [update('usage_update', { used: 62_000, size: 200_000, _meta: { '_claude/model': 'large-2' } })],
        near: [
          { notify: 'auth/status_update', params: ACCOUNT },
          { notify: 'quota/status_update', params: quota(93) },
          says('Nearly'),
        ],
        old: [{ notify: 'quota/status_update', params: quota(100, -HOUR_MS) }],
      },
    },
  });
  const button = page.getByRole('button', { name: /^Account and usage/ });
  const details = page.getByRole('dialog', { name: 'Account and usage' });
  await button.click();
  await expect(details).toContainText(
    /Team plan.*ada@example.com · Analytical Engines.*5-hour limit 40% used.*Resets in (2 h|1 h 59 min).*\$12.50 of \$50.00/,
  );
  await page.keyboard.press('Escape');
  await app.turn('go');

  await app.sessionAction('Share a read-only link');
  await app.button('Create link').click();
  const viewer = await otherDevice();
  const frames: string[] = [];
  viewer.page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => frames.push(String(payload))));
  await viewer.page.goto(await page.getByRole('textbox', { name: 'Read-only link' }).inputValue());
  await expect(viewer.log).toContainText('go');
  await app.button('Close').click();
  await app.turn('near');
  await expect(viewer.log).toContainText('Nearly');
  expect(frames.join()).toContain('Nearly');
  expect(frames.join()).not.toMatch(/ada@example|Team plan|5-hour/);

  await expect(button).toContainText('Near a limit');
  await button.click();
  await expect(details).toContainText(/Last model large-2.*62,000 of 200,000 tokens.*93% used.*Near the limit/);
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await app.turn('old');
  await expect(button).toHaveText('Account and usage 31%');
  expect(sandbox.process.stderr).not.toContain('ada@example');
});

test('a turn that a restart cut off offers Continue, which leaves the draft alone', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  await open({
    scenario: {
      initialize: { agentCapabilities: { sessionCapabilities: { resume: {} } } },
      on: { go: [says('Halfway'), { until: 'cancel' }] },
    },
  });
  await app.prompt('go');
  await expect(app.log).toContainText('Halfway');
  await expect(app.button('Continue')).toBeHidden();
  await app.message.fill('A draft');
  await sandbox.restart();
  await expect(app.button('Continue')).toBeVisible();
  await expectAccessible(page);
  await app.button('Continue').click();
  await expect(app.log).toContainText('Echo: Your last turn was cut off');
  await app.expectState('idle');
  await expect(app.button('Continue')).toBeHidden();
  await expect(app.message).toHaveValue('A draft');
  expect(sandbox.sent('session/resume')).toHaveLength(1);
});

test("an agent's banner leaves the new session's buttons until the first prompt", async ({ app, open, page }) => {
  await open({ scenario: { on: { 'session/new': [says('Agent v1.0'), { reply: { sessionId: '$SESSION' } }] } } });
  await expect(app.log.getByText('Agent v1.0')).toBeInViewport();
  await expect(app.button('Import a file')).toBeInViewport();
  await app.button('Add agent').click({ trial: true });
  await expectAccessible(page);
  await app.turn('hello');
  await expect(app.button('Import a file')).toBeHidden();
});

test('a sign-in command that the agent names is shown, and then run in a terminal', async ({ app, open, page }) => {
  const named = { command: 'sh', args: ['-c', 'echo Press Enter; read line; touch signed-in'] };
  const authMethods = [{ id: 'cli', name: 'Log in', _meta: { 'terminal-auth': named } }];
  await open({ scenario: { initialize: { authMethods }, on: { 'session/new': [needsSignIn] } } });
  await app.prompt('hello');
  await expect(app.alert).toContainText(/Runs sh -c .echo Press Enter; read line; touch signed-in/);
  await app.button('Log in').click();
  await expect(page.locator('.xterm-rows')).toContainText('Press Enter');
  await page.keyboard.press('Enter');
  await expect(app.log).toContainText('Echo: hello');
});
