import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { newSandbox, SocketClient, SocketSession, startSession } from '@flybridge/driver/vitest';
import { decodeShellEvent, MAX_SHELLS, MAX_SHELLS_PER_SESSION } from '@flybridge/protocol';
import { expect, test } from 'vitest';
import { MAX_UNDRAWN_BYTES } from './shell-feed.ts';

const START = { scenario: {}, env: { SHELL: '/bin/bash' } };
const colours = { foreground: '#000000', background: '#ffffff', ansi: Array(16).fill('#808080') };
const display = { columns: 200, rows: 24, colours };

const open = (session, unlessAny = false) => session.request('shell.open', { display, unlessAny });
const list = (session) => session.request('shell.list', { folder: session.view.session.folder });

let lastStream = 0;

async function view(client, shellId) {
  const stream = ++lastStream;
  await client.request('shell.attach', { shellId, stream });
  const frames = () => client.frames.filter((frame) => frame.stream === stream);
  const events = () => frames().map(({ bytes }) => decodeShellEvent(bytes));
  /** Since the last snapshot. */
  const text = () => {
    const all = events();
    const since = all.slice(all.findLastIndex(({ type }) => type === 'snapshot'));
    return Buffer.concat(since.flatMap(({ bytes }) => bytes ?? [])).toString();
  };
  return {
    stream,
    frames,
    text,
    type: (data) => client.request('shell.input', { stream, data }),
    until: (wanted) => expect.poll(() => text().includes(wanted)).toBe(true),
    detach: () => client.request('terminal.detach', { stream }),
  };
}

test("a shell has the user's environment and nothing of the bridge's, and outlives the agent", async () => {
  const env = { SHELL: '/bin/bash', PAGER: 'more', FLYBRIDGE_ANY: '1', npm_config_prefix: '/npm' };
  const { session, sandbox } = await startSession({ scenario: {}, env });
  await session.turn('hello');
  const shell = await view(session.client, await open(session));
  await session.request('session.close', {});
  await shell.type('env > env; echo done-$?\r');
  await shell.until('done-0');
  const variables = sandbox.read('env');
  expect(variables.split('\n')).toEqual(
    expect.arrayContaining(['PAGER=more', 'TERM=xterm-256color', `PWD=${sandbox.project}`]),
  );
  expect(variables).not.toMatch(/FLYBRIDGE_|npm_config/);
  expect(variables).not.toContain(new URL(sandbox.link).hash.replace('#token=', ''));
});

test('a SHELL that does not exist falls back, and erasing takes a whole character', async () => {
  const { session, sandbox } = await startSession({ scenario: {}, env: { SHELL: '/no/such/shell' } });
  const shell = await view(session.client, await open(session));
  await shell.type('echo read-$?; head -1 > line; echo done-$?\r');
  await shell.until('read-0');
  await shell.type('aé\x7fb\r');
  await shell.until('done-0');
  expect(sandbox.read('line')).toBe('ab\n');
});

test("a folder's shells go to the session that is prompted first", async () => {
  const { session, sandbox } = await startSession(START);
  const other = await SocketSession.draft(sandbox);
  const [id, same] = await Promise.all([open(session, true), open(other, true)]);
  expect(same).toBe(id);
  await session.turn('hello');
  expect([await list(session), await list(other)]).toEqual([
    [{ id, number: 1, program: 'bash', busy: false, exit: null }],
    [],
  ]);
});

test('a query is answered once while no page shows the shell', async () => {
  const { session, sandbox } = await startSession(START);
  sandbox.write(
    'ask',
    String.raw`stty raw -echo; until [ -e go ]; do sleep 0.02; done; printf '\033[H\033[6n\033[5n'; head -c 10 > got`,
  );
  const shell = await view(session.client, await open(session));
  await shell.type('sh ask; touch done\r');
  await shell.detach();
  sandbox.write('go');
  await expect.poll(() => existsSync(join(sandbox.project, 'done'))).toBe(true);
  expect(sandbox.read('got')).toBe('\x1b[1;1R\x1b[0n');
});

test('an exited shell keeps all of its output, and takes no more input', async () => {
  const { session } = await startSession(START);
  const id = await open(session);
  const shell = await view(session.client, id);
  await shell.type('exec seq 20000\r');
  await expect.poll(() => list(session)).toMatchObject([{ exit: { exitCode: 0 }, busy: false }]);
  const later = await view(session.client, id);
  await later.type('x');
  await session.client.request('shell.display', { stream: later.stream, display: { ...display, rows: 10 } });
  expect(later.text()).toContain('19999\r\n20000');
});

test('a page that stops reading is sent a bounded amount, slows no other, and then catches up', async () => {
  const { session, sandbox } = await startSession(START);
  const id = await open(session);
  const slowPage = await SocketClient.connect(sandbox.link);
  slowPage.acknowledges = false;
  const [quick, slow] = [await view(session.client, id), await view(slowPage, id)];
  await quick.type('seq 600000; echo done-$?\r');
  await quick.until('done-0');
  const { offset, bytes } = slow.frames().at(-1);
  expect(offset + bytes.length).toBeLessThan(2 * MAX_UNDRAWN_BYTES);

  slowPage.acknowledges = true;
  slowPage.socket.send(JSON.stringify({ type: 'drawn', stream: slow.stream, offset: offset + bytes.length }));
  await slow.until('done-0');
  await slow.until('596000\r\n596001');
});

test('a long paste arrives whole, and input that nothing reads is refused in the end', async () => {
  const { session, sandbox } = await startSession(START);
  const shell = await view(session.client, await open(session));
  const paste = '0123456789'.repeat(100_000);
  await shell.type(`stty raw -echo; echo raw-$?; head -c ${paste.length} > got; echo done-$?; sleep 600\r`);
  await shell.until('raw-0');
  await shell.type(paste);
  await shell.until('done-0');
  expect(sandbox.read('got') === paste).toBe(true);
  for (let pastes = 0; pastes < 4; pastes++) await shell.type(paste);
  await expect(shell.type(paste)).rejects.toThrow('is not reading its input');
  await expect(shell.type('\x03')).resolves.toBeNull();
});

test("input counts only on the socket that shows the shell, and a size must be a screen's", async () => {
  const { session, sandbox } = await startSession(START);
  const { stream } = await view(session.client, await open(session));
  const other = await SocketClient.connect(sandbox.link);
  await expect(other.request('shell.input', { stream, data: 'x' })).rejects.toMatchObject({ code: 'not-found' });
  const huge = { stream, display: { ...display, columns: 60_000 } };
  await expect(session.client.request('shell.display', huge)).rejects.toMatchObject({ code: 'invalid' });
});

const SLEEPERS = ['sleep 701', 'sleep 702', 'sleep 703'];

test.each([
  ['it is closed', ({ session, shellId }) => session.client.request('shell.close', { shellId })],
  ['its session is archived', ({ session }) => session.request('session.archive', { archived: true })],
  ['its session is deleted', ({ session }) => session.request('session.delete', { discardWork: true })],
  ['its worktree is removed', ({ session }) => session.request('worktree.remove', { discardWork: true })],
  ['the bridge stops', ({ sandbox }) => sandbox.process.stop()],
  ['a killed bridge starts again', ({ sandbox }) => sandbox.restart('SIGKILL')],
])('a shell and all that it started end when %s', async (_, end) => {
  const sandbox = newSandbox();
  sandbox.commit();
  await sandbox.start(START);
  const session = await SocketSession.inWorktree(sandbox);
  await session.turn('hello');
  const shellId = await open(session);
  await (await view(session.client, shellId)).type('(setsid sleep 701 &); nohup sleep 702 >/dev/null & sleep 703\r');
  await expect.poll(() => sandbox.liveProcesses()).toEqual(expect.arrayContaining(SLEEPERS));
  await end({ session, sandbox, shellId });
  expect(sandbox.liveProcesses().filter((line) => /sleep|bash/.test(line))).toEqual([]);
});

test("a shell in a draft's scratch copy ends with the draft", async () => {
  const { session, sandbox } = await startSession({ agent: 'demo', env: START.env });
  await open(session);
  await expect.poll(() => sandbox.liveProcesses()).toContain('/bin/bash');
  session.client.socket.close();
  await expect.poll(() => sandbox.liveProcesses()).not.toContain('/bin/bash');
});

test('a folder that has gone is named', async () => {
  const { session, sandbox } = await startSession(START);
  await session.turn('hello');
  rmSync(sandbox.project, { recursive: true });
  await expect(open(session)).rejects.toThrow(`The folder ${sandbox.project} no longer exists`);
});

test('past the limits a shell is refused, unless one that was never used can make room', async () => {
  const { session: last, sandbox } = await startSession({ scenario: {}, env: { SHELL: '/bin/sh' } });
  const ids = [];
  while (ids.length < MAX_SHELLS) {
    const session = await SocketSession.draft(sandbox);
    await session.turn('hello');
    for (let count = 0; count < MAX_SHELLS_PER_SESSION; count++) ids.push(await open(session));
    await expect(open(session)).rejects.toThrow(`A session can have ${MAX_SHELLS_PER_SESSION} shells`);
  }
  const [used, unused] = await Promise.all(ids.map((id) => view(last.client, id)));
  await used.type('x');
  await used.detach();
  await expect(open(last)).rejects.toThrow(`The bridge runs ${MAX_SHELLS} shells`);
  await unused.detach();
  await open(last);
  await expect(view(last.client, ids[1])).rejects.toMatchObject({ code: 'not-found' });
});
