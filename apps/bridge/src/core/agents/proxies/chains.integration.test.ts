import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import {
  ask,
  exampleIn,
  newSandbox,
  programs,
  repository,
  SocketSession,
  startSession,
} from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const raw = (TAG, ...args) => ({
  name: TAG,
  command: process.execPath,
  args: [programs.rawProxy, ...args],
  env: { TAG },
});

function chained(proxies, scenario = {}, sandbox = newSandbox()) {
  const agents = { mine: { name: 'Mine', ...sandbox.scenarioAgent(scenario), proxies } };
  return startSession({ agent: 'mine', config: { agents } }, sandbox);
}

const failureOf = async (session) => (await session.untilStatus('failed')).session.phase.failure;

test('a chain with both spellings carries a turn in the order of the config, and ends with its session', async () => {
  const { sandbox, session } = await chained(
    [raw('A', '_proxy'), raw('B', 'proxy'), { use: 'ask' }, raw('C', '_proxy', 'forwards-unknown')],
    { on: { 'session/prompt': [ask({ toolCallId: 'edit', title: 'Edit' }), { say: 'Got: $PROMPT' }] } },
  );
  await session.turn('Hello');
  await session.answer('Allow');
  await session.untilStatus('idle');
  expect(session.lines).toEqual(['Hello', 'Edit', 'Got: Hello A B C']);
  expect(sandbox.liveProcesses()).toHaveLength(5);
  await session.request('session.close', {});
  expect(sandbox.liveProcesses()).toEqual([]);
});

test('an agent that is stopped behind proxies still hears the cancel, and the answer to its question', async () => {
  const sandbox = newSandbox();
  const { command, args } = sandbox.scenarioAgent({ on: { Go: [ask({ toolCallId: 'a' })] } });
  const mine = {
    command: 'sh',
    args: ['-c', 'tee heard | "$@"', 'sh', command, ...args],
    proxies: [{ use: 'instructions' }, { use: 'ask' }],
  };
  const { session } = await startSession({ agent: 'mine', config: { agents: { mine } } }, sandbox);
  await session.turn('Go');
  await session.request('session.close', {});
  expect(sandbox.read('heard')).toMatch(/session\/cancel.*"outcome":"cancelled"/s);
});

test('a spawn that fails at once leaves no proxy behind', async () => {
  const { sandbox, session } = await chained([{ use: 'ask' }, { use: 'ask', env: { HUGE: 'x'.repeat(200_000) } }]);
  expect((await failureOf(session)).message).toContain('E2BIG');
  await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
});

test('a crash does not put the key of an MCP server into the conversation', async () => {
  const scenario = { on: { Go: [{ stderr: 'Refused: tok-12345678' }, { exit: 1 }] } };
  const mcpServers = { docs: { url: 'http://127.0.0.1:1/', headers: { Authorization: 'Bearer tok-12345678' } } };
  const { session } = await startSession({ scenario, config: { mcpServers } });
  await session.prompt('Go');
  expect((await failureOf(session)).detail).toBe('Refused: ••••');
});

test('a proxy that dies is named, and takes down its own session only', async () => {
  const { sandbox, session } = await chained([raw('A', 'proxy'), raw('B', '_proxy')]);
  const other = await SocketSession.draft(sandbox);
  await other.turn('One');
  await session.prompt('kill B');
  expect(await failureOf(session)).toMatchObject({
    kind: 'crash',
    message: 'The proxy “B” of Mine exited with code 7.',
    detail: 'B gives up',
  });
  await expect.poll(() => sandbox.liveProcesses()).toHaveLength(3);
  await other.turn('Two');
  expect(other.lines.at(-1)).toBe('Echo: Two A B');
  await session.turn('Again');
  expect(session.lines.at(-1)).toBe('Echo: Again A B');
});

test('an agent that dies behind proxies is named itself, and its last words arrive', async () => {
  const { session } = await chained(
    [raw('', 'proxy'), raw('', 'proxy')].map(({ name, ...rest }) => rest),
    {
      on: { Go: [{ say: 'Last words' }, { stderr: 'Out of tokens' }, { exit: 3 }] },
    },
  );
  await session.prompt('Go');
  expect(await failureOf(session)).toMatchObject({ message: 'Mine exited with code 3.', detail: 'Out of tokens' });
  expect(session.lines).toContain('Last words');
});

test.each([
  [
    { command: 'no-such-proxy' },
    'The proxy “no-such-proxy” of Mine is not installed: the command “no-such-proxy” was not found on PATH.',
  ],
  [
    { name: 'Broken', command: 'sh', args: ['-c', 'exit 2'] },
    'The proxy “Broken” of Mine exited with code 2 while starting.',
  ],
  [
    { command: process.execPath, args: [programs.demoAgent] },
    "Mine couldn't start a session: “demo-agent” is not an ACP proxy: it knows neither proxy/initialize nor _proxy/initialize",
  ],
])('the agent never runs without its proxy %j', async (proxy, message) => {
  const { sandbox, session } = await chained([{ use: 'instructions' }, proxy]);
  expect((await failureOf(session)).message).toBe(message);
  await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
});

/** A proxy that records the prompts and the answers to permission requests, and calls the tool `now` of each server. */
function spy(sandbox) {
  const script = `
    import { appendFileSync } from 'node:fs';
    import { AcpProxy } from '${programs.proxyLibrary}';
    const record = (list, value) => appendFileSync('${sandbox.root}/' + list, JSON.stringify(value) + '\\n');
    new AcpProxy()
      .onRequest('client', 'session/new', async ({ mcpServers }, { next, request }) => {
        const call = { requestId: '1', method: 'tools/call', params: { name: 'now' } };
        for (const { serverId } of mcpServers) record('tools', (await request('client', 'mcp/message', { serverId, ...call })).result);
        return next();
      })
      .onRequest('client', 'session/prompt', ({ prompt }, { next }) => {
        record('prompts', prompt.map(({ text }) => text));
        return next();
      })
      .onRequest('agent', 'session/request_permission', async (_, { next }) => {
        const reply = await next();
        record('answers', reply.outcome);
        return reply;
      })
      .run();`;
  return {
    proxy: { command: process.execPath, args: [sandbox.write(join(sandbox.root, 'spy.mjs'), script)] },
    heard: (list) => sandbox.read(join(sandbox.root, list)).trim().split('\n').map(JSON.parse),
  };
}

const wrapped = (file, text) => `<project-instructions file="${file}">\n${text}\n</project-instructions>\n\n`;

test('the instruction files go with the first prompt that is no command and is not refused', async () => {
  const sandbox = newSandbox();
  sandbox.commit({
    'AGENTS.md': 'Use tabs.\n',
    'CLAUDE.md': '\ufeffUse tabs.\r\n',
    'web/a.txt': '',
    'api/AGENTS.md': 'No.',
  });
  sandbox.write('web/GEMINI.md', Buffer.from('\ufeffGrüße\r\nbitte', 'utf16le'));
  sandbox.write('.cursorrules', 'x'.repeat(300_000));
  symlinkSync(sandbox.write(join(sandbox.home, 'key'), 'SECRET'), join(sandbox.project, 'web/AGENTS.md'));
  const { proxy, heard } = spy(sandbox);
  await chained(
    [{ use: 'instructions' }, proxy],
    { on: { Refused: [{ error: { code: -1, message: 'No' } }] } },
    sandbox,
  );
  const session = await SocketSession.draft(sandbox, 'mine', join(sandbox.project, 'web'));
  for (const text of ['/help', 'Refused', 'First', 'Second']) {
    await session.prompt(text);
    await session.until(({ session: { phase, heldPrompt } }) => heldPrompt === null && phase.name !== 'working');
  }

  const files = [wrapped('AGENTS.md', 'Use tabs.'), wrapped('web/GEMINI.md', 'Grüße\nbitte')];
  expect(heard('prompts')).toEqual([['/help'], [...files, 'Refused'], [...files, 'First'], ['Second']]);
  expect(session.lines).toContain('First');
  expect(session.view.session.notices.map(({ description }) => description)).toEqual([
    '.cursorrules is left out: the instructions would pass 256 KiB.\nweb/AGENTS.md is left out: it leads out of the project.',
  ]);
});

test('a chain is edited through the settings, and each proxy keeps its own keys', async () => {
  const { sandbox, session } = await chained([raw('A', 'proxy'), raw('B', 'proxy')]);
  const { id, name, command, args, proxies } = (await session.client.request('settings.get', {})).agents[0];
  expect(proxies.map(({ env }) => env)).toEqual([['TAG'], ['TAG']]);
  const kept = proxies.map((proxy, index) => ({
    ...proxy,
    was: { index, program: proxy.command },
    env: [{ name: 'TAG', value: null }],
  }));
  const shipped = { was: null, use: 'ask', name: '', command: '', args: [], env: [] };
  const edit = { id, name, command, args, env: [], additionalDirectories: [], systemPrompt: '' };
  await session.client.request('settings.saveAgent', { ...edit, proxies: [kept[1], shipped, kept[0]] });
  await session.client.request('settings.saveAgent', edit);
  expect(JSON.parse(sandbox.read(sandbox.configFile)).agents.mine.proxies).toEqual([
    raw('B', 'proxy'),
    { use: 'ask' },
    raw('A', 'proxy'),
  ]);
  await expect(session.client.request('settings.saveAgent', { ...edit, proxies: kept })).rejects.toThrow(
    'TAG has no value',
  );
  const next = await SocketSession.draft(sandbox);
  await next.turn('Hi');
  expect(next.lines.at(-1)).toBe('Echo: Hi B A');
});

test('the example of the manual changes a prompt, answers a request, and provides a tool', async () => {
  const sandbox = newSandbox();
  const script = sandbox.write(join(sandbox.home, 'proxies/house-rules.mjs'), exampleIn('extending.md', 'js'));
  mkdirSync(join(script, '../node_modules'));
  symlinkSync(repository, join(script, '../node_modules/flybridge'));
  const steps = [
    { say: 'Told: $PROMPT' },
    ask({ toolCallId: 'a', kind: 'delete' }),
    ask({ toolCallId: 'b', title: 'Edit' }),
  ];
  const { proxy, heard } = spy(sandbox);
  const { session } = await chained(
    [{ command: 'node', args: ['~/proxies/house-rules.mjs'] }, proxy],
    { on: { 'session/prompt': steps } },
    sandbox,
  );
  await session.turn('Tidy up');
  expect(session.lines).toEqual(['Tidy up', 'Told: Answer briefly.', 'Edit']);
  expect(heard('answers')).toEqual([{ outcome: 'selected', optionId: 'no' }]);
  expect(heard('tools')).toMatchObject([{ content: [{ text: expect.stringMatching(/^\d{4}-\d\d-\d\dT/) }] }]);
});

test.each([
  [
    'The proxy “Project instructions (2)” of Mine',
    { name: 'Project instructions', command: 'sleep', args: ['600'] },
    {},
  ],
  ['Mine', raw('A', 'proxy'), { on: { initialize: [{ until: 'forever' }] } }],
])('a start that hangs names %s, the last to hold the request', async (name, proxy, scenario) => {
  const sandbox = newSandbox();
  const mine = { name: 'Mine', ...sandbox.scenarioAgent(scenario), proxies: [{ use: 'instructions' }, proxy] };
  const { session } = await startSession(
    { agent: 'mine', config: { agents: { mine }, startTimeoutSeconds: 3 } },
    sandbox,
  );
  expect((await failureOf(session)).message).toBe(`${name} did not answer within 3 s.`);
});

test('a proxy whose command has its arguments in it is told where they go', async () => {
  const { session } = await chained([{ command: 'node proxy.mjs' }]);
  expect((await failureOf(session)).advice).toContain('Arguments go into “args”');
});
