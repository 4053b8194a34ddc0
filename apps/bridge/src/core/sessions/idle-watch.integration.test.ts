import { ask, call, callUpdate, SocketSession, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const config = { idleStopMinutes: 0.005 };
const initialize = { agentCapabilities: { loadSession: true } };
const UNTIL_DONE = 'until [ -e done ]; do sleep 0.05; done';

/** Waits until an agent that became idle later than the test's own has been stopped, so that there was time to stop both. */
async function untilAnotherIsStopped(sandbox) {
  const other = await SocketSession.draft(sandbox);
  await other.turn('hello');
  await other.untilStatus('stopped');
}

test('an idle agent is stopped with its helpers, and comes back with the next prompt', async () => {
  const on = { 'session/new': [{ detach: 'exec sleep 600' }] };
  const { session, sandbox } = await startSession({ scenario: { initialize, on }, config });
  const { agentSessionId } = (await session.turn('one')).session;
  await session.untilStatus('stopped');
  await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
  await session.turn('two');
  expect(session.lines).toEqual(['one', 'Echo: one', 'two', 'Echo: two']);
  expect(sandbox.sent('session/load')).toMatchObject([{ params: { sessionId: agentSessionId } }]);
});

test.each([
  ['a command that the bridge runs for it', [{ request: 'terminal/create', params: { command: UNTIL_DONE } }]],
  ['a command that it runs itself', [{ detach: UNTIL_DONE }]],
  ['what a finished command left running', [{ detach: `(${UNTIL_DONE}) & exit` }]],
  [
    'a call that has not ended',
    [
      call('t', { status: 'in_progress' }),
      { reply: {} },
      { untilFile: '$CWD/done' },
      callUpdate('t', { status: 'completed' }),
    ],
  ],
  ['a turn', [{ untilFile: '$CWD/done' }]],
])('never during %s', async (_, go) => {
  const { session, sandbox } = await startSession({ scenario: { initialize, on: { go } }, config });
  await session.prompt('go');
  await expect.poll(() => sandbox.prompts()).toEqual(['go']);
  await untilAnotherIsStopped(sandbox);
  expect(session.view.session.phase.name).not.toBe('stopped');
  sandbox.write('done');
  await session.untilStatus('stopped');
  expect(session.entries('marker')).toEqual([]);
});

test('nor while it has a question, nor if it could not restore its session, nor if the time is 0', async () => {
  const { session: asking, sandbox } = await startSession({
    scenario: { initialize, on: { go: [ask({ toolCallId: 't', status: 'completed' }, true)] } },
    config,
  });
  await asking.turn('go');
  sandbox.setScenario({});
  const forgetful = await SocketSession.draft(sandbox);
  await forgetful.turn('hello');
  const never = await startSession({ scenario: { initialize }, config: { idleStopMinutes: 0 } });
  await never.session.turn('hello');
  sandbox.setScenario({ initialize });
  await untilAnotherIsStopped(sandbox);
  expect([asking, forgetful, never.session].map(({ view }) => view.session.phase.name)).toEqual([
    'idle',
    'idle',
    'idle',
  ]);
});
