import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { ConnectionError, ProtocolError } from './errors.ts';
import { onNotification, onRequest } from './match.ts';
import { Peer } from './peer.ts';

function connect(options = {}) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const diagnostics = [];
  const peer = new Peer({ input, output, onDiagnostic: (diagnostic) => diagnostics.push(diagnostic), ...options });
  const lines = createInterface({ input: output })[Symbol.asyncIterator]();
  return {
    peer,
    input,
    diagnostics,
    /** All the messages arrive in one chunk. */
    arrive: (...messages) =>
      input.write(messages.map((message) => `${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`).join('')),
    nextLine: async () => (await lines.next()).value,
    nextSent: async () => JSON.parse((await lines.next()).value),
  };
}

test('a reply never overtakes earlier messages, and later ones never overtake it', async () => {
  const order = [];
  const { peer, arrive } = connect({ handlers: [onNotification('note', z.string(), (name) => order.push(name))] });
  const awaitDeeply = async () => await (async () => await peer.request('ask', {}))();
  const replied = awaitDeeply().then(() => order.push('reply'));
  arrive({ method: 'note', params: 'before' }, { id: 0, result: {} }, { method: 'note', params: 'after' });
  await replied;
  await expect.poll(() => order).toEqual(['before', 'reply', 'after']);
});

test('a request that is answered slowly holds up nothing behind it', async () => {
  const { arrive, nextSent } = connect({
    handlers: [onRequest('slow', z.any(), () => new Promise(() => {})), onRequest('quick', z.any(), () => 'done')],
  });
  arrive({ id: 0, method: 'slow', params: {} }, { id: 'b', method: 'quick', params: {} });
  expect(await nextSent()).toEqual({ jsonrpc: '2.0', id: 'b', result: 'done' });
});

test("the other side's ids may overlap ours, and 0 is an id", async () => {
  const { peer, arrive, nextSent } = connect({ handlers: [onRequest('theirs', z.any(), () => 1)] });
  const ours = peer.request('ours', {});
  arrive({ id: 0, method: 'theirs', params: {} }, { id: 0, result: 2 });
  expect(await ours).toBe(2);
  expect([await nextSent(), await nextSent()]).toMatchObject([
    { id: 0, method: 'ours' },
    { id: 0, result: 1 },
  ]);
});

test('a protocol error fails one request', async () => {
  const { peer, arrive } = connect();
  const [first, second] = [peer.request('a', {}), peer.request('b', {})];
  arrive({ id: 0, error: { code: -32000, message: 'Sign in', data: { how: 'key' } } }, { id: 1, result: 'fine' });
  await expect(first).rejects.toEqual(new ProtocolError(-32000, 'Sign in', { how: 'key' }));
  expect(await second).toBe('fine');
});

test.each([
  ['params that are invalid', { n: 'one' }, { code: -32602, message: expect.stringContaining('expected number') }],
  ['a protocol error', { n: 1 }, { code: -32002, message: 'Gone', data: 7 }],
  ['any other error', { n: 2 }, { code: -32603, message: 'Broken' }],
])('a handler that meets %s fails only its request', async (_, params, error) => {
  const handler = onRequest('go', z.object({ n: z.number() }), async ({ n }) => {
    if (n > 0) throw n === 1 ? new ProtocolError(-32002, 'Gone', 7) : new Error('Broken');
    return 'fine';
  });
  const { arrive, nextSent } = connect({ handlers: [handler] });
  arrive({ id: 1, method: 'go', params });
  expect(await nextSent()).toEqual({ jsonrpc: '2.0', id: 1, error });
  arrive({ id: 2, method: 'go', params: { n: 0 } });
  expect(await nextSent()).toMatchObject({ id: 2, result: 'fine' });
});

test('a connection error rejects all that are pending, and all later ones', async () => {
  const { peer, input } = connect();
  const requests = [peer.request('a', {}), peer.request('b', {}), peer.request('c', {})];
  input.end('{"jsonrpc":"2.0","id":0,"result":"last words"}');
  expect(await Promise.allSettled(requests)).toEqual([
    { status: 'fulfilled', value: 'last words' },
    { status: 'rejected', reason: expect.any(ConnectionError) },
    { status: 'rejected', reason: expect.any(ConnectionError) },
  ]);
  await expect(peer.request('d', {})).rejects.toBeInstanceOf(ConnectionError);
});

test('lines that are not messages go to the diagnostics, and reading goes on', async () => {
  const { peer, input, arrive, diagnostics } = connect();
  const reply = peer.request('a', {});
  const noise = ['starting up', 'null', '42', '[]', '{"id":0,"level":"info"}'];
  input.write(`${noise.join('\n')}\n\r\n`);
  arrive({ id: 0, result: 'ready' });
  expect(await reply).toBe('ready');
  expect(diagnostics).toEqual(noise.map((text) => ({ type: 'noise', text })));
});

test('whoever waits on an oversize line gets an error, and the connection goes on', async () => {
  const { peer, arrive, nextSent } = connect({ maxLineBytes: 100 });
  const [first, second] = [peer.request('a', {}), peer.request('b', {})];
  const long = { id: 1, text: 'x'.repeat(200) };
  arrive(
    { method: 'note', params: long },
    { id: 'theirs', method: 'write', params: long },
    { id: 0, result: long },
    { id: 1, result: 'fine' },
  );
  await expect(first).rejects.toThrow(/not read, because it has 1 MiB/);
  expect(await second).toBe('fine');
  await nextSent();
  await nextSent();
  expect(await nextSent()).toMatchObject({ id: 'theirs', error: { code: -32600 } });
});

test('so does one whose id stands at the end of a line that is nested too deeply', async () => {
  const { peer, arrive, nextSent } = connect();
  const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
  const [first, second, third] = ['a', 'b', 'c'].map((method) => peer.request(method, {}));
  arrive(
    { result: nested(1_000), jsonrpc: '2.0', id: 0 },
    { result: nested(999), id: 1 },
    { id: 2, result: `\\"${'['.repeat(5_000)}` },
    { params: nested(1_000), method: 'write', id: 'theirs' },
  );
  await expect(first).rejects.toThrow('is nested more than 1000 levels deep');
  expect(JSON.stringify(await second)).toHaveLength(1_998);
  expect(await third).toHaveLength(5_002);
  for (const _ of [first, second, third]) await nextSent();
  expect(await nextSent()).toMatchObject({ id: 'theirs', error: { code: -32600 } });
});

test('$/cancel_request reaches the handler, and is sent for an aborted request', async () => {
  const wait = onRequest(
    'wait',
    z.any(),
    (_, { signal }) => new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason))),
  );
  const { peer, arrive, nextSent } = connect({ handlers: [wait] });
  arrive({ id: 5, method: 'wait', params: {} }, { method: '$/cancel_request', params: { requestId: 5 } });
  expect(await nextSent()).toMatchObject({ id: 5, error: { code: -32800 } });

  const ours = new AbortController();
  void peer.request('a', {}, ours.signal);
  ours.abort();
  await nextSent();
  expect(await nextSent()).toMatchObject({ method: '$/cancel_request', params: { requestId: 0 } });
});

test('line and paragraph separators are sent escaped', async () => {
  const { peer, nextLine } = connect();
  peer.notify('note', 'a\u2028b\u2029');
  expect(await nextLine()).toContain('"a\\u2028b\\u2029"');
});
