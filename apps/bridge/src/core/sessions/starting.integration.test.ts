import { startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('a refused session/new gives the error’s reason, and shows the rest of its data', async () => {
  const error = {
    code: -32603,
    message: 'Internal error',
    data: { details: 'Cannot run inside another session', pid: 4242 },
  };
  const { session } = await startSession({ scenario: { on: { 'session/new': [{ error }] } } });
  const { failure } = (await session.untilStatus('failed')).session.phase;
  expect(failure.message).toMatch(/start a session: Cannot run inside another session$/);
  expect(failure.detail).toBe('{"pid":4242}');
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
