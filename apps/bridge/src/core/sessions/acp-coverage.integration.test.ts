import { needsSignIn, schemaDefinitions, selectOption, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

/** These walk the stable schema of the installed SDK, so a new method in it fails here. */

const definitions = schemaDefinitions('schema');
const methodsOf = (side, kind) =>
  Object.entries(definitions).flatMap(([name, definition]) =>
    definition['x-side'] === side && kind.test(name) ? definition['x-method'] : [],
  );

test('every method that an agent can call has a handler', async () => {
  const requests = [...methodsOf('client', /Request$/), 'future/request'];
  const notifications = [...methodsOf('client', /Notification$/), 'future/notification'];
  // Without its params, each fails in its handler: a request with -32602, and a notification with a line in the log.
  const go = [
    ...notifications.map((notify) => ({ notify, params: { sessionId: '$SESSION' } })),
    ...requests.map((request) => ({ request })),
  ];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await session.turn('go');
  expect(requests.filter((method) => sandbox.answers(method)[0].error.code !== -32602)).toEqual(['future/request']);
  await expect
    .poll(() => notifications.filter((method) => !sandbox.process.stderr.includes(`"${method}"`)))
    .toEqual(['future/notification']);
});

test('every method of an agent is called for something that a user can do', async () => {
  const modes = { currentModeId: 'ask', availableModes: ['ask', 'code'].map((id) => ({ id, name: id })) };
  const sessionCapabilities = { list: {}, resume: {}, close: {}, delete: {}, title: {} };
  const { session, sandbox } = await startSession({
    scenario: {
      initialize: {
        authMethods: [{ id: 'key', name: 'Key' }],
        agentCapabilities: { loadSession: true, auth: { logout: {}, status: {} }, sessionCapabilities },
      },
      on: {
        authenticate: [{ touch: '$CWD/signed-in' }],
        'session/new': [
          needsSignIn,
          { reply: { sessionId: '$SESSION', modes, configOptions: [selectOption('model', 'model', 'a', ['a', 'b'])] } },
        ],
        go: [{ say: 'Busy' }, { until: 'cancel' }],
      },
    },
  });
  const { agentId, folder } = (await session.untilStatus('failed')).session;
  await session.request('session.signIn', { methodId: 'key' });
  for (const { id, choices } of (await session.untilStatus('idle')).session.options)
    await session.request('session.setOption', { optionId: id, value: choices[1].value });
  await session.prompt('go');
  await session.until(() => session.lines.includes('Busy'));
  await session.request('session.rename', { title: 'Mine' });
  await session.request('session.close', {});
  await session.turn('again');
  await session.request('session.signOut', {});
  await session.client.request('sessions.ofAgent', { agentId, folder });
  await session.client.request('sessions.import', { agentId, folder, agentSessionId: 'theirs', title: null });
  await session.request('session.delete', {});
  await expect
    .poll(() => methodsOf('agent', /Request$|Notification$/).filter((method) => sandbox.sent(method).length === 0))
    .toEqual([]);
});
