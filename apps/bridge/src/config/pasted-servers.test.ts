// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the config file's placeholders
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { knownAgents } from '../core/agents/agents.ts';
import { planLaunch } from '../core/agents/launch.ts';
import { parseConfig } from './config.ts';

beforeEach(() => void vi.stubEnv('DOCS_KEY', 'k$&1').stubEnv('DOCS_HOST', 'a.example'));
afterEach(() => void vi.unstubAllEnvs());

const read = (config) => parseConfig('/etc/fb/config.json', JSON.stringify(config));
const LOCAL = { name: 'docs', command: 'npx', args: ['docs'], env: [{ name: 'KEY', value: 'k$&1' }] };
const REMOTE = { name: 'docs', type: 'http', url: 'https://a.example/', headers: [{ name: 'Key', value: 'k$&1' }] };
const local = (KEY) => ({ command: 'npx', args: ['docs'], env: { KEY } });
const [url, headers] = [REMOTE.url, { Key: '${env:DOCS_KEY}' }];
const openCode = { type: 'local', command: ['npx', 'docs'], environment: { KEY: '{env:DOCS_KEY}' }, enabled: true };

test.each([
  ['Claude Code', { mcpServers: { docs: local('${DOCS_KEY}') } }, LOCAL],
  ['Claude Code', { mcpServers: { docs: { ...local('${DOCS_KEY:-x}'), args: ['${UNSET:-docs}'] } } }, LOCAL],
  ['Claude Code', { mcpServers: { docs: { type: 'streamable-http', url: 'https://${DOCS_HOST}/', headers } } }, REMOTE],
  ['Cline', { mcpServers: { docs: { type: 'streamableHttp', url, headers, disabled: false } } }, REMOTE],
  ['Windsurf', { mcpServers: { docs: { serverUrl: url, headers } } }, REMOTE],
  ['Gemini CLI', { mcpServers: { docs: { httpUrl: url, headers } } }, REMOTE],
  ['Gemini CLI', { mcpServers: { docs: local('$DOCS_KEY') } }, LOCAL],
  ['VS Code', { servers: { docs: { ...local(), type: 'stdio', env: { KEY: '${env:DOCS_KEY}', NONE: null } } } }, LOCAL],
  ['Zed', { context_servers: { docs: { ...local(), env: null } } }, { ...LOCAL, env: [] }],
  ['Zed', { context_servers: { docs: { command: { path: 'npx', args: ['docs'], env: { KEY: 'k$&1' } } } } }, LOCAL],
  ['OpenCode', { mcp: { docs: openCode } }, LOCAL],
  ['OpenCode', { mcp: { servers: { docs: { type: 'remote', url, headers } } } }, REMOTE],
])('a server from %s is read: %j', (_, config, server) => {
  expect(read(config)).toMatchObject({ extras: { mcpServers: [server] }, warnings: [], problems: [] });
});

test('text that only looks like a placeholder stays, and so does one that the server fills in itself', () => {
  const args = ['--header', 'Authorization:${AUTH}', '${1}', '${name%.*}', '$DOCS_KEY', '{"env":1}'];
  const { extras } = read({
    mcpServers: { docs: { command: 'mcp-remote', args, env: { AUTH: 'pa$DOCS_KEY $UNSET' } } },
  });
  expect(extras.mcpServers).toMatchObject([{ args, env: [{ value: 'pa$DOCS_KEY $UNSET' }] }]);
});

test.each([
  [{ command: 'a', args: 'b' }, 'args: expected array'],
  [{ type: 'websocket', url }, 'type: '],
  [{ url: 'ws://a.example' }, 'expected a URL that starts with http'],
  [{ settings: {} }, 'needs a "command" or a "url"'],
  ['npx docs', 'expected object'],
  [null, 'expected object'],
])('the server %j costs only itself, and is named', (bad, problem) => {
  const mcpServers = { bad, docs: local('${DOCS_KEY}') };
  const { extras, agents, problems } = read({ mcpServers, agents: { mine: { command: 'a', mcpServers } } });
  expect([extras.mcpServers, agents[0].extras.mcpServers, agents[0].unusable]).toEqual([[LOCAL], [LOCAL], undefined]);
  expect(problems).toHaveLength(2);
  for (const message of problems) expect(message).toMatch(new RegExp(`line 1, column .*mcpServers\\.bad.*${problem}`));
});

test('a bad agent costs only itself, and never starts without its proxies', async () => {
  const config = read({ agents: { gemini: { proxies: ['ask'] }, mine: { command: 'sh', env: null } } });
  const [gemini, mine] = knownAgents(config.agents, []);
  await expect(planLaunch(gemini, '/')).rejects.toThrow(
    /Gemini CLI can't be started: .*proxies\.0: expected an object/,
  );
  expect(await planLaunch(mine, '/')).toMatchObject({ name: 'mine' });
  expect(config.problems).toEqual([expect.stringContaining('agents.gemini.proxies.0')]);
});

test('an unknown key is matched with a known one only if that is near', () => {
  expect(read({ inputs: [], mcpServers: { docs: { command: 'a', autoApprove: [], arg: [] } } }).warnings).toEqual([
    expect.stringMatching(/"autoApprove" is unknown, and is ignored\.$/),
    expect.stringMatching(/"arg" is unknown.* "args"/),
    expect.stringMatching(/"inputs" is unknown, and is ignored\.$/),
  ]);
});
