import { PassThrough } from 'node:stream';
import { AgentConnection, apiFor, CLIENT_CAPABILITIES, Transcript } from '@flybridge/acp';
import { needsSignIn, schemaDefinitions, selectOption, startSession } from '@flybridge/driver/vitest';
import { newSessionState } from '@flybridge/protocol';
import { expect, test } from 'vitest';

/** These walk the stable schema of the installed SDK, so a new method, update or capability in it fails here. */

const definitions = schemaDefinitions('schema');
const methodsOf = (side, kind) =>
  Object.entries(definitions).flatMap(([name, definition]) =>
    definition['x-side'] === side && kind.test(name) ? definition['x-method'] : [],
  );

test.each([1, 2])('every kind of update of v%i has a handler', (version) => {
  const { oneOf, anyOf } = schemaDefinitions('schema', version).SessionUpdate;
  const kinds = (oneOf ?? anyOf).flatMap(({ properties }) => properties.sessionUpdate.const ?? []);
  const isHandled = (sessionUpdate) => {
    const sink = { state: newSessionState({}), change() {} };
    const connection = new AgentConnection({ input: new PassThrough(), output: new PassThrough() });
    try {
      return apiFor(version, connection)
        .adapterFor({ transcript: new Transcript(sink) })
        .update('s', { sessionUpdate });
    } catch (error) {
      // Its handler found the rest of it missing.
      return error.name === 'ZodError';
    }
  };
  expect(kinds).toContain('agent_message_chunk');
  expect([...kinds, 'future_kind'].filter((kind) => !isHandled(kind))).toEqual(['future_kind']);
});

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

test('every capability of a client is advertised', () => {
  const missing = (definition, given, path) =>
    Object.entries(definition.properties ?? {}).flatMap(([key, property]) => {
      const inner = /\$defs\/(\w+)/.exec(JSON.stringify(property))?.[1];
      if (key === '_meta') return [];
      return given[key] ? missing(definitions[inner] ?? {}, given[key], `${path}${key}.`) : path + key;
    });
  expect(missing(definitions.ClientCapabilities, CLIENT_CAPABILITIES, '')).toEqual([]);
  expect(missing(definitions.ClientCapabilities, { ...CLIENT_CAPABILITIES, auth: {} }, '')).toEqual(['auth.terminal']);
});

test('every method of an agent is called for something that a user can do', async () => {
  const modes = { currentModeId: 'ask', availableModes: ['ask', 'code'].map((id) => ({ id, name: id })) };
  const sessionCapabilities = { list: {}, resume: {}, close: {}, delete: {} };
  const { session, sandbox } = await startSession({
    scenario: {
      initialize: {
        authMethods: [{ id: 'key', name: 'Key' }],
        agentCapabilities: { loadSession: true, auth: { logout: {} }, sessionCapabilities },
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
