import { expect, test } from 'vitest';
import { schemaViolations } from './wire-schema.ts';

const client = (msg) => ({ from: 'client', msg: { jsonrpc: '2.0', ...msg } });
const asked = { from: 'agent', msg: { id: 0, method: 'session/request_permission' } };

test('accepts valid requests, notifications, results and errors', () => {
  const trace = [
    client({ id: 0, method: 'session/new', params: { cwd: '/w', mcpServers: [] } }),
    client({ method: 'session/cancel', params: { sessionId: 's' } }),
    asked,
    client({ id: 0, result: { outcome: { outcome: 'cancelled' } } }),
    asked,
    client({ id: 0, error: { code: -32601, message: 'No' } }),
  ];
  expect(schemaViolations(trace)).toEqual([]);
});

test.each([
  ['a missing field', [client({ id: 0, method: 'session/new', params: { cwd: '/w' } })], /mcpServers/],
  ['an unknown method', [client({ id: 0, method: 'session/invent', params: {} })], /no such method/],
  [
    'a notification sent as a request',
    [client({ id: 0, method: 'session/cancel', params: { sessionId: 's' } })],
    /no such method/,
  ],
  ["another method's result", [asked, client({ id: 0, result: { content: '' } })], /RequestPermissionResponse/],
  ['an error without a code', [asked, client({ id: 0, error: { message: 'No' } })], /code/],
  ['an answer to nothing', [client({ id: 3, result: {} })], /no open request/],
])('finds %s', (_, trace, problem) => {
  expect(schemaViolations(trace)).toEqual([expect.stringMatching(problem)]);
});

test('holds each start of an agent to the version that it was offered', () => {
  const start = (protocolVersion) =>
    client({ id: 0, method: 'initialize', params: { protocolVersion, info: { name: 'a', version: '1' } } });
  const login = client({ id: 1, method: 'auth/login', params: { methodId: 'key' } });
  const authenticate = client({ id: 1, method: 'authenticate', params: { methodId: 'key' } });
  expect(schemaViolations([start(2), login, start(1), authenticate])).toEqual([]);
  expect(schemaViolations([start(2), authenticate, start(1), login])).toEqual([
    expect.stringMatching(/authenticate.*no such method/),
    expect.stringMatching(/auth\/login.*no such method/),
  ]);
});
