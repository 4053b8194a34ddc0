import { PassThrough } from 'node:stream';
import { schemaViolations } from '@flybridge/driver/node';
import { expect, onTestFinished, test } from 'vitest';
import { AgentConnection } from './agent-connection.ts';
import { CLAIMED } from './rpc/handler-chain.ts';

function connect() {
  const input = new PassThrough();
  const trace = [];
  const seen = [];
  const connection = new AgentConnection({
    input,
    output: new PassThrough(),
    onTraffic: (direction, line) =>
      trace.push({ from: direction === 'in' ? 'agent' : 'client', msg: JSON.parse(line) }),
  });
  onTestFinished(() => expect(schemaViolations(trace)).toEqual([]));
  return {
    seen,
    open: () =>
      connection.newSession(
        { cwd: '/w', mcpServers: [] },
        (id) => (message) => seen.push(`${id}: ${message.params.n}`) && CLAIMED,
      ),
    arrive: (...messages) => input.write(messages.map((message) => `${JSON.stringify(message)}\n`).join('')),
    errors: () =>
      trace.filter(({ from, msg }) => from === 'client' && msg.error).map(({ msg }) => [msg.id, msg.error.message]),
  };
}

const update = (sessionId, n) => ({ method: 'session/update', params: { sessionId, n } });
const read = (id, sessionId) => ({ id, method: 'fs/read_text_file', params: { sessionId } });

test('messages for an unknown session are held while session/new is open, and handled before its reply', async () => {
  const { open, arrive, seen } = connect();
  const opened = open().then((id) => seen.push(`opened ${id}`));
  arrive(update('s1', 1), update('s1', 2), { id: 0, result: { sessionId: 's1' } }, update('s1', 3));
  await opened;
  await expect.poll(() => seen).toEqual(['s1: 1', 's1: 2', 'opened s1', 's1: 3']);
});

test('each of two sessions that open at once gets its own', async () => {
  const { open, arrive, seen } = connect();
  const both = Promise.all([open(), open()]);
  arrive(update('a', 1), update('b', 2), { id: 1, result: { sessionId: 'b' } }, update('a', 3), {
    id: 0,
    result: { sessionId: 'a' },
  });
  expect(await both).toEqual(['a', 'b']);
  expect(seen).toEqual(['b: 2', 'a: 1', 'a: 3']);
});

test.each([
  ['succeeds', { result: { sessionId: 's1' } }],
  ['fails', { error: { code: -32603, message: 'No' } }],
])('a held request that nobody claims gets an error when session/new %s', async (_, reply) => {
  const { open, arrive, errors } = connect();
  const opened = open().catch(() => {});
  arrive(read(7, 'other'));
  await new Promise(setImmediate);
  expect(errors()).toEqual([]);
  arrive({ id: 0, ...reply });
  await opened;
  expect(errors()).toEqual([[7, 'Unknown session: other']]);
});

test('with no session/new open, a request for an unknown session fails at once', async () => {
  const { arrive, errors } = connect();
  arrive(read(7, 'other'));
  await expect.poll(errors).toEqual([[7, 'Unknown session: other']]);
});
