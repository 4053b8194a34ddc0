import { ask, SocketClient, SocketSession, startSession, update, v2 } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const cost = (amount) => update('usage_update', { used: 1, size: 10, cost: { amount, currency: 'USD' } });
const tokens = (totalTokens) => ({ usage: { totalTokens, inputTokens: totalTokens, outputTokens: 0 } });
const reply = (total, stopReason = 'end_turn') => ({ reply: { stopReason, ...tokens(total) } });
const initialize = { agentCapabilities: { loadSession: true } };

async function totals(sandbox) {
  const client = await SocketClient.connect(sandbox.link);
  const groups = await client.request('usage.report', { boundaries: [0, 2 ** 50] });
  const sum = (read) => groups.reduce((all, group) => all + (read(group) ?? 0), 0);
  return {
    turns: sum(({ turns }) => turns),
    tokens: [sum(({ tokens }) => tokens.value), sum(({ tokens }) => tokens.turns)],
    cost: [sum(({ cost }) => cost.value), sum(({ cost }) => cost.turns)],
  };
}

test('nothing is counted twice through a restart, a replayed history, a hand-over and a delete', async () => {
  const counted = update('agent_message_chunk', { content: { type: 'text', text: '' }, _meta: tokens(100) });
  const { session, sandbox } = await startSession({
    scenario: {
      initialize,
      on: { one: [cost(1), counted, reply(100)], two: [cost(3), reply(50)], 'session/load': [counted, cost(1)] },
    },
  });
  await session.turn('one');
  await sandbox.restart();
  const again = await session.again(sandbox);
  await again.turn('two');
  const both = { turns: 2, tokens: [150, 2], cost: [3, 2] };
  expect(await totals(sandbox)).toEqual(both);
  await again.request('rewind.branch', { entryId: null, agentId: again.view.session.agentId });
  await again.request('session.delete', {});
  await sandbox.restart();
  expect(await totals(sandbox)).toEqual(both);
});

test('a stopped turn that reports zero and a turn cut off by a crash are unknown, and a late cost is added', async () => {
  const { session, sandbox } = await startSession({
    scenario: {
      initialize,
      on: {
        stopped: [{ say: 'Going' }, { until: 'cancel' }, reply(0, 'cancelled')],
        late: [reply(10), { untilFile: '$CWD/bill' }, cost(2)],
        asking: [ask({ toolCallId: 't', title: 'Do it' })],
      },
    },
  });
  await session.prompt('stopped');
  await session.until(() => session.lines.includes('Going'));
  await session.cancel();
  await session.untilStatus('idle');
  expect(await totals(sandbox)).toEqual({ turns: 1, tokens: [0, 0], cost: [0, 0] });

  await session.turn('late');
  sandbox.write('bill');
  await session.until((view) => view.session.usage?.cost);
  await session.turn('asking');
  await sandbox.restart('SIGKILL');
  expect(await totals(sandbox)).toEqual({ turns: 3, tokens: [10, 1], cost: [2, 1] });
});

test('in v2 a turn that the agent begins is counted, and a repeated idle is not', async () => {
  const idle = v2.idle('end_turn', tokens(70));
  const onlyCost = update('usage_update', { cost: { amount: 5, currency: 'USD' } });
  const own = [{ untilFile: '$CWD/wake' }, v2.running, onlyCost, { untilFile: '$CWD/end' }, idle];
  const { session, sandbox } = await startSession(
    v2.agent({ go: [v2.accept, v2.running, cost(1), idle, idle, ...own] }),
  );
  await session.turn('go');
  sandbox.write('wake');
  await session.untilStatus('working');
  sandbox.write('end');
  await session.untilStatus('idle');
  expect(await totals(sandbox)).toEqual({ turns: 2, tokens: [140, 2], cost: [5, 2] });
});

test('an imported session is not charged for what it cost elsewhere', async () => {
  const { session, sandbox } = await startSession({
    scenario: { initialize, on: { one: [cost(40)], two: [cost(41)] } },
  });
  const { agentId, folder } = session.view.session;
  const id = await session.client.request('sessions.import', { agentId, folder, agentSessionId: 'old', title: null });
  const imported = await SocketSession.attach(sandbox, id);
  await imported.untilStatus('idle');
  for (const text of ['one', 'two']) await imported.turn(text);
  expect(await totals(sandbox)).toMatchObject({ turns: 2, cost: [1, 1] });
});

test('a report with boundaries out of order, or with too many, is refused with the reason', async () => {
  const { session } = await startSession({ scenario: {} });
  const report = (boundaries) => session.client.request('usage.report', { boundaries });
  await expect(report([2, 1])).rejects.toThrow('ascending order');
  await expect(report(Array.from({ length: 400 }, (_, at) => at))).rejects.toThrow('at most 366 periods');
});
