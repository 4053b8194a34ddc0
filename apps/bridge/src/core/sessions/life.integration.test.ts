import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ask, call, newSandbox, programs, SocketSession, startSession } from '@flybridge/driver/vitest';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, test } from 'vitest';

const failureOf = async (session) => (await session.untilStatus('failed')).session.phase.failure;

function storedSessions(sandbox) {
  const db = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'), { readOnly: true });
  const { count } = db.prepare('SELECT count(*) AS count FROM sessions').get();
  db.close();
  return count;
}

describe('a draft', () => {
  test('starts its agent before any prompt, and leaves nothing behind when its page goes', async () => {
    const { session, sandbox } = await startSession({
      scenario: { initialize: { agentCapabilities: { sessionCapabilities: { delete: {} } } } },
    });
    await session.untilStatus('idle');
    expect(sandbox.liveProcesses()).toHaveLength(1);
    expect(await session.client.sessions()).toEqual([]);
    session.client.socket.close();
    await expect.poll(() => storedSessions(sandbox)).toBe(0);
    expect(sandbox.liveProcesses()).toEqual([]);
    expect(sandbox.sent('session/delete')).toHaveLength(1);
  });

  test("that a killed bridge left is erased at the next start, with the demo's scratch folder", async () => {
    const { session, sandbox } = await startSession({ agent: 'demo' });
    await session.untilStatus('idle');
    expect(readdirSync(join(sandbox.dataDir, 'scratch'))).toHaveLength(1);
    await sandbox.restart('SIGKILL');
    expect(storedSessions(sandbox)).toBe(0);
    expect(readdirSync(join(sandbox.dataDir, 'scratch'))).toEqual([]);
  });

  test.each([
    ['before', (update, reply) => [update, reply]],
    ['after', (update, reply) => [reply, update]],
  ])('takes an update that comes in one write just %s the reply to session/new', async (_, order) => {
    const { session } = await startSession({
      scenario: {
        on: { 'session/new': [{ together: order({ say: 'Early' }, { reply: { sessionId: '$SESSION' } }) }] },
      },
    });
    await session.until(({ entries }) => entries.length > 0);
    expect(session.lines).toEqual(['Early']);
  });
});

describe('starting an agent', () => {
  test('a missing command is reported with how to install it, and the prompt is sent once it is there', async () => {
    const sandbox = newSandbox();
    const { session } = await startSession({ agent: 'gemini', env: { PATH: join(sandbox.root, 'bin') } }, sandbox);
    await session.prompt('hello');
    expect(await failureOf(session)).toMatchObject({
      kind: 'missing-command',
      command: 'npm install -g @google/gemini-cli',
    });

    // Its launcher needs `node`, which the bridge's PATH lacks.
    sandbox.setScenario({});
    const launcher = `#!/usr/bin/env node\nprocess.argv[2] = '${sandbox.root}/scenario.json'; import('${programs.scenarioAgent}');`;
    chmodSync(sandbox.write(join(sandbox.root, 'bin/gemini'), launcher), 0o755);
    await session.restart();
    await session.untilStatus('idle');
    expect(session.lines).toEqual(['hello', 'Echo: hello']);
    expect(await session.client.request('agents.list', {})).toContainEqual(
      expect.objectContaining({ id: 'gemini', installed: true }),
    );
  });

  test('an early exit shows the status, the command, and what the agent printed', async () => {
    const { session } = await startSession({
      scenario: {
        on: { initialize: [{ raw: 'Usage: agent\n' }, { stderr: '\x1b[31mNo licence\x1b[0m' }, { exit: 3 }] },
      },
    });
    const { message, detail, command } = await failureOf(session);
    expect(message).toBe('scenario-agent exited with code 3 while starting.');
    expect(detail.split('\n').sort()).toEqual(['No licence', 'Usage: agent']);
    expect(command).toContain(programs.scenarioAgent);
  });

  test('a program that the system cannot run is reported', async () => {
    const sandbox = newSandbox();
    const { session } = await startSession(
      { agent: sandbox.write('broken', '#!/no/such/interpreter\n', 0o755) },
      sandbox,
    );
    expect((await failureOf(session)).message).toMatch(/broken.*ENOENT/);
  });

  test('gives up after the configured time, and ends the agent', async () => {
    const { session, sandbox } = await startSession({
      scenario: { on: { initialize: [{ until: 'forever' }] } },
      config: { startTimeoutSeconds: 1 },
    });
    expect((await failureOf(session)).message).toBe('scenario-agent did not answer within 1 s.');
    await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
  });

  test.each([
    [
      'another version of ACP',
      { initialize: { protocolVersion: 9 } },
      { message: expect.stringContaining('speaks version 9') },
    ],
    [
      'a need to sign in',
      {
        initialize: { authMethods: [{ id: 'key', name: 'API key' }] },
        on: { 'session/new': [{ error: { code: -32000, message: 'No key' } }] },
      },
      { kind: 'sign-in', message: expect.stringContaining('No key') },
    ],
    [
      'a reply without a session',
      { on: { 'session/new': [{ reply: null }] } },
      { message: expect.stringContaining('no sessionId') },
    ],
  ])('says so when it meets %s', async (_, scenario, failure) => {
    expect(await failureOf((await startSession({ scenario })).session)).toMatchObject(failure);
  });

  test("an agent from the config gets its variables and MCP servers, and not Claude Code's marker", async () => {
    const sandbox = newSandbox();
    sandbox.setScenario({
      initialize: { agentCapabilities: { mcpCapabilities: { http: true } } },
      on: { env: [{ say: '$ENV{KEY} $ENV{CLAUDECODE}' }] },
    });
    const mine = {
      command: process.execPath,
      args: [programs.scenarioAgent, join(sandbox.root, 'scenario.json')],
      env: { KEY: 'value' },
    };
    const mcpServers = {
      docs: { command: 'docs-mcp' },
      web: { url: 'http://127.0.0.1:1/' },
      old: { type: 'sse', url: 'http://127.0.0.1:1/' },
    };
    const { session } = await startSession(
      { agent: 'mine', config: { agents: { mine }, mcpServers }, env: { CLAUDECODE: '1' } },
      sandbox,
    );
    await session.turn('env');
    expect(session.lines.at(-1)).toBe('value (unset)');
    expect(sandbox.sent('session/new')[0].params.mcpServers.map(({ name }) => name)).toEqual(['docs', 'web']);
  });

  test('a folder that has gone is named', async () => {
    const { session, sandbox } = await startSession({ scenario: {} });
    await session.turn('hello');
    rmSync(sandbox.project, { recursive: true });
    await session.restart();
    expect((await failureOf(session)).message).toBe(`The folder ${sandbox.project} no longer exists.`);
  });
});

describe('the end of an agent', () => {
  test('a crash keeps its last words, ends what it left running, and reaches no other session', async () => {
    const { session, sandbox } = await startSession({
      scenario: {
        on: {
          go: [{ detach: 'sleep 600' }, call('t1'), { say: 'Last words' }, { stderr: 'Out of memory' }, { exit: 7 }],
        },
      },
    });
    const other = await SocketSession.draft(sandbox);
    await other.untilStatus('idle');
    await session.prompt('go');
    expect(await failureOf(session)).toMatchObject({
      kind: 'crash',
      message: 'scenario-agent exited with code 7.',
      detail: 'Out of memory',
    });
    expect(session.lines).toEqual(['go', 't1', 'Last words', 'scenario-agent exited with code 7.']);
    expect(session.entries('tool')[0].status).toBe('unfinished');
    await expect.poll(() => sandbox.liveProcesses()).toEqual([expect.stringContaining('scenario-agent')]);
    await other.turn('hello');
    expect(other.lines.at(-1)).toBe('Echo: hello');
  });

  test('a turn goes on with no page open', async () => {
    const { session, sandbox } = await startSession({
      scenario: {
        on: {
          go: [{ untilFile: '$CWD/closed' }, { say: 'Done alone' }, { touch: '$CWD/done' }],
        },
      },
    });
    await session.prompt('go');
    await session.client.request('session.detach', { sessionId: session.sessionId });
    sandbox.write('closed');
    await expect.poll(() => existsSync(join(sandbox.project, 'done'))).toBe(true);
    const later = await session.again(sandbox);
    await later.untilStatus('idle');
    expect(later.lines).toEqual(['go', 'Done alone']);
  });
});

describe('after a restart of the bridge', () => {
  async function comeBack(agentCapabilities, on = {}) {
    const { session, sandbox } = await startSession({ scenario: { initialize: { agentCapabilities }, on } });
    const { agentSessionId } = (await session.turn('one')).session;
    await sandbox.restart();
    return { session: await session.again(sandbox), sandbox, agentSessionId };
  }

  test.each(['SIGTERM', 'SIGKILL'])('by %s, all that was shown is there and the turn is marked', async (signal) => {
    const { session, sandbox } = await startSession({
      scenario: {
        on: {
          go: [
            ask({ toolCallId: 't1', title: 'Asked' }, true),
            { say: 'Half ' },
            { sleep: 50 },
            { say: 'said' },
            { until: 'forever' },
          ],
        },
      },
    });
    await session.prompt('go');
    await session.until(() => session.lines.includes('Half said'));
    await sandbox.restart(signal);
    const later = await session.again(sandbox);
    expect(later.lines).toEqual(['go', 'Asked', 'Half said', 'Flybridge stopped before the agent finished this turn.']);
    expect(later.view.session).toMatchObject({ phase: { name: 'stopped' }, questions: [] });
    expect(later.entries('tool')[0].status).toBe('unfinished');
    expect(sandbox.sent('initialize')).toHaveLength(1);
  });

  test.each([
    ['session/load', { loadSession: true }],
    ['session/resume', { loadSession: true, sessionCapabilities: { resume: {} } }],
  ])('%s restores the context, and its replay is dropped', async (method, capabilities) => {
    const replay = [{ say: 'Echo: one' }, call('replayed'), { together: [{ reply: null }, { say: 'Live again' }] }];
    const { session, sandbox, agentSessionId } = await comeBack(capabilities, { [method]: replay });
    await session.turn('two');
    expect(session.lines.join('|')).toBe('one|Echo: one|two|Live againEcho: two');
    expect(sandbox.sent(method).map(({ params }) => params)).toEqual([
      { sessionId: agentSessionId, cwd: sandbox.project, mcpServers: [] },
    ]);
    expect(session.view.session.agentSessionId).toBe(agentSessionId);
  });

  test('a failed load keeps the old id and the prompt, until the user starts afresh', async () => {
    const { session, agentSessionId } = await comeBack(
      { loadSession: true },
      { 'session/load': [{ error: { code: -32603, message: 'Lost it' } }] },
    );
    await session.prompt('two');
    expect(await failureOf(session)).toMatchObject({ kind: 'restore', message: expect.stringContaining('Lost it') });
    expect(session.view.session.agentSessionId).toBe(agentSessionId);
    await session.restart('none');
    await session.untilStatus('idle');
    expect(session.lines).toEqual([
      'one',
      'Echo: one',
      'two',
      expect.stringContaining('context was not restored'),
      'Echo: two',
    ]);
  });

  test('an agent that cannot restore starts afresh at a marker that keeps the old id', async () => {
    const { session, agentSessionId } = await comeBack({ loadSession: false });
    await session.turn('two');
    expect(session.entries('marker')).toMatchObject([
      { text: expect.stringContaining('not restored'), detail: expect.stringContaining(agentSessionId) },
    ]);
    expect(session.lines.at(-1)).toBe('Echo: two');
  });

  test('a session goes on with an agent that only an earlier --agent named', async () => {
    const { session, sandbox } = await startSession({ scenario: {} });
    await session.turn('one');
    await sandbox.process.stop();
    await sandbox.start();
    const later = await session.again(sandbox);
    await later.turn('two');
    expect(later.lines.at(-1)).toBe('Echo: two');
  });
});
