import { spawn } from 'node:child_process';
import { request as httpRequest } from 'node:http';
import { Readable, Writable } from 'node:stream';
import { fromMcpServer } from '@agentclientprotocol/sdk/experimental/mcp-server';
import * as acp from '@agentclientprotocol/sdk/unstable';
import { programs } from '@flybridge/driver/vitest';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { ListRootsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { McpServer } from '@modelcontextprotocol/server';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as z from 'zod';
import { testChain } from '../chain/test-chain.ts';
import { AcpProxy } from '../proxy/proxy.ts';
import { provideTools } from '../proxy/tools.ts';
import { CLAIMED } from '../rpc/handler-chain.ts';
import { Peer } from '../rpc/peer.ts';

const streamOf = ({ input, output }) => acp.ndJsonStream(Writable.toWeb(output), Readable.toWeb(input));
const byName = (pairs) => Object.fromEntries(pairs.map(({ name, value }) => [name, value]));
const textOf = (result) => result.content[0].text;

/** An agent that only notes the servers that it is given. */
function plainAgent(wire, introduction) {
  const servers = [];
  const fallback = (message) => {
    servers.push(...(message.params.mcpServers ?? []));
    message.respond?.(message.method === 'initialize' ? introduction : { sessionId: 's1' });
    return CLAIMED;
  };
  new Peer({ ...wire, fallback });
  return servers;
}

const v1 = (mcpCapabilities) => ({ protocolVersion: 1, agentCapabilities: { mcpCapabilities } });

async function openSession(wire) {
  const client = new Peer(wire);
  const introduction = await client.request('initialize', { protocolVersion: 1 });
  await client.request('session/new', { cwd: '/project', mcpServers: [] });
  return { client, introduction };
}

/** The official MCP client, connected as an agent would. */
async function mcpClient(server) {
  const client = new Client({ name: 'agent', version: '1' }, { capabilities: { roots: {} } });
  client.setRequestHandler(ListRootsRequestSchema, () => ({ roots: [{ uri: 'file:///project' }] }));
  const transport = server.url
    ? new StreamableHTTPClientTransport(new URL(server.url), { requestInit: { headers: byName(server.headers) } })
    : new StdioClientTransport({ command: server.command, args: server.args, env: byName(server.env) });
  await client.connect(transport);
  onTestFinished(() => client.close());
  return Object.assign(client, { hangUp: () => transport.terminateSession?.() ?? client.close() });
}

function toolProxy(tools = {}) {
  const proxy = new AcpProxy();
  provideTools(proxy, 'ours', {
    where: {
      description: 'Tells where it is.',
      inputSchema: { type: 'object', properties: { word: { type: 'string' } }, required: ['word'] },
      run({ word }, { cwd, sessionId, progress }) {
        progress('Half way');
        return `${word} ${sessionId} ${cwd}`;
      },
    },
    ...tools,
  });
  return proxy;
}

describe.each([
  ['HTTP', { http: true }],
  ['stdio', {}],
])('bridged over %s', (_, capabilities) => {
  test('a proxy’s tool is listed and called, past another proxy', async () => {
    const wires = testChain(toolProxy(), new AcpProxy());
    const servers = plainAgent(wires.agent, v1(capabilities));
    const { introduction } = await openSession(wires.client);
    expect(introduction.agentCapabilities.mcpCapabilities).toEqual({ ...capabilities, acp: true });
    expect(servers).toMatchObject([
      capabilities.http ? { name: 'ours', type: 'http' } : { name: 'ours', command: process.execPath },
    ]);

    const mcp = await mcpClient(servers[0]);
    expect(mcp.getServerVersion().name).toBe('ours');
    expect((await mcp.listTools()).tools).toMatchObject([{ name: 'where', inputSchema: { required: ['word'] } }]);
    expect(textOf(await mcp.callTool({ name: 'where', arguments: { word: 'ü\u2028' } }))).toBe('ü\u2028 s1 /project');
    expect(await mcp.callTool({ name: 'where', arguments: { word: 1 } })).toMatchObject({
      isError: true,
      content: [{ text: expect.stringMatching(/expected string.*word/s) }],
    });
    await expect(mcp.callTool({ name: 'toString' })).rejects.toThrow('There is no tool toString');
    expect(await mcp.ping()).toEqual({});
  });

  test('a call reports progress, and is cancelled by the agent or with the turn', async () => {
    const signals = [];
    const run = (_, { signal, progress }) => {
      signals.push(signal);
      progress('Waiting');
      return new Promise((resolve) => signal.addEventListener('abort', () => resolve('Stopped')));
    };
    const wires = testChain(toolProxy({ wait: { description: 'Waits.', run } }), new AcpProxy());
    const servers = plainAgent(wires.agent, v1(capabilities));
    const { client } = await openSession(wires.client);
    const mcp = await mcpClient(servers[0]);

    const giveUp = new AbortController();
    const onprogress = ({ message }) => giveUp.abort(message);
    await expect(mcp.callTool({ name: 'wait' }, undefined, { signal: giveUp.signal, onprogress })).rejects.toThrow(
      'Waiting',
    );
    await expect.poll(() => signals[0].aborted).toBe(true);

    const cancelTurn = () => client.notify('session/cancel', { sessionId: 's1' });
    expect(textOf(await mcp.callTool({ name: 'wait' }, undefined, { onprogress: cancelTurn }))).toBe('Stopped');
  });

  test('a server that a client provides with the official SDKs is reached', async () => {
    const wires = testChain(new AcpProxy());
    const servers = plainAgent(wires.agent, v1(capabilities));
    const provider = new acp.McpOverAcpProvider();
    const { agent } = acp.client().onRequest('mcp/message', provider.handleRequest).connect(streamOf(wires.client));
    const { handler } = fromMcpServer(() => {
      const server = new McpServer({ name: 'theirs', version: '2' }, { instructions: 'Shout.' });
      server.registerTool('shout', { inputSchema: z.object({ word: z.string() }) }, ({ word }) => ({
        content: [{ type: 'text', text: word.toUpperCase() }],
      }));
      return server;
    });
    await agent.request('initialize', { protocolVersion: 1 });
    const { declaration } = provider.registerServer(agent, { name: 'theirs', handler });
    await agent.request('session/new', { cwd: '/project', mcpServers: [declaration] });

    const mcp = await mcpClient(servers[0]);
    expect([mcp.getServerVersion(), mcp.getInstructions()]).toEqual([{ name: 'theirs', version: '2' }, 'Shout.']);
    expect(textOf(await mcp.callTool({ name: 'shout', arguments: { word: 'hi' } }))).toBe('HI');
  });

  test('the older form connects, carries requests both ways, and disconnects', async () => {
    const child = spawn(process.execPath, [programs.rawProxy, '_proxy', 'old-mcp']);
    onTestFinished(() => child.kill());
    let log = '';
    child.stderr.on('data', (text) => {
      log += text;
    });
    const wires = testChain({ input: child.stdout, output: child.stdin }, new AcpProxy());
    const servers = plainAgent(wires.agent, v1(capabilities));
    await openSession(wires.client);

    const mcp = await mcpClient(servers[0]);
    await expect(mcp.listTools()).rejects.toMatchObject({ code: -32601 });
    expect(textOf(await mcp.callTool({ name: 'any' }))).toBe('Your root is file:///project');
    await mcp.hangUp();
    await expect
      .poll(() => log.trim().split(/ ?\n/))
      .toEqual([
        'mcp/connect',
        ...['initialize', 'notifications/initialized', 'tools/list', 'tools/call'].map((name) => `mcp/message ${name}`),
        'mcp/disconnect',
      ]);
  });
});

test('an agent that supports the transport gets the server as it was declared', async () => {
  const wires = testChain(toolProxy());
  const caller = new acp.McpOverAcpCaller();
  const progress = [];
  const servers = [];
  const { client } = acp
    .agent()
    .onRequest('initialize', () => v1({ acp: true, http: true }))
    .onRequest('session/new', ({ params }) => {
      servers.push(...params.mcpServers);
      return { sessionId: 's1' };
    })
    .onNotification('mcp/message', caller.handleNotification)
    .connect(streamOf(wires.agent));
  await openSession(wires.client);
  expect(servers).toEqual([{ type: 'acp', name: 'ours', serverId: expect.any(String) }]);
  const call = { name: 'where', arguments: { word: 'here' }, _meta: { progressToken: 1 } };
  const { result } = await caller.request(client, servers[0].serverId, 'tools/call', call, {
    onNotification: ({ params }) => progress.push(params.message),
  });
  expect([textOf(result), progress]).toEqual(['here s1 /project', ['Half way']]);
});

test('an agent of ACP v2 gets the server in that version’s form', async () => {
  const wires = testChain(toolProxy());
  const servers = plainAgent(wires.agent, { protocolVersion: 2, capabilities: { session: { mcp: { stdio: {} } } } });
  const { introduction } = await openSession(wires.client);
  expect(introduction.capabilities.session.mcp).toEqual({ stdio: {}, acp: {} });
  expect(servers).toMatchObject([{ type: 'stdio', name: 'ours' }]);
});

test('the endpoint is on loopback, and refuses a request or an upgrade without the secret, or from a page', async () => {
  const wires = testChain(toolProxy());
  const servers = plainAgent(wires.agent, v1({ http: true }));
  await openSession(wires.client);
  const [{ url, headers }] = servers;
  expect(new URL(url).hostname).toBe('127.0.0.1');
  const statusOf = (sent) =>
    new Promise((resolve, reject) => {
      const answered = (response) => resolve(response.destroy().statusCode);
      httpRequest(url, { headers: sent }, answered).on('upgrade', answered).on('error', reject).end();
    });
  for (const kind of [{}, { Connection: 'Upgrade', Upgrade: 'mcp' }]) {
    expect(await statusOf(kind)).toBe(401);
    expect(await statusOf({ ...kind, Authorization: 'Bearer guess' })).toBe(401);
    expect(await statusOf({ ...kind, ...byName(headers), Origin: 'https://example.com' })).toBe(403);
  }
});
