import { join } from 'node:path';
import { newSandbox, nodeCommand, programs, SocketSession, startSession, v2 } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

const offered = (sandbox) => sandbox.sent('initialize').map(({ params }) => params.protocolVersion);
const unsupported = (supported) => ({
  error: { code: -32022, message: 'Unsupported', data: { requested: 1, supported } },
});
const failure = async (session) => (await session.untilStatus('failed')).session.phase.failure;

describe('a v1 agent', () => {
  test.each([
    ['answers with v1', []],
    ['answers with an error', [{ error: { code: -32602, message: 'Invalid params' } }]],
    ['answers that v2 is unsupported', [unsupported([1])]],
    ['exits', [{ exit: 1 }]],
    ['gives back the number', [{ reply: { protocolVersion: 2, agentCapabilities: {} } }]],
  ])('that %s is started again as v1, with files, terminals and sign-in', async (_, steps) => {
    const go = [{ request: 'fs/read_text_file', params: { path: '$CWD/a.txt' } }];
    const { session, sandbox } = await startSession({
      config: { acpV2: true },
      scenario: { on: { 'initialize 2': steps, go } },
    });
    sandbox.write('a.txt', 'text');
    expect((await session.turn('go')).session.phase.name).toBe('idle');
    expect(offered(sandbox)).toEqual([2, 1]);
    expect(sandbox.sent('initialize')[1].params.clientCapabilities).toMatchObject({
      terminal: true,
      auth: { terminal: true },
    });
    expect(sandbox.answers('fs/read_text_file')).toEqual([{ result: { content: 'text' } }]);
    expect(session.lines).toEqual(['go']);
    expect(sandbox.liveProcesses()).toHaveLength(1);
  });

  test('that is built on the SDK completes its start', async () => {
    const { session, sandbox } = await startSession({ agent: 'demo', config: { acpV2: true } });
    expect((await session.untilStatus('idle', 'failed')).session.phase.name).toBe('idle');
    expect(offered(sandbox)).toEqual([2, 1]);
  });

  test('is not started again once its start has been cancelled', async () => {
    const on = { 'initialize 2': [{ until: 'forever' }] };
    const { session, sandbox } = await startSession({ config: { acpV2: true }, scenario: { on } });
    await expect.poll(() => offered(sandbox)).toEqual([2]);
    await session.cancel();
    await session.untilStatus('stopped');
    await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
    await sandbox.process.stop();
    expect(offered(sandbox)).toEqual([2]);
  });
});

test.each([
  [undefined, undefined, [1]],
  [undefined, true, [2, 1]],
  [true, false, [1]],
])('with acpV2 %s for all and %s for the agent, the offers are %j', async (shared, own, expected) => {
  const sandbox = newSandbox();
  const config = { acpV2: shared, agents: { mine: { ...sandbox.scenarioAgent({}), acpV2: own } } };
  const { session } = await startSession({ agent: 'mine', config }, sandbox);
  await session.untilStatus('idle');
  expect(offered(sandbox)).toEqual(expected);
});

test('an agent that speaks only v2 is told of the setting', async () => {
  const { session } = await startSession({ agent: nodeCommand(programs.v2Agent) });
  expect(await failure(session)).toMatchObject({
    message: expect.stringContaining('speaks version 2 of ACP'),
    advice: expect.stringContaining('acpV2'),
  });
});

test('an agent that speaks only v2, and fails in it, is reported with that failure', async () => {
  const on = { 'initialize 2': [{ error: { code: -32603, message: 'No disk' } }], 'initialize 1': [unsupported([2])] };
  const { session } = await startSession(v2.agent(on));
  expect((await failure(session)).message).toContain('No disk');
});

test('an agent that shares no version is reported with its own', async () => {
  const { session } = await startSession(v2.agent({ initialize: [unsupported([3, 4])] }));
  expect((await failure(session)).message).toMatch(/speaks version 3 or 4 of ACP, and Flybridge speaks version 1 or 2/);
});

test('one-off calls negotiate too', async () => {
  const sandbox = newSandbox();
  const listed = [{ reply: { sessions: [{ sessionId: 'theirs', cwd: '$CWD' }] } }];
  const old = sandbox.scenarioAgent({ on: { 'initialize 2': [{ exit: 1 }], 'session/list': listed } });
  const config = { acpV2: true, agents: { old, draft: { command: process.execPath, args: [programs.v2Agent] } } };
  await sandbox.start({ config });
  const { client } = await SocketSession.draft(sandbox, 'draft');
  expect(await client.request('sessions.ofAgent', { agentId: 'old', folder: sandbox.project })).toMatchObject([
    { agentSessionId: 'theirs' },
  ]);
  const doctor = sandbox.run(['doctor', '--trace-dir', join(sandbox.root, 'traces')]);
  expect(await doctor.exited).toBe(0);
  expect(doctor.stdout).toContain('old answers the handshake as scenario 1');
  expect(doctor.stdout).toContain('draft answers the handshake of ACP v2 as v2-agent 1');
});

test.each([
  ['v2', v2.agent({ go: v2.turn(v2.chunk('m', 'Echo: go')) }).scenario, [2]],
  ['v1', {}, [2, 1]],
  ['v1, and exits when offered v2', { on: { 'initialize 2': [{ exit: 1 }] } }, [2, 1]],
])('behind a proxy, an agent that speaks %s completes a turn', async (_, scenario, expected) => {
  const sandbox = newSandbox();
  const mine = { ...sandbox.scenarioAgent(scenario), acpV2: true, proxies: [{ use: 'instructions' }] };
  const { session } = await startSession({ agent: 'mine', config: { agents: { mine } } }, sandbox);
  expect((await session.turn('go')).session.phase.name).toBe('idle');
  expect(session.lines).toEqual(['go', 'Echo: go']);
  expect(offered(sandbox)).toEqual(expected);
  expect(sandbox.liveProcesses()).toHaveLength(2);
});
