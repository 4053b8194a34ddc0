import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ask, call, editing, newId, newSandbox, programs, SocketClient, SocketSession } from '@flybridge/driver/vitest';
import { spawn as spawnPty } from 'node-pty';
import { expect, onTestFinished, test } from 'vitest';

const ASKING = [
  ask({ toolCallId: 't', title: 'Clean up', kind: 'execute', rawInput: { command: 'rm -r build\x1b[2K' } }),
  { say: 'Asked.' },
];
const ON = {
  fix: [{ say: 'Let me look.' }, ...editing('echo b > a', 'a'), { say: 'Fixed \x1b[31mit.' }],
  ask: ASKING,
  slow: [
    call('s', { kind: 'execute', status: 'in_progress', rawInput: { command: 'sleep 973' } }),
    { detach: 'sleep 973' },
    { until: 'cancel' },
  ],
  gated: [{ untilFile: '../go' }, { say: 'Through.' }],
  endless: [{ until: 'cancel' }],
  refuse: [{ reply: { stopReason: 'refusal' } }],
  crash: [{ exit: 3 }],
  'session/prompt': [{ say: 'Did $PROMPT.' }],
};

function configured() {
  const sandbox = newSandbox();
  const mine = sandbox.scenarioAgent({
    initialize: { agentCapabilities: { sessionCapabilities: { resume: {} } } },
    on: ON,
  });
  sandbox.write(sandbox.configFile, JSON.stringify({ agents: { mine } }));
  // The default port may be that of the user's own bridge.
  const cli = (...args) => sandbox.command(['--port', '0', ...args]);
  return { sandbox, cli, json: async (...args) => JSON.parse((await cli(...args, '--json')).stdout) };
}

async function running() {
  const all = configured();
  await all.sandbox.start();
  return all;
}

const ENV = (sandbox) => ({ HOME: sandbox.home, PATH: '/usr/bin:/bin' });
const runLine = (sandbox) => [process.execPath, programs.flybridge, ...sandbox.flags, 'run'].join(' ');
const sleeps = (sandbox) => sandbox.liveProcesses().some((line) => line.includes('sleep 973'));

function inTerminal(sandbox, line) {
  const pty = spawnPty('sh', ['-c', line], { cwd: sandbox.project, env: ENV(sandbox), cols: 200 });
  const terminal = { pty, screen: '', exited: new Promise((resolve) => pty.onExit(resolve)) };
  onTestFinished(() => pty.kill());
  pty.onData((text) => {
    terminal.screen += text;
  });
  return terminal;
}

test('without a bridge, run prints the answer alone, leaves no process, and its session goes on later', async () => {
  const { sandbox, cli, json } = configured();
  const { status, stdout, stderr } = await cli('run', 'fix');
  expect([status, stdout, sandbox.read('a')]).toEqual([0, 'Fixed \x1b[31mit.\n', 'b\n']);
  expect(stderr).toMatch(/^Session: http.*\nLet me look.\n• echo b > a\nChanged in .*: a\n$/);
  await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
  const [{ id, title }] = await json('sessions');
  expect(await json('run', '--session', id.slice(0, 6), 'more')).toMatchObject({
    sessionId: id,
    stopReason: 'end_turn',
    text: 'Did more.',
    changedFiles: [],
  });
  expect([title, sandbox.sent('session/resume').length, (await cli('status')).status]).toEqual(['fix', 1, 1]);
});

test('runs at once share one temporary bridge, which a detached run keeps until its end', async () => {
  const { sandbox, cli } = configured();
  const [first, second, detached] = await Promise.all([
    cli('run', 'one'),
    cli('run', 'two'),
    cli('run', '--detach', 'gated'),
  ]);
  expect([first.stdout, second.stdout, (await cli('status')).stdout]).toEqual([
    'Did one.\n',
    'Did two.\n',
    expect.stringContaining('At work: gated'),
  ]);
  sandbox.write('../go');
  await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
  expect(await cli('wait', detached.stdout.trim())).toMatchObject({ status: 0, stdout: 'Through.\n' });
});

test('flybridge makes a temporary bridge stay', async () => {
  const { sandbox, cli, json } = configured();
  const id = (await cli('run', '--detach', 'gated')).stdout.trim();
  expect((await cli()).stdout).toContain('already running');
  sandbox.write('../go');
  await cli('wait', id);
  expect(await json('status')).toMatchObject({ mode: 'background' });
});

test('the exit status is 1 for a turn that did not end normally, and 2 for wrong usage', async () => {
  const { sandbox, cli, json } = await running();
  expect(await cli('run', 'refuse')).toMatchObject({ status: 1, stderr: expect.stringContaining('refusal') });
  expect(await json('run', 'crash')).toMatchObject({ ok: false, stopReason: 'error' });
  expect(await cli('run', '--agent', 'no-such-agent', 'x')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no-such-agent'),
  });
  expect(await cli('run', '--worktree', 'x')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/git repository/),
  });
  const failing = await cli('run', '--until', 'false', '--json', 'x');
  expect([failing.status, JSON.parse(failing.stdout)]).toMatchObject([
    1,
    { stopReason: 'end_turn', check: 'failed', limit: 'rounds', rounds: 5 },
  ]);
  const before = sandbox.prompts().length;
  for (const args of [
    [],
    [' '],
    ['x', 'y'],
    ['--nope', 'x'],
    ['--timeout', 'soon', 'x'],
    ['--max-rounds', '2', 'x'],
    ['--dir', 'gone', 'x'],
    ['--session', 'a', '--worktree', 'x'],
  ])
    expect(await cli('run', ...args), args.join(' ')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/\w/),
    });
  expect(sandbox.prompts()).toHaveLength(before);
});

test('"-" reads the prompt from standard input', async () => {
  const { sandbox } = await running();
  const child = spawn(process.execPath, [programs.flybridge, ...sandbox.flags, 'run', '-'], {
    cwd: sandbox.project,
    env: ENV(sandbox),
  });
  child.stdin.end('\ufeffzwei\nZeilen ü\n');
  expect([(await once(child, 'close'))[0], sandbox.prompts()]).toEqual([0, ['zwei\nZeilen ü']]);
});

test.each(['SIGINT', 'SIGTERM', 'cancel'])('%s stops the turn and its command', async (how) => {
  const { sandbox, cli } = await running();
  const child = sandbox.run(['run', '--json', 'slow']);
  await expect.poll(() => sleeps(sandbox) && child.stderr).toContain('Session');
  if (how === 'cancel')
    expect((await cli('cancel', /sessions\/(\w+)/.exec(child.stderr)[1])).stdout).toBe('Stopped.\n');
  else process.kill(child.pid, how);
  expect([await child.exited, JSON.parse(child.stdout).stopReason, sleeps(sandbox)]).toEqual([1, 'cancelled', false]);
  expect(child.stderr).toContain('Stopped.');
});

test('--timeout stops the turn, and the result names the limit', async () => {
  const { cli, json } = await running();
  // With its agent running, the turn begins at once, however busy the machine is.
  const { sessionId } = await json('run', 'first');
  const { status, stdout, stderr } = await cli('run', '--session', sessionId, '--timeout', '1', '--json', 'endless');
  expect([status, JSON.parse(stdout), stderr]).toMatchObject([
    1,
    { stopReason: 'cancelled', limit: 'time' },
    expect.stringContaining('time limit'),
  ]);
});

test('a run outlasts a reader that leaves, and fails if its answer can’t be written', async () => {
  const { sandbox } = await running();
  const run = runLine(sandbox);
  const statuses = `exec 3>&1; { ${run} fix 2>&1; echo $? >&3; } | true; ${run} x >/dev/full; echo $?`;
  expect([sandbox.shell(statuses), sandbox.read('a')]).toEqual(['0\n1\n', 'b\n']);
});

test('a run that is sent again after its agent failed to start ends too, and reaches the agent once', async () => {
  const { sandbox, json } = configured();
  const { command, args } = JSON.parse(sandbox.read(sandbox.configFile)).agents.mine;
  const line = `[ -e "$HOME/repaired" ] && exec ${command} ${args.join(' ')}`;
  await sandbox.start({ config: { agents: { mine: { command: 'sh', args: ['-c', line] } } } });
  const { sessionId } = await json('run', '--agent', 'mine', 'x');
  expect(await json('run', '--session', sessionId, 'x')).toMatchObject({ ok: false, stopReason: 'error' });
  // A person's prompt that has not reached the agent stays in front.
  const page = await SocketSession.attach(sandbox, sessionId);
  const { agentId, folder } = page.view.session;
  const other = newId();
  await page.client.request('session.prompt', { sessionId: other, text: 'mine', draft: { agentId, folder } });
  expect(await json('run', '--session', other, 'y')).toMatchObject({
    stopReason: 'not_sent',
    summary: expect.stringContaining('still in the session’s queue'),
  });
  sandbox.write(`${sandbox.home}/repaired`);
  expect([(await json('run', '--session', sessionId, 'x')).text, sandbox.prompts()]).toEqual(['Did x.', ['x']]);
});

test('a request is answered by a rule or a page, and with nobody to ask the run ends and allows nothing', async () => {
  const { sandbox, cli } = await running();
  expect(await cli('run', 'ask')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no terminal, open page or phone to ask: rm -r build/),
  });
  expect(sandbox.answers('session/request_permission')).toEqual([{ result: { outcome: { outcome: 'cancelled' } } }]);

  const page = await SocketClient.connect(sandbox.link);
  const child = sandbox.run(['run', 'ask']);
  await expect.poll(() => child.stderr).toContain('Waiting for an answer');
  await (await SocketSession.attach(sandbox, /sessions\/(\w+)/.exec(child.stderr)[1])).answer('Allow');
  expect([await child.exited, child.stdout]).toEqual([0, 'Asked.\n']);

  await page.request('rules.save', {
    id: null,
    rule: { effect: 'deny', scope: { in: 'everywhere' }, toolKind: 'execute' },
  });
  expect(await cli('run', 'ask')).toMatchObject({ status: 0, stderr: expect.not.stringContaining('Waiting') });
});

test('a terminal shows the whole request, and takes a number but neither Enter nor what was typed ahead', async () => {
  const { sandbox } = await running();
  const terminal = inTerminal(sandbox, `exec ${runLine(sandbox)} ask`);
  const { pty, exited } = terminal;
  pty.write('1\r');
  await expect
    .poll(() => terminal.screen)
    .toMatch(/\$ rm -r build\\u\{1b\}\[2K.*1 {2}Allow.*2 {2}Reject.*Type a number/s);
  pty.write('\r7\r2\r');
  expect([(await exited).exitCode, sandbox.answers('session/request_permission')]).toEqual([
    0,
    [{ result: { outcome: { outcome: 'selected', optionId: 'no' } } }],
  ]);
});

test('closing the terminal stops the turn, and answers nothing', async () => {
  const { sandbox } = await running();
  const terminal = inTerminal(sandbox, `exec ${runLine(sandbox)} ask`);
  await expect.poll(() => terminal.screen).toContain('Type a number');
  terminal.pty.destroy();
  expect(await terminal.exited).toEqual({ exitCode: 1, signal: 0 });
  await expect
    .poll(() => sandbox.answers('session/request_permission'))
    .toEqual([{ result: { outcome: { outcome: 'cancelled' } } }]);
});

test('two runs in one terminal ask in turn, so that each answer goes to the request that is shown', async () => {
  const { sandbox } = await running();
  const terminal = inTerminal(sandbox, `${runLine(sandbox)} ask & ${runLine(sandbox)} ask; wait`);
  const { pty, exited } = terminal;
  const count = (words) => terminal.screen.split(words).length - 1;
  await expect.poll(() => [count('Another run') > 0, count('Type a number')]).toEqual([true, 1]);
  expect(count('Permission request')).toBe(1);
  pty.write('2\r');
  await expect.poll(() => count('Type a number')).toBe(2);
  pty.write('1\r');
  await exited;
  const chosen = sandbox.answers('session/request_permission').map(({ result }) => result.outcome.optionId);
  expect(chosen.sort()).toEqual(['no', 'yes']);
});

test('a run whose bridge is stopped ends with 1, and does not hang', async () => {
  const { sandbox } = await running();
  const child = sandbox.run(['run', 'gated']);
  await expect.poll(() => sandbox.prompts()).toEqual(['gated']);
  await sandbox.process.stop('SIGKILL');
  expect([await child.exited, child.stderr]).toEqual([1, expect.stringContaining('The bridge has stopped.')]);
  sandbox.kill('scenario-agent');
});

test('every command has help with an example of itself', async () => {
  const { cli } = configured();
  const names = [...(await cli('--help')).stdout.split('Commands:')[1].matchAll(/^ {2}([a-z-]+) /gm)]
    .map(([, name]) => name)
    .filter((name) => name !== 'flybridge');
  expect(names).toEqual(
    expect.arrayContaining(['start', 'status', 'restart', 'stop', 'run', 'sessions', 'wait', 'cancel']),
  );
  for (const name of names) expect((await cli(name, '--help')).stdout).toContain(`Example:\n  flybridge ${name}`);
});
