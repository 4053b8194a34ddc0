import { call, callUpdate, newSandbox, runCommand, startSession, terminal } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const create = (params) => ({ request: 'terminal/create', params });
const outputs = (sandbox) => sandbox.answers('terminal/output').map(({ result }) => result);

async function run(steps, sandbox = newSandbox()) {
  const { session } = await startSession({ scenario: { on: { go: steps } }, env: { PAGER: 'less' } }, sandbox);
  await session.turn('go');
  return { session, sandbox };
}

/** Attaches to the first terminal of a tool call, and returns a function that gives what has arrived. */
async function watch({ client, sessionId }, entry) {
  const { terminalId } = entry.body.content.find(({ type }) => type === 'terminal');
  await client.request('terminal.attach', { sessionId, terminalId, stream: entry.id, offset: 0 });
  return () =>
    Buffer.concat(client.frames.filter(({ stream }) => stream === entry.id).map(({ bytes }) => bytes)).toString();
}

test('a command runs on a real PTY, as a shell line only if it has no arguments', async () => {
  const sandbox = newSandbox();
  const spaced = sandbox.write('my tools/run it', '#!/bin/sh\necho spaced', 0o755);
  await run(
    [
      { command: 'test -t 1 && echo a && echo b; exit 3' },
      { command: 'echo', args: ['$HOME', 'a && b', '*'] },
      { command: spaced },
      { command: 'echo "$PAGER $GIT_PAGER $MINE"; pwd', env: [{ name: 'MINE', value: 'x y' }], cwd: '$CWD/my tools' },
      { command: String.raw`printf '\033[31mred\033[0m 10%%\rred 99%%\n'` },
    ].flatMap(runCommand),
    sandbox,
  );
  expect(outputs(sandbox).map(({ output }) => output)).toEqual([
    'a\nb\n',
    '$HOME a && b *\n',
    'spaced\n',
    `cat cat x y\n${sandbox.project}/my tools\n`,
    'red 99%\n',
  ]);
  expect(outputs(sandbox)[0]).toMatchObject({ truncated: false, exitStatus: { exitCode: 3, signal: null } });
});

test('a command that cannot start gives an error, or an exit status', async () => {
  const { sandbox } = await run([
    create({ command: 'no-such-program', args: ['x'] }),
    create({ command: 'ls', cwd: '$CWD/missing' }),
    create({ command: 'echo', args: ['a\0b'] }),
    ...runCommand({ command: 'no-such-program' }),
  ]);
  expect(sandbox.answers('terminal/create').map(({ error }) => error?.message)).toEqual([
    'Command not found: no-such-program',
    expect.stringContaining('There is no folder'),
    expect.stringContaining('NUL'),
    undefined,
  ]);
  expect(sandbox.answers('terminal/wait_for_exit')[0].result.exitCode).toBe(127);
});

test('output straight after the exit is whole', async () => {
  const { sandbox } = await run([{ repeat: 20, steps: runCommand({ command: 'seq 1 20000' }) }]);
  expect(outputs(sandbox).map(({ output }) => [output.length, output.slice(-6)])).toEqual(
    Array(20).fill([108_894, '20000\n']),
  );
});

test('the smaller limit wins, and the newest output is kept from a whole character on', async () => {
  const { sandbox } = await run(
    [
      { command: 'printf', args: ['ééé'], outputByteLimit: 3 },
      { command: 'printf', args: ['ééé'], outputByteLimit: 6 },
      { command: 'printf', args: ['a'], outputByteLimit: 0 },
      { command: 'yes 🙂🙂🙂🙂🙂🙂🙂🙂🙂🙂 | head -n 150000; echo end', outputByteLimit: 4_000_000_000 },
    ].flatMap(runCommand),
  );
  const [cut, exact, none, flood] = outputs(sandbox);
  expect([cut, exact, none]).toMatchObject([
    { output: 'é', truncated: true },
    { output: 'ééé', truncated: false },
    { output: '', truncated: true },
  ]);
  expect(flood.truncated).toBe(true);
  expect(flood.output.replace(/[🙂\n]/gu, '')).toBe('end');
  expect(1024 * 1024 - Buffer.byteLength(flood.output)).toBeOneOf([0, 1, 2, 3]);
});

test('kill ends the whole command and keeps the terminal, and release frees it', async () => {
  const { sandbox, session } = await run([
    create({ command: 'setsid sleep 600 & echo started; touch ready; exec yes' }),
    { untilFile: '$CWD/ready' },
    ...['kill', 'wait_for_exit', 'output', 'release', 'output'].map(terminal),
  ]);
  expect(sandbox.answers('terminal/wait_for_exit')[0].result).toEqual({ exitCode: null, signal: 'SIGTERM' });
  expect(sandbox.answers('terminal/output')).toMatchObject([
    { result: { exitStatus: { signal: 'SIGTERM' } } },
    { error: { code: -32002 } },
  ]);
  expect(sandbox.liveProcesses()).toEqual([expect.stringContaining('scenario-agent')]);
  // No tool call of the agent's showed it, so it has one of its own.
  expect(session.entries('tool')).toMatchObject([
    { toolKind: 'execute', status: 'failed', exit: { signal: 'SIGTERM' } },
  ]);
});

test('a command that is put into a tool call late is shown once, and Stop ends it', async () => {
  const { session, sandbox } = await startSession({
    scenario: {
      on: {
        go: [
          create({ command: 'sleep 600' }),
          { untilFile: '$CWD/shown' },
          call('late', { content: [{ type: 'terminal', terminalId: '$TERMINAL' }] }),
          terminal('wait_for_exit'),
        ],
      },
    },
  });
  await session.prompt('go');
  await session.until(() => session.lines.includes('sleep 600'));
  sandbox.write('shown');
  await session.until(() => session.lines.includes('late'));
  await session.cancel();
  await session.untilStatus('idle');
  expect(session.lines).toEqual(['go', 'late', 'Stopped.']);
  expect(session.entries('tool')[0].exit.signal).toBe('SIGTERM');
});

test('output that the agent reports itself is a terminal too, and is there after a restart', async () => {
  const data = (terminal_id, text) => ({ terminal_id, data: text });
  const { session, sandbox } = await run([
    call('a', { content: [{ type: 'terminal', terminalId: 'a' }], _meta: { terminal_info: { terminal_id: 'a' } } }),
    callUpdate('a', { _meta: { terminal_output: data('a', 'one\n') } }),
    callUpdate('a', { _meta: { terminal_output: data('a', 'two\0\n') } }),
    callUpdate('a', {
      status: 'completed',
      _meta: { terminal_exit: { terminal_id: 'a', exit_code: 4, signal: null } },
    }),
    call('b'),
    callUpdate('b', { _meta: { terminal_output_delta: data('b', 'delta') } }),
  ]);
  await sandbox.restart('SIGKILL');
  const later = await session.again(sandbox);
  const [a, b] = later.entries('tool');
  expect(a.exit).toEqual({ exitCode: 4, signal: null });
  await expect.poll(await watch(later, a)).toBe('one\ntwo\0\n');
  await expect.poll(await watch(later, b)).toBe('delta');
});

test('a page that does not draw gets a bounded amount, slows nothing, and then skips ahead', async () => {
  const command =
    'echo first; while [ ! -e flood ]; do sleep 0.02; done; head -c 8000000 /dev/zero | tr "\\0" x; echo last';
  const { session, sandbox } = await startSession({ scenario: { on: { go: runCommand({ command }) } } });
  await session.prompt('go');
  await session.until(() => session.entries('tool').length > 0);
  const slow = await session.again(sandbox);
  slow.client.acknowledges = false;
  const [entry] = session.entries('tool');
  const arrived = await watch(slow, entry);
  await expect.poll(arrived).toBe('first\r\n');
  sandbox.write('flood');
  await session.untilStatus('idle');
  expect(arrived().length).toBeLessThan(700_000);

  slow.client.acknowledges = true;
  const { offset, bytes } = slow.client.frames.at(-1);
  slow.client.socket.send(JSON.stringify({ type: 'drawn', stream: entry.id, offset: offset + bytes.length }));
  await expect.poll(() => arrived().endsWith('xlast\r\n')).toBe(true);
  expect(arrived().length).toBeLessThan(4_000_000);
});

test("reported output changes no call's revision, and an id that is used again gets a terminal of its own", async () => {
  const chunk = callUpdate('call_0', { _meta: { terminal_output: { terminal_id: 'call_0', data: 'x' } } });
  const turn = (repeat) => [call('call_0'), { repeat, steps: [chunk] }, callUpdate('call_0', { status: 'completed' })];
  const { session } = await startSession({ scenario: { on: { one: turn(1), many: turn(50) } } });
  await session.turn('one');
  await session.turn('many');
  const [first, second] = session.entries('tool');
  expect(second.revision).toBe(first.revision);
  await expect.poll(await watch(session, first)).toBe('x');
  await expect.poll(await watch(session, second)).toBe('x'.repeat(50));
});

test('a write or a failed command outside any tool call gets one of its own', async () => {
  const { session, sandbox } = await run([
    { request: 'fs/write_text_file', params: { path: 'a', content: 'x' } },
    create({ command: 'missing', args: ['-v'] }),
  ]);
  expect(session.entries('tool')).toMatchObject([
    { title: `Write ${sandbox.project}/a`, status: 'completed', lines: { added: 1, removed: 0 } },
    { title: 'missing -v', status: 'failed', body: { content: [{ text: 'Command not found: missing' }] } },
  ]);
});
