import { PassThrough } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { testChain } from '../chain/test-chain.ts';
import { ProtocolError } from '../rpc/errors.ts';
import { CLAIMED } from '../rpc/handler-chain.ts';
import { Peer } from '../rpc/peer.ts';
import { AcpProxy } from './proxy.ts';
import { provideTools } from './tools.ts';

/** Both ends answer a request with what they got, and keep the notifications. */
function connect(...proxies) {
  const echoing = (name, wire) => {
    const notes = [];
    const fallback = (message) => {
      if (message.kind === 'notification') notes.push(message.params);
      else if (message.method === '_fail') message.fail(new ProtocolError(-1, 'No', { why: [null] }));
      else message.respond({ by: name, got: message.params });
      return CLAIMED;
    };
    return Object.assign(new Peer({ ...wire, fallback }), { notes });
  };
  const { client, agent } = testChain(...proxies);
  return { client: echoing('client', client), agent: echoing('agent', agent) };
}

test('a message is matched by its method and its sender, and is changed, answered or passed on', async () => {
  const { client, agent } = connect(
    new AcpProxy()
      .onRequest('client', '_x', (params, { next }) => next([...params, 'first']))
      .onRequest('client', '_x', async (params, { next }) => ({ ...(await next([...params, 'second'])), seen: true }))
      .onRequest('agent', '_y', () => 'mine')
      .onNotification('agent', '_x', ({ n }, { next }) => n !== 2 && next({ n: n * 10 })),
  );
  expect(await client.request('_x', [])).toEqual({ by: 'agent', got: ['first', 'second'], seen: true });
  expect(await agent.request('_x', [])).toEqual({ by: 'client', got: [] });
  expect(await agent.request('_y', [])).toBe('mine');
  for (const n of [1, 2, 3]) agent.notify('_x', { n });
  expect(await client.request('_y', { _meta: { a: 1 } })).toEqual({ by: 'agent', got: { _meta: { a: 1 } } });
  expect(client.notes).toEqual([{ n: 10 }, { n: 30 }]);
  await expect(client.request('_fail', {})).rejects.toMatchObject({ code: -1, message: 'No', data: { why: [null] } });
});

test('a handler that throws costs only its own message', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const broken = () => Promise.reject(new Error('Broken'));
  const { client, agent } = connect(
    new AcpProxy()
      .onRequest('client', '_x', (_, { next }) => next())
      .onRequest('client', '_x', broken)
      .onNotification('client', '_x', broken),
  );
  client.notify('_x', { n: 1 });
  client.notify('_y', { n: 2 });
  await expect(client.request('_x', {})).rejects.toMatchObject({
    code: -32603,
    message: "A proxy's handler for _x failed: Broken",
  });
  expect(agent.notes).toEqual([{ n: 2 }]);
  expect(logged).toHaveBeenCalledWith('A handler for _x failed:', new Error('Broken'));
});

test('a handler can ask the sender of the message that it holds', async () => {
  const { client } = connect(
    new AcpProxy().onRequest('client', '_x', async (_, { next, request }) => next(await request('client', '_who', {}))),
  );
  expect(await client.request('_x', {})).toEqual({ by: 'agent', got: { by: 'client', got: {} } });
});

test('while a handler waits for a reply of its own, later messages still wait for it', async () => {
  const kept = [];
  const { client, agent } = connect(
    new AcpProxy()
      .onNotification('client', '_keep', (_, context) => kept.push(context))
      .onNotification('client', '_x', async (params, { next }) => {
        await kept[0].request('client', '_who', {});
        next(params);
      }),
  );
  for (const [n, method] of ['_keep', '_x', '_y'].entries()) client.notify(method, { n });
  await client.request('_z', {});
  expect(agent.notes).toEqual([{ n: 1 }, { n: 2 }]);
});

test('a handler that returns nothing gives the reply of next(), and without that an error', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const forgetful = (_, { next }) => void next();
  const { client } = connect(
    new AcpProxy()
      .onRequest('client', '_x', forgetful)
      .onRequest('client', '_fail', forgetful)
      .onRequest('client', '_y', () => {}),
  );
  expect(await client.request('_x', {})).toEqual({ by: 'agent', got: {} });
  await expect(client.request('_fail', {})).rejects.toThrow('No');
  await expect(client.request('_y', {})).rejects.toThrow(
    'handler for _y failed: it neither answered nor called next()',
  );
});

test('when the conductor goes, what a handler waits for is rejected', async () => {
  const [a, b] = [new PassThrough(), new PassThrough()];
  const outcome = new Promise((resolve) => {
    void new AcpProxy().onRequest('client', '_x', (_, { next }) => next().catch(resolve)).run(a, b);
  });
  a.end('{"id":1,"method":"_x"}\n');
  expect((await outcome).message).toBe('The connection was closed');
});

test('a cancellation that a proxy wraps withdraws no request of the next hop', async () => {
  const [a, b] = [new PassThrough(), new PassThrough()];
  const { agent } = testChain({ input: a, output: b });
  const heard = [];
  new Peer({ ...agent, fallback: () => CLAIMED, onTraffic: (_, line) => heard.push(JSON.parse(line).method) });
  const proxy = new Peer({ input: b, output: a });
  for (const method of ['$/cancel_request', '_after'])
    proxy.notify('proxy/successor', { method, params: { requestId: 0 } });
  await expect.poll(() => heard).toEqual(['_after']);
});

test('a handler that holds a request hears at once that it is withdrawn', async () => {
  const { client } = connect(
    new AcpProxy(),
    new AcpProxy().onRequest('client', '_x', async (_, { signal }) => {
      await expect.poll(() => signal.aborted).toBe(true);
      throw signal.reason;
    }),
  );
  await expect(client.request('_x', {}, AbortSignal.abort())).rejects.toMatchObject({ code: -32800 });
});

test('run as an agent, a proxy says how it is meant to be run', async () => {
  const [a, b] = [new PassThrough(), new PassThrough()];
  void new AcpProxy().run(a, b);
  await expect(new Peer({ input: b, output: a }).request('initialize', {})).rejects.toThrow(/This is a proxy.*--proxy/);
});

test.each([
  ['onRequest', ['session/prompt', () => {}], "must be 'client' or 'agent', but is 'session/prompt'"],
  ['onNotification', ['server', '_x', () => {}], "must be 'client' or 'agent', but is 'server'"],
  ['onRequest', ['client', () => {}], "takes the sender, a method's name and a function"],
  ['onRequest', ['agent', 'session/update', () => {}], "Use onNotification('agent', 'session/update', …)"],
  ['onNotification', ['client', 'session/prompt', () => {}], "Use onRequest('client', 'session/prompt', …)"],
  ['onRequest', ['agent', 'session/prompt', () => {}], 'session/prompt is a request from the client'],
])('%s(%j) could never match, and says so', (call, args, problem) => {
  expect(() => new AcpProxy()[call](...args)).toThrow(problem);
});

test.each(['request', 'notify'])('%s() without its peer says so', async (call) => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const { client } = connect(new AcpProxy().onRequest('client', '_x', (_, context) => context[call]('_y', {})));
  await expect(client.request('_x', {})).rejects.toThrow(`${call}() must be 'client' or 'agent'`);
});

test.each([
  ['text', ['text']],
  [{ n: 1 }, ['{"n":1}']],
  [0, ['0']],
  [null, ['null']],
  [undefined, []],
])('a tool that returns %j answers with the texts %j', async (returned, texts) => {
  const proxy = new AcpProxy();
  provideTools(proxy, 'mine', { get: { description: 'Gets it.', run: async () => returned } });
  const caller = new AcpProxy().onRequest('client', 'session/new', ({ mcpServers: [{ serverId }] }, { request }) =>
    request('client', 'mcp/message', { serverId, requestId: '1', method: 'tools/call', params: { name: 'get' } }),
  );
  const { result } = await connect(proxy, caller).client.request('session/new', {});
  expect(result.content).toEqual(texts.map((text) => ({ type: 'text', text })));
});
