import { startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('a refused session/new shows the error’s data as well as its message', async () => {
  const error = { code: -32603, message: 'Internal error', data: { details: 'Cannot run inside another session' } };
  const { session } = await startSession({ scenario: { on: { 'session/new': [{ error }] } } });
  const { failure } = (await session.untilStatus('failed')).session.phase;
  expect(failure.message).toContain('Internal error');
  expect(failure.detail).toContain('Cannot run inside another session');
});

test('an agent that lists ways to sign in, but opens a session without one, is never asked to authenticate', async () => {
  const { session, sandbox } = await startSession({
    scenario: {
      initialize: { authMethods: [{ id: 'browser', name: 'Use a browser' }] },
      on: { authenticate: [{ until: 'forever' }] },
    },
  });
  await session.turn('hello');
  expect(session.lines).toEqual(['hello', 'Echo: hello']);
  expect(sandbox.sent('authenticate')).toEqual([]);
});
