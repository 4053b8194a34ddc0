import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  newSandbox,
  runCommand,
  SocketSession,
  startRun,
  startSession,
  untilPorts,
  writeTestApp,
} from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const apps = (sandbox) => sandbox.liveProcesses().filter((line) => line.includes('app.cjs'));
const shellsOf = (session) => session.request('shell.list', { folder: session.view.session.folder });

test('the config’s commands come before the project’s, and listing them runs nothing', async () => {
  const sandbox = newSandbox();
  sandbox.write('package.json', JSON.stringify({ scripts: { lint: 'touch ran', dev: 'touch ran' } }));
  const config = {
    run: { [sandbox.project]: { api: 'touch ran', dev: 'touch ran; vite' }, '/elsewhere': { no: 'x' } },
  };
  const { session } = await startSession({ scenario: {}, config }, sandbox);
  await session.turn('hello');
  const { commands } = await session.request('run.list', {});
  expect(commands.map(({ name, command, source }) => `${name}: ${command} (${source})`)).toEqual([
    'api: touch ran (config)',
    'dev: touch ran; vite (config)',
    'lint: npm run lint (package.json)',
  ]);
  expect([await shellsOf(session), existsSync(join(sandbox.project, 'ran'))]).toEqual([[], false]);
});

test('a command runs once however often it is started, can be restarted, and keeps its exit status', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  const line = writeTestApp(sandbox);
  const [first, second] = await Promise.all([startRun(session, 'dev', line), startRun(session, 'dev', line)]);
  expect(second).toBe(first);
  await untilPorts(session, 1);
  // It was started before the first prompt, and is the session's from then on.
  await session.turn('hello');
  const socketId = async () => (await session.request('ports.list', {})).ports[0].socketId;
  const before = await socketId();
  expect(await socketId()).toBe(before);
  expect(await startRun(session, 'dev', line, true)).not.toBe(first);
  await untilPorts(session, 1);
  expect(await socketId()).not.toBe(before);
  expect(apps(sandbox)).toHaveLength(1);

  await startRun(session, 'bad', 'exit 3');
  await expect
    .poll(() => shellsOf(session))
    .toMatchObject([
      { run: { name: 'dev' }, exit: null },
      { run: { name: 'bad' }, exit: { exitCode: 3 } },
    ]);
  await startRun(session, 'bad', 'exit 0');
  await expect.poll(() => shellsOf(session)).toMatchObject([{}, { exit: { exitCode: 0 } }]);
});

test('commands end with their session and with the bridge, those that detach too', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  const line = writeTestApp(sandbox);
  const [archived, staying] = [await SocketSession.draft(sandbox), await SocketSession.draft(sandbox)];
  for (const one of [session, archived, staying]) {
    await one.turn('hello');
    await startRun(one, 'dev', `setsid ${line} & exec ${line}`);
    await untilPorts(one, 2);
  }
  await session.request('session.delete', {});
  expect(apps(sandbox)).toHaveLength(4);
  await archived.request('session.archive', { archived: true });
  expect(apps(sandbox)).toHaveLength(2);
  await sandbox.process.stop();
  expect(apps(sandbox)).toEqual([]);
});

test('each worktree has a PORT of its own, in its agent, its terminals, its set-up, its shells and its commands', async () => {
  const sandbox = newSandbox();
  const line = writeTestApp(sandbox);
  sandbox.commit();
  const note = (who) => `echo ${who} $PORT >> ports`;
  const go = [{ shell: note('agent') }, ...runCommand({ command: note('terminal') })];
  await sandbox.start({
    scenario: { on: { go } },
    config: { worktrees: { setup: note('setup') } },
    env: { PORT: '1' },
  });
  const ports = [];
  for (const name of ['One', 'Two']) {
    const session = await SocketSession.inWorktree(sandbox, { name });
    await session.turn('go');
    const { worktreePort } = await session.request('ports.list', {});
    await startRun(session, 'dev', line);
    expect(await untilPorts(session, 1)).toEqual([worktreePort]);
    const colours = { foreground: '#000000', background: '#ffffff', ansi: Array(16).fill('#000000') };
    const shellId = await session.request('shell.open', {
      unlessAny: false,
      display: { columns: 80, rows: 24, colours },
    });
    await session.client.request('shell.attach', { shellId, stream: 1 });
    await session.client.request('shell.input', { stream: 1, data: `${note('shell')}\r` });
    await expect
      .poll(() => sandbox.read(join(session.view.session.folder, 'ports')))
      .toBe(['setup', 'agent', 'terminal', 'shell'].map((who) => `${who} ${worktreePort}\n`).join(''));
    ports.push(worktreePort);
  }
  expect(ports[0]).not.toBe(ports[1]);
});

test.each([
  ['by itself', (line) => ({ detach: line })],
  ['in a terminal', (command) => ({ request: 'terminal/create', params: { command } })],
])('a server that the agent has started %s is found, and is no other session’s', async (_, start) => {
  const sandbox = newSandbox();
  const { session } = await startSession({ scenario: { on: { go: [start(writeTestApp(sandbox))] } } }, sandbox);
  const other = await SocketSession.draft(sandbox);
  await session.turn('go');
  await untilPorts(session, 1);
  expect(await session.request('ports.list', {})).toMatchObject({ ports: [{ isAgent: false }], worktreePort: null });
  expect((await other.request('ports.list', {})).ports).toEqual([]);
});
