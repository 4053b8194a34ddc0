import { existsSync, lstatSync, mkdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { newSandbox, SocketClient, startSession } from '@flybridge/driver/vitest';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';

const AGENT = {
  id: null,
  name: 'Mine',
  command: 'mine',
  args: [],
  env: [],
  additionalDirectories: [],
  systemPrompt: '',
};
const SERVER = {
  was: null,
  name: 'docs',
  agentId: null,
  type: 'http',
  command: '',
  args: [],
  url: 'https://a.example/',
  secrets: [],
};

async function start(content, sandbox = newSandbox()) {
  if (content !== undefined) sandbox.write(sandbox.configFile, content);
  await sandbox.start();
  return {
    sandbox,
    client: await SocketClient.connect(sandbox.link),
    written: () => parse(sandbox.read(sandbox.configFile)),
  };
}

test('secret values are kept through an edit, and never sent to a page', async () => {
  const agents = { zed: { command: 'zed', env: { KEY: 'SECRET-1', GONE: 'SECRET-2' }, future: true } };
  const { client, written } = await start(
    JSON.stringify({
      agent_servers: agents,
      mcpServers: { docs: { url: 'https://a.example/', headers: { Auth: 'SECRET-3' } } },
    }),
  );
  expect(await client.request('settings.get', {})).toMatchObject({
    agents: [{ id: 'zed', env: ['KEY', 'GONE'] }],
    mcpServers: [{ secrets: ['Auth'] }],
  });
  await client.request('settings.saveAgent', {
    ...AGENT,
    id: 'zed',
    env: [
      { name: 'KEY', value: null },
      { name: 'NEW', value: 'SECRET-4' },
    ],
  });
  await client.request('settings.saveMcpServer', {
    ...SERVER,
    was: { name: 'docs', agentId: null },
    name: 'moved',
    agentId: 'gemini',
    secrets: [{ name: 'Auth', value: null }],
  });
  expect(written()).toEqual({
    agent_servers: { zed: { name: 'Mine', command: 'mine', env: { KEY: 'SECRET-1', NEW: 'SECRET-4' }, future: true } },
    mcpServers: {},
    agents: {
      gemini: { mcpServers: { moved: { url: 'https://a.example/', headers: { Auth: 'SECRET-3' } } } },
    },
  });
  await Promise.all(['settings.get', 'agents.list'].map((method) => client.request(method, {})));
  expect(JSON.stringify(client.received)).not.toContain('SECRET');
});

test('a renamed server keeps its comments, and its variables never become headers', async () => {
  const { client, sandbox, written } = await start(
    '{ "mcpServers": { "old": {\n// Ours\n"command": "docs", "env": { "KEY": "SECRET" } } } }',
  );
  const edit = { ...SERVER, was: { name: 'old', agentId: null }, secrets: [{ name: 'KEY', value: null }] };
  await expect(client.request('settings.saveMcpServer', edit)).rejects.toThrow(/KEY has no value/);
  await client.request('settings.saveMcpServer', { ...edit, type: 'stdio', command: 'docs' });
  expect(written()).toEqual({ mcpServers: { docs: { command: 'docs', env: { KEY: 'SECRET' } } } });
  expect(sandbox.read(sandbox.configFile)).toContain('// Ours');
});

test('a file that is a link, in UTF-16 with CRLF, stays so', async () => {
  const sandbox = newSandbox();
  const real = sandbox.write('../dotfiles/flybridge.json', Buffer.from('\ufeff{\r\n  // Mine\r\n}\r\n', 'utf16le'));
  mkdirSync(dirname(sandbox.configFile), { recursive: true });
  symlinkSync(real, sandbox.configFile);
  const { client } = await start(undefined, sandbox);
  await client.request('settings.saveDirectories', { directories: ['~/lib'] });
  expect(lstatSync(sandbox.configFile).isSymbolicLink()).toBe(true);
  const text = readFileSync(real, 'utf16le');
  expect(text).toMatch(/^\ufeff\{\r\n.*"~\/lib".*\/\/ Mine\r\n/s);
  expect(text).not.toMatch(/(?<!\r)\n/);
});

test('a first save creates a private file, and a new agent never takes the id of another', async () => {
  const { client, sandbox } = await start();
  expect(await client.request('settings.saveAgent', { ...AGENT, name: 'Gemini' })).toBe('gemini-2');
  expect(statSync(sandbox.configFile).mode & 0o777).toBe(0o600);
  await client.request('settings.saveMcpServer', SERVER);
  await expect(client.request('settings.saveMcpServer', SERVER)).rejects.toThrow(/already an MCP server/);
});

test('while the file is broken, the last good settings hold and nothing is written over it', async () => {
  const { client, sandbox } = await start('{"agents": {"mine": {"command": "mine"}}}');
  sandbox.write(sandbox.configFile, '{"agents": {');
  await expect
    .poll(() => client.request('settings.get', {}))
    .toMatchObject({ problem: expect.stringContaining('line 1'), agents: [{ id: 'mine' }] });
  await expect(client.request('settings.saveAgent', AGENT)).rejects.toThrow(/Nothing was saved/);
  expect(sandbox.read(sandbox.configFile)).toBe('{"agents": {');
});

test('a save without a change writes nothing, not even a first file', async () => {
  const { client, sandbox } = await start();
  await client.request('settings.saveAgent', { ...AGENT, id: 'gemini', name: 'Gemini CLI', command: '', proxies: [] });
  await client.request('settings.saveDirectories', { directories: [] });
  expect(existsSync(sandbox.configFile)).toBe(false);
});

test('the sessions of a removed agent go on once an agent is added with the id that they name', async () => {
  const sandbox = newSandbox();
  const { command, args } = sandbox.scenarioAgent({ on: { again: [{ say: 'Back' }] } });
  const config = { agents: { old_one: { name: 'Mine', command, args } } };
  const { session } = await startSession({ agent: 'old_one', config }, sandbox);
  await session.turn('go');
  await session.client.request('settings.removeAgent', { id: 'old_one' });
  await session.restart();
  await expect.poll(() => session.view.session.phase.failure?.advice).toContain('“old_one”');
  const add = (newId) => session.client.request('settings.saveAgent', { ...AGENT, command, args, newId });
  await expect(add('gemini')).rejects.toThrow('Gemini CLI has the id “gemini” already');
  expect(await add('old_one')).toBe('old_one');
  await session.restart();
  await session.turn('again');
  expect(session.lines.at(-1)).toBe('Back');
});
