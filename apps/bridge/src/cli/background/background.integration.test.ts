import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ask, installBuild, newSandbox, SocketClient, SocketSession, update } from '@flybridge/driver/vitest';
import { decodeShellEvent } from '@flybridge/protocol';
import { expect, test } from 'vitest';

const RESTORES = { agentCapabilities: { sessionCapabilities: { resume: {} } } };
const colours = { foreground: '#000000', background: '#ffffff', ansi: Array(16).fill('#808080') };
const until = (file) => [{ say: 'Began. ' }, { untilFile: `../${file}` }, { say: 'Ended.' }];

/** A background bridge of version 1.0.0, from an installation that the test can replace. */
async function installed(on = {}, options = {}) {
  const sandbox = newSandbox();
  const install = (version, prelude) => installBuild(join(sandbox.root, 'installed'), version, prelude);
  const command = install('1.0.0');
  const env = { SHELL: '/bin/bash', ...options.env };
  await options.prepare?.(sandbox);
  await sandbox.startInBackground({ scenario: { initialize: RESTORES, on }, command, env });
  const cli = (...args) => sandbox.command(args, { command, env });
  const status = async () => JSON.parse((await cli('status', '--json')).stdout);
  return { sandbox, install, cli, status, restart: (...args) => sandbox.run(['restart', ...args], { command, env }) };
}

async function shellOf(client, shellId, stream) {
  await client.request('shell.attach', { shellId, stream });
  const frames = () => client.frames.filter((frame) => frame.stream === stream);
  const text = () => Buffer.concat(frames().flatMap(({ bytes }) => decodeShellEvent(bytes).bytes ?? [])).toString();
  return { text, type: (data) => client.request('shell.input', { stream, data }) };
}

test('start returns, agents get the login shell’s tools, the log has no secret, and stop ends everything', async () => {
  const prepare = (sandbox) => {
    sandbox.write('../.nvm/bin/tool', '#!/bin/sh\necho found', 0o755);
    sandbox.write('../.bash_profile', 'export PATH="$HOME/.nvm/bin:$PATH"');
  };
  const go = [{ shell: 'tool > out; env | grep FLYBRIDGE_ROLE >> out; true' }, { detach: 'sleep 975' }];
  const { sandbox, cli, status } = await installed({ go }, { prepare });
  expect(await sandbox.process.exited).toBe(0);
  await (await SocketSession.draft(sandbox)).turn('go');
  expect(sandbox.read('out')).toBe('found\n');
  const { pid, ...rest } = await status();
  expect(rest).toMatchObject({ version: '1.0.0', url: sandbox.link.replace(/#.*/, ''), mode: 'background' });
  expect((await cli('start')).stdout).toContain('already running');
  expect((await status()).pid).toBe(pid);
  expect(await cli('stop')).toMatchObject({ status: 0, stdout: 'Flybridge has stopped.\n' });
  // The supervisor frees the data folder a moment before it exits.
  await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
  expect((await cli('status')).status).toBe(1);
  expect(sandbox.read(rest.logFile)).not.toContain(sandbox.link.replace(/.*=/, ''));
});

test('a start that fails says why, and leaves nothing running', async () => {
  const other = newSandbox();
  await other.start();
  const sandbox = newSandbox();
  const { status, stderr } = await sandbox.command(['start', '--port', String(other.port)]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`Port ${other.port} on 127.0.0.1 is already in use`)]);
  await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
  expect(await other.command(['restart'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('flybridge start'),
  });
});

test('an upgrade over three turns, a queue and an open question cuts, loses and doubles nothing', async () => {
  const asking = [ask({ toolCallId: 't', title: 'Delete it' }), { say: 'Deleted.' }];
  const on = { a: until('a'), b: until('b'), c: asking, 'session/prompt': [{ say: 'Did $PROMPT.' }] };
  const { sandbox, install, cli, status, restart } = await installed(on);
  const sessions = [];
  for (const text of ['a', 'b', 'c']) {
    sessions.push(await SocketSession.draft(sandbox));
    await sessions.at(-1).prompt(text);
  }
  const [a, b, c] = sessions;
  await c.untilStatus('waiting');
  for (const text of ['a2', 'a3']) await a.enqueue(text);
  const shellId = await b.request('shell.open', { display: { columns: 100, rows: 24, colours }, unlessAny: false });
  const shell = await shellOf(b.client, shellId, 1);
  await shell.type('mkdir deep; cd deep; echo earlier-$((6*7)); sleep 974\r');
  await expect.poll(shell.text).toContain('earlier-42');
  const before = await status();

  rmSync(join(sandbox.root, 'installed'), { recursive: true });
  const [asset] = /assets\/\S+\.js/.exec(await (await fetch(sandbox.link)).text());
  expect((await fetch(new URL(asset, sandbox.link))).status).toBe(200);
  install('2.0.0');
  expect(await cli('status')).toMatchObject({
    stdout: expect.stringContaining('Version 2.0.0 is ready'),
    stderr: expect.stringContaining('The bridge runs Flybridge 1.0.0, and this client is 2.0.0'),
  });
  const restarting = restart();
  await expect.poll(() => restarting.stderr).toMatch(/Will end: A shell in “b”, which runs sleep/);
  for (const words of [`a (${a.sessionId})`, `b (${b.sessionId})`, `c (${c.sessionId}), which needs your answer`])
    await expect.poll(() => restarting.stderr).toContain(`Waiting for: ${words}`);
  const d = await SocketSession.draft(sandbox);
  await d.enqueue('d');
  const script = sandbox.run(['run', 'e'], {
    command: [process.execPath, join(sandbox.root, 'installed/dist/flybridge.js')],
  });
  await expect.poll(() => script.stderr).toContain('Waiting for the bridge to restart');
  for (const file of ['a', 'b']) sandbox.write(`../${file}`);
  await Promise.all([a, d].map((session) => session.until((view) => view.session.waitsFor === 'restart')));
  expect([sandbox.prompts().sort(), (await status()).pid]).toEqual([['a', 'b', 'c'], before.pid]);
  await c.answer('Allow');

  expect([await restarting.exited, restarting.stdout]).toEqual([
    0,
    expect.stringContaining('Flybridge 2.0.0 has taken over'),
  ]);
  expect([await script.exited, script.stdout]).toEqual([0, 'Did e.\n']);
  expect(await status()).toMatchObject({ version: '2.0.0', url: before.url, installed: null });
  const after = await Promise.all([...sessions, d].map((session) => session.again(sandbox)));
  await expect
    .poll(() => after.map(({ lines }) => lines))
    .toEqual([
      ['a', 'Began. Ended.', 'a2', 'Did a2.', 'a3', 'Did a3.'],
      ['b', 'Began. Ended.'],
      ['c', 'Delete it', 'Deleted.'],
      ['d', 'Did d.'],
    ]);
  expect(sandbox.prompts().sort()).toEqual(['a', 'a2', 'a3', 'b', 'c', 'd', 'e']);
  expect(sandbox.sent('session/resume')).toHaveLength(1);
  const back = await shellOf(after[1].client, shellId, 1);
  await back.type('echo "in $PWD."\r');
  await expect.poll(back.text).toMatch(new RegExp(`earlier-42.*has restarted.*in ${sandbox.project}/deep\\.`, 's'));
  expect(sandbox.liveProcesses().filter((line) => line.includes('sleep 974'))).toEqual([]);
  expect(existsSync(join(sandbox.dataDir, 'restart.json'))).toBe(false);
  await expect.poll(() => readdirSync(join(sandbox.dataDir, 'versions'))).toEqual([expect.stringMatching(/^2\.0\.0-/)]);
});

test('a version that fails its check ends nothing, and one that fails after a migration gives way to the last', async () => {
  const { sandbox, install, cli, status, restart } = await installed({ a: until('a') });
  const session = await SocketSession.draft(sandbox);
  await session.prompt('a');
  await session.enqueue('queued');
  const { pid } = await status();
  const failing = (name, code) => `if (process.env.FLYBRIDGE_ROLE?.includes('"${name}"')) { ${code} }`;

  install('2.0.0', failing('check', 'throw new Error("No such module");'));
  expect(await cli('restart')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/this one goes on.*No such module/s),
  });
  expect(await status()).toMatchObject({ pid, restart: null });

  const store = JSON.stringify(join(sandbox.dataDir, 'flybridge.db'));
  const migrate = `const db = new (await import('@photostructure/sqlite')).DatabaseSync(${store});
    db.prepare('VACUUM INTO ?').run(${store} + '.format-' + db.prepare('PRAGMA user_version').get().user_version + '.backup');
    db.exec('PRAGMA user_version = 999'); throw new Error('A bad release');`;
  install('3.0.0', failing('bridge', migrate));
  const restarting = restart();
  await expect.poll(() => restarting.stderr).toContain('Waiting for');
  sandbox.write('../a');
  expect([await restarting.exited, restarting.stderr]).toEqual([
    1,
    expect.stringMatching(/the one before it runs again.*A bad release/s),
  ]);
  expect(await status()).toMatchObject({ version: '1.0.0', installed: { version: '3.0.0' } });
  const again = await session.again(sandbox);
  await expect
    .poll(() => [again.lines.slice(0, 3), sandbox.prompts()])
    .toEqual([
      ['a', 'Began. Ended.', 'queued'],
      ['a', 'queued'],
    ]);
});

test('Ctrl+C takes a restart back, and --now cuts the turn off and says so', async () => {
  const { sandbox, cli, restart } = await installed({ a: until('a') });
  const [busy, other] = [await SocketSession.draft(sandbox), await SocketSession.draft(sandbox)];
  await busy.prompt('a');
  const restarting = restart();
  await expect.poll(() => restarting.stderr).toContain('Waiting for');
  await other.enqueue('held');
  expect([await restarting.stop('SIGINT'), restarting.stderr]).toEqual([1, expect.stringContaining('cancelled')]);
  await expect.poll(() => sandbox.prompts().sort()).toEqual(['a', 'held']);
  expect(await cli('restart', '--now')).toMatchObject({ status: 0, stderr: expect.stringContaining('Cuts off: a') });
  expect((await busy.again(sandbox)).view.session.lastOutcome).toEqual({ kind: 'interrupted', by: 'shutdown' });
});

test('a restart works from Flybridge’s own terminal, and from an agent’s command', async () => {
  const line = '"$ENV{NODE}" "$HOME/../installed/dist/flybridge.js" restart --data-dir "$HOME/../data"';
  const { sandbox, status } = await installed(
    { go: [{ shell: `${line} > said` }, { say: 'Asked.' }] },
    { env: { NODE: process.execPath } },
  );
  const session = await SocketSession.draft(sandbox);
  const pids = [(await status()).pid];
  const untilRestarted = async () => {
    await expect.poll(async () => pids.includes((await status()).pid), { timeout: 60_000 }).toBe(false);
    pids.push((await status()).pid);
  };
  await session.prompt('go');
  await untilRestarted();
  const again = await session.again(sandbox);
  expect([sandbox.read('said'), again.lines]).toEqual([expect.stringContaining('once this turn'), ['go', 'Asked.']]);
  const shellId = await again.request('shell.open', { display: { columns: 200, rows: 24, colours }, unlessAny: false });
  await (await shellOf(again.client, shellId, 1)).type(`${line.replace('ENV{NODE}', 'NODE')}\r`);
  await untilRestarted();
});

test('a goal pauses between its turns, and is resumed after the restart', async () => {
  const thread = (type) => update('session_info_update', { _meta: { codex: { threadStatus: { type } } } });
  const go = [
    update('available_commands_update', { availableCommands: [{ name: 'goal', description: 'Set a goal' }] }),
    { reply: { stopReason: 'end_turn' } },
    thread('active'),
    { untilFile: '../end' },
    thread('idle'),
  ];
  const { sandbox, restart } = await installed({ '/goal Pass': go });
  const session = await SocketSession.draft(sandbox);
  await session.prompt('/goal Pass');
  await session.until(() => session.lines.includes('The agent went on by itself.'));
  const restarting = restart();
  await session.until((view) => view.session.queue.length > 0);
  sandbox.write('../end');
  expect(await restarting.exited).toBe(0);
  await expect.poll(() => sandbox.prompts()).toEqual(['/goal Pass', '/goal resume']);
  expect([sandbox.sent('_session/goal').length, sandbox.sent('session/cancel')]).toEqual([1, []]);
});

test('under a service manager the first process stays through a restart, and SIGTERM to it ends a stubborn agent too', async () => {
  const sandbox = newSandbox();
  await sandbox.start({
    scenario: { stubborn: true, on: { go: [{ until: 'forever' }] } },
    args: ['start', '--foreground'],
  });
  expect((await sandbox.command(['restart'])).status).toBe(0);
  await (await SocketSession.draft(sandbox)).prompt('go');
  await expect.poll(() => sandbox.prompts()).toEqual(['go']);
  process.kill(sandbox.process.pid, 'SIGTERM');
  expect([await sandbox.process.exited, sandbox.liveProcesses()]).toEqual([0, []]);
});

test('the log is bounded', async () => {
  const sandbox = newSandbox();
  const noisy = `if (process.env.FLYBRIDGE_ROLE?.includes('"bridge"')) for (let n = 0; n < 240; n++) await new Promise((done) => process.stderr.write('x'.repeat(65_535) + '\\n', done));`;
  await sandbox.startInBackground({ command: installBuild(join(sandbox.root, 'installed'), '1.0.0', noisy) });
  await (await SocketClient.connect(sandbox.link)).request('bridge.ping', {});
  await sandbox.command(['stop']);
  const logs = join(sandbox.dataDir, 'logs');
  const sizes = readdirSync(logs).map((name) => statSync(join(logs, name)).size / 2 ** 20);
  expect([sizes.length, Math.round(Math.max(...sizes))]).toEqual([2, 5]);
});
