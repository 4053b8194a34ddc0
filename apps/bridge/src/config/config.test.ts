import { homedir } from 'node:os';
import { newSandbox } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { knownAgents } from '../core/agents/agents.ts';
import { parseConfig } from './config.ts';
import { LiveConfig } from './live-config.ts';

const parse = (text) => parseConfig('/etc/fb/config.json', text);
const NO_EXTRAS = { mcpServers: [], unusedServers: [], additionalDirectories: [] };
const SAMPLE =
  '// Mine\n{\n  "agents": {\n    "mine": { "name": "Zoë’s", "command": "my-agent", "args": ["acp",], "env": { "PORT": 80 } }, /* end */\n  },\n}\n';

test.each([
  ['UTF-8', Buffer.from(SAMPLE)],
  ['a BOM and CRLF', Buffer.from(`\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${SAMPLE}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${SAMPLE}`, 'utf16le').swap16()],
  ['UTF-16 without a BOM', Buffer.from(SAMPLE, 'utf16le')],
])('a config saved as %s is read', async (_, bytes) => {
  const { agents, warnings } = (await LiveConfig.load(newSandbox().write('config.json', bytes), { required: true }))
    .current;
  expect(agents).toEqual([
    { id: 'mine', name: 'Zoë’s', command: 'my-agent', args: ['acp'], env: { PORT: '80' }, extras: NO_EXTRAS },
  ]);
  expect(warnings).toEqual([]);
});

test.each(['', '// nothing yet\n', '{}'])('%j is an empty config', (text) => {
  expect(parse(text)).toEqual({
    agents: [],
    machines: {},
    checkpointBudgetMB: 5_000,
    worktrees: { projects: [] },
    run: [],
    extras: NO_EXTRAS,
    idleStopMinutes: 30,
    maxWorkingAgents: 4,
    acpV2: false,
    registryUrl: 'https://cdn.agentclientprotocol.com/registry/v1/latest/registry.json',
    startTimeoutSeconds: 120,
    warnings: [],
    problems: [],
    written: {},
  });
});

test("Zed's agent_servers is read like agents, and an entry for a known agent needs no command", () => {
  const { agents } = parse(
    '{"agent_servers": {"z": {"type": "custom", "command": "z"}, "gemini": {"env": {"KEY": "k"}}}}',
  );
  expect(knownAgents(agents, []).slice(0, 2)).toMatchObject([
    { id: 'z', name: 'z', args: [] },
    { name: 'Gemini CLI', command: 'gemini', args: ['--acp'], env: { KEY: 'k' } },
  ]);
});

test('a path starts at the home folder or at the config file', () => {
  const { agents } = parse('{"agents": {"a": {"command": "~/bin/a", "args": ["~/x", "~y"]}, "b": {"command": "./b"}}}');
  expect(agents).toMatchObject([
    { command: `${homedir()}/bin/a`, args: [`${homedir()}/x`, '~y'] },
    { command: '/etc/fb/b' },
  ]);
});

test('an unknown key gets a warning with the nearest known one', () => {
  const { agents, warnings } = parse('{"agents": {"a": {"command": "a",\n "arg": []}}, "mcpservers": {}}');
  expect(agents).toHaveLength(1);
  expect(warnings).toEqual([
    expect.stringMatching(/line 2, column 2: .*"arg".*"args"/),
    expect.stringMatching(/"mcpservers".*"mcpServers"/),
  ]);
});

test.each([
  ['{\r\n  agents: {}\r\n}', 'line 2, column 3: unexpected text'],
  ['{"agents": {\n"a": {"command": "C:\\dir"}}}', 'line 2, column 18: a backslash'],
  ['{"startTimeoutSeconds": 0}', 'line 1, column 25: startTimeoutSeconds'],
  ['[]', 'line 1, column 1: the file: expected object'],
])('%j is refused at its line and column', (text, message) => {
  expect(() => parse(text)).toThrow(`/etc/fb/config.json, ${message}`);
});

test.each([
  [
    '{"agents": {"a": {\n  "command": "a", "args": "acp"}}}',
    'line 2, column 27: agents.a.args: expected array, received string',
  ],
  ['{"agents": {\n  "a": {"name": "A"}}}', 'line 2, column 8: agents.a: an agent needs a "command"'],
  ['{"mcpServers": {"m": {}}}', 'line 1, column 22: mcpServers.m: an MCP server needs'],
])('the entry in %j is reported at its line and column', (text, message) => {
  expect(parse(text).problems).toEqual([expect.stringContaining(`/etc/fb/config.json, ${message}`)]);
});

test('a problem that a misspelt key causes comes with the key that was meant', () => {
  expect(parse('{"agents": {"a": {"comand": "a"}}}')).toMatchObject({
    problems: [expect.stringContaining('needs a "command"')],
    warnings: [expect.stringMatching(/"comand".*nearest known key is "command"/)],
  });
});

const agentWith = (...proxies) => parse(JSON.stringify({ agents: { codex: { proxies } } })).agents[0];

test.each([
  ['instructions', 'expected an object, such as { "use": "instructions" }'],
  [{ use: 'ask', command: 'node' }, 'a proxy can’t have both'],
  [{}, 'a proxy needs either'],
])('the proxy %j is told its right form', (proxy, problem) => {
  expect(agentWith(proxy).unusable).toContain(`agents.codex.proxies.0: ${problem}`);
});

test('a proxy’s relative arguments start at the config file, and the names of instruction files do not', () => {
  const [own, shipped] = agentWith(
    { command: 'node', args: ['./p.mjs', '../rules', '.env', 'a/b'] },
    { use: 'instructions', args: ['./RULES.md'] },
  ).proxies;
  expect(own).toMatchObject({ name: 'p', args: ['/etc/fb/p.mjs', '/etc/rules', '.env', 'a/b'] });
  expect(shipped.args.at(-1)).toBe('./RULES.md');
});
