import { ask, call, expect, test, update } from '@flybridge/driver';

const doing = (...steps) => ({ scenario: { on: { go: steps } } });
const text = (value) => ({ type: 'text', text: value });

test('usage is a meter with its cost, the title follows the agent, and a notice can be dismissed', async ({
  app,
  open,
  page,
}) => {
  await open(
    doing(
      update('usage_update', { used: 1000, size: 200_000, cost: { amount: 0.12, currency: 'USD' } }),
      update('usage_update', { used: 62_000, size: 200_000 }),
      update('session_info_update', { title: 'A better title' }),
      update('notice', { severity: 'warning', title: 'Near your limit', description: 'It resets at noon.' }),
    ),
  );
  await app.turn('go');
  await expect(page.getByText('31% · $0.12')).toBeVisible();
  await expect(page.getByRole('meter', { name: 'Context' })).toHaveAttribute(
    'aria-valuetext',
    '62,000 of 200,000 tokens in the context',
  );
  await expect(app.sessions).toContainText('A better title');
  await expect(page.getByText('It resets at noon.')).toBeVisible();
  await app.button('Dismiss').click();
  await expect(page.getByText('Near your limit')).toBeHidden();
});

test('plans are updated and removed by id, as items or as Markdown', async ({ app, open, page, sandbox }) => {
  const items = (planId, status) =>
    update('plan_update', {
      plan: { type: 'items', planId, entries: [{ content: `Step of ${planId}`, priority: 'high', status }] },
    });
  const prose = (content) => update('plan_update', { plan: { type: 'markdown', planId: 'prose', content } });
  await open(
    doing(
      items('a', 'pending'),
      prose('Draft'),
      items('b', 'in_progress'),
      { untilFile: '$CWD/more' },
      update('plan_removed', { planId: 'a' }),
      items('b', 'completed'),
      prose('## The way'),
    ),
  );
  await app.prompt('go');
  await expect(app.log.getByRole('listitem')).toHaveText(['Step of a', 'Step of b']);
  await expect(page.getByRole('button', { name: 'Plan 0/1 · Step of b' })).toBeVisible();
  sandbox.write('more');
  await expect(app.log.getByRole('heading')).toHaveText('The way');
  await expect(app.log.getByRole('listitem')).toHaveText(['Step of b']);
  await expect(app.log).toContainText('Plan 1/1');
  await expect(app.log).not.toContainText('Draft');
});

test('a compaction is shown while it runs, and then holds its summary or its error', async ({
  app,
  open,
  page,
  sandbox,
}) => {
  const chunk = (value) => update('compaction_summary_chunk', { compactionId: 'a', content: text(value) });
  await open(
    doing(
      chunk('We fixed '),
      { untilFile: '$CWD/more' },
      chunk('the **login**.'),
      { sleep: 50 },
      update('compaction_update', { compactionId: 'a', status: 'completed' }),
      update('compaction_update', { compactionId: 'b', status: 'in_progress', summary: [text('Half')] }),
      update('compaction_update', { compactionId: 'b', status: 'failed', summary: null, error: 'Too long' }),
    ),
  );
  await app.prompt('go');
  await expect(app.log).toContainText('Compacting the context…');
  sandbox.write('more');
  await app.expectState('idle');
  await page.reload();
  await app.button('Context compacted').click();
  await expect(app.log).toContainText('We fixed the login.');
  await expect(app.log.getByText('Compaction failed: Too long')).toBeVisible();
  await expect(app.log.getByRole('button', { name: /failed/ })).toHaveCount(0);
});

test("subagents' work is nested under each, with their messages and their permission requests", async ({
  app,
  open,
  sandbox,
}) => {
  const child = (sessionId, fields, parent) => update('subagent_update', { sessionId, ...fields }, parent);
  const says = (session, value) => update('agent_message_chunk', { content: text(value) }, session);
  const request = ask({ toolCallId: 't1', title: 'Delete the cache' });
  const running = { state: { state: 'running' }, capabilities: { cancel: {} } };
  await open(
    doing(
      child('a', { title: 'Tester', description: 'Runs the tests', ...running }),
      child('b', { title: 'Reviewer', ...running }),
      update('session_message', { messageId: 'm', recipientSessionId: 'a' }),
      update('session_message_chunk', { messageId: 'm', content: text('Please test') }),
      says('a', 'All '),
      says('b', 'Looks '),
      says('a', 'green'),
      says('b', 'good'),
      child('c', { title: 'Helper' }, 'a'),
      update('user_message_chunk', { content: text('Help me') }, 'c'),
      call('t1', { title: 'Wait for it', status: 'completed', content: [{ type: 'session', sessionId: 'a' }] }),
      { ...request, params: { ...request.params, sessionId: 'b' } },
      child('b', { state: { state: 'idle', stopReason: 'end_turn' } }),
      { untilFile: '$CWD/more' },
      child('a', {
        description: null,
        state: { state: 'idle', stopReason: 'error', error: { code: 1, message: 'Out of time' } },
      }),
    ),
  );
  await app.prompt('go');
  await expect(app.permission).toContainText('The subagent “Reviewer” asks.');
  await app.answer('Allow');
  await expect(app.log).toContainText(/Reviewer.*Done/);
  await expect(app.log).not.toContainText(/All green|Helper|Looks good/);
  for (const name of [/^Tester/, /^Helper/, /^Reviewer/, /Wait for it/])
    await app.log.getByRole('button', { name }).click();
  await expect(app.log).toContainText(
    /Tester.*Working.*All green.*Helper.*Help me.*Reviewer.*Done.*Looks good.*Delete the cache.*Message to Tester.*Please test.*Wait for it.*Session: Tester/,
  );
  await expect(app.log.locator('.nested .nested')).toContainText('Help me');
  await app.button('Cancel Tester').click();
  await expect.poll(() => sandbox.sent('session/cancel').map(({ params }) => params.sessionId)).toEqual(['a']);
  sandbox.write('more');
  await expect(app.log).toContainText(/TesterFailedOut of time/);
  await app.log.getByRole('button', { name: /^Tester/ }).click();
  await expect(app.log).not.toContainText(/All green|Help me/);
  await expect(app.log).toContainText('Looks good');
});
