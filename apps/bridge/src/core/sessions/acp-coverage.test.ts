import { PassThrough } from 'node:stream';
import { AgentConnection, apiFor, CLIENT_CAPABILITIES, Transcript } from '@flybridge/acp';
import { schemaDefinitions } from '@flybridge/driver/vitest';
import { newSessionState } from '@flybridge/protocol';
import { expect, test } from 'vitest';

/** These walk the stable schema of the installed SDK, so a new update or capability in it fails here. */

const definitions = schemaDefinitions('schema');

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
