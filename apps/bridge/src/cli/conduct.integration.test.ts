import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Peer } from '@flybridge/acp';
import { newSandbox, nodeCommand, programs } from '@flybridge/driver/vitest';
import { expect, onTestFinished, test } from 'vitest';

const RAW = nodeCommand(programs.rawProxy, '_proxy');

function conduct(sandbox, ...args) {
  const env = { HOME: sandbox.home, PATH: '/usr/bin:/bin', TAG: 'A' };
  const child = spawn(process.execPath, [programs.flybridge, 'conduct', ...args], { cwd: sandbox.project, env });
  const run = { child, said: [], noise: [], stderr: '', exited: once(child, 'close').then(([code]) => code) };
  onTestFinished(() => child.kill() && run.exited);
  child.stderr.on('data', (text) => {
    run.stderr += text;
  });
  const client = new Peer({
    input: child.stdout,
    output: child.stdin,
    fallback: ({ params }) => ({ claimed: run.said.push(params.update.content.text) > 0 }),
    onDiagnostic: (diagnostic) => run.noise.push(diagnostic),
  });
  run.turn = async (text) => {
    // Sent together, so the second would overtake an `initialize` that has to be spelt again.
    const [, { sessionId }] = await Promise.all([
      client.request('initialize', { protocolVersion: 1 }),
      client.request('session/new', { cwd: sandbox.project, mcpServers: [] }),
    ]);
    return client.request('session/prompt', { sessionId, prompt: [{ type: 'text', text }] });
  };
  return run;
}

const agentLine = (sandbox, scenario = {}) => nodeCommand(...sandbox.scenarioAgent(scenario).args);

test.each([
  ['its input closes', (child) => child.stdin.end()],
  ['it gets SIGTERM', (child) => child.kill()],
])('it is one agent on stdio, and leaves no process when %s', async (_, end) => {
  const sandbox = newSandbox();
  const scenario = { on: { 'session/new': [{ raw: 'A banner\n' }, { stderr: 'A log' }, { detach: 'sleep 300' }] } };
  const run = conduct(
    sandbox,
    '--proxy',
    RAW,
    '--proxy',
    'instructions RULES.md',
    '--agent',
    agentLine(sandbox, scenario),
  );
  expect(await run.turn('Hi')).toEqual({ stopReason: 'end_turn' });
  expect(run.said).toEqual(['Echo: Hi A']);
  end(run.child);
  expect(await run.exited).toBe(0);
  expect([run.noise, run.stderr.trim().split('\n').sort()]).toEqual([
    [],
    ['scenario-agent: A banner', 'scenario-agent: A log'],
  ]);
  expect(sandbox.liveProcesses()).toEqual([]);
});

test('an agent from the config brings its own proxies, after those of the flags', async () => {
  const sandbox = newSandbox();
  const proxies = [{ command: process.execPath, args: [programs.rawProxy, 'proxy'], env: { TAG: 'B' } }];
  sandbox.write(sandbox.configFile, JSON.stringify({ agents: { mine: { ...sandbox.scenarioAgent({}), proxies } } }));
  const run = conduct(sandbox, '--agent', 'mine', '--proxy', RAW);
  await run.turn('Hi');
  expect(run.said).toEqual(['Echo: Hi A B']);
});

test('when a component dies, the open request and standard error name it', async () => {
  const sandbox = newSandbox();
  const run = conduct(sandbox, '--proxy', RAW, '--agent', agentLine(sandbox));
  const problem = 'The proxy “raw-proxy” of scenario-agent exited with code 7.';
  await expect(run.turn('kill A')).rejects.toThrow(problem);
  expect([await run.exited, run.stderr]).toEqual([1, `raw-proxy: A gives up\nflybridge: ${problem}\n`]);
  expect(sandbox.liveProcesses()).toEqual([]);
});

test.each([
  [[], 'conduct needs --agent'],
  [['--agent', 'nowhere'], 'the command “nowhere” was not found on PATH'],
  [['--agent', 'demo', '--proxy', 'nowhere --x'], 'The proxy “nowhere” of Demo agent (scripted) is not installed'],
  [['--agent', 'demo', '--proxy', '"open'], "Can't read the command line given to --proxy"],
])('%j is refused with the cause', async (args, cause) => {
  const run = conduct(newSandbox(), ...args);
  expect(await run.exited).toBe(1);
  expect(run.stderr).toContain(cause);
});

test('what a proxy prints to standard output spoils no message, and is logged and traced under its name', async () => {
  const sandbox = newSandbox();
  const script = `
    import { AcpProxy } from '${programs.proxyLibrary}';
    process.stdout.write('early');
    new AcpProxy().onRequest('client', 'session/prompt', (_, { next }) => {
      console.log('one\\ntwo');
      process.stdout.write('dbg');
      return next();
    }).run();`;
  const proxy = nodeCommand(sandbox.write('loud.mjs', script));
  const run = conduct(sandbox, '--proxy', proxy, '--agent', agentLine(sandbox), '--trace-dir', 'traces');
  expect(await run.turn('Hi')).toEqual({ stopReason: 'end_turn' });
  run.child.stdin.end();
  await run.exited;
  const printed = ['loud: early', 'loud: one', 'loud: two', 'loud: dbg'];
  expect(run.stderr).toBe(`${printed.join('\n')}\n`);
  const trace = sandbox.read(`traces/conduct-${run.child.pid}.jsonl`).trim().split('\n').map(JSON.parse);
  expect(trace.filter(({ from }) => from === 'stderr').map(({ msg }) => msg)).toEqual(printed);
});

test('its help lists only the flags that apply to it', () => {
  const help = execFileSync(process.execPath, [programs.flybridge, 'conduct', '--help'], { encoding: 'utf8' });
  expect(help.match(/(?<=^ {2})--[\w-]+/gm).join(' ')).toBe(
    '--proxy --agent --config --data-dir --trace-dir --log-format',
  );
});
