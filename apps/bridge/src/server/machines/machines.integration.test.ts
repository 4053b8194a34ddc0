import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  ask,
  askPreview,
  editing,
  enterPreview,
  fetchSignedIn,
  newId,
  newMachine,
  newSandbox,
  SocketClient,
  SocketReview,
  SocketSession,
  startRun,
  untilPorts,
  viewerOf,
  writeTestApp,
} from '@flybridge/driver/vitest';
import { decodeShellEvent, racerId } from '@flybridge/protocol';
import { expect, test } from 'vitest';

const colours = { foreground: '#000000', background: '#ffffff', ansi: Array(16).fill('#808080') };
const display = { columns: 80, rows: 24, colours };
const EDIT = { toolCallId: 'edit', title: 'Edit', kind: 'edit', locations: [{ path: '$CWD/a.txt' }] };

async function linked(on = {}, options = {}) {
  const box = newMachine({ initialize: { agentCapabilities: { promptCapabilities: { image: true } } }, on });
  box.commit({ 'a.txt': 'one\n' });
  const sandbox = newSandbox();
  await sandbox.start({ ...options, config: { machines: { box: box.spec } } });
  const draft = { machine: 'box', agentId: 'test', folder: box.project };
  const session = await SocketSession.on(sandbox, draft);
  return { box, sandbox, session, draft, client: session.client };
}

function shellText(client, stream) {
  const frames = client.frames.filter((frame) => frame.stream === stream);
  return Buffer.concat(frames.flatMap(({ bytes }) => decodeShellEvent(bytes).bytes ?? [])).toString();
}

/** The TCP ports on which the processes with this home listen. */
function portsOf({ home }) {
  const listening = ['tcp', 'tcp6']
    .filter((name) => existsSync(`/proc/net/${name}`))
    .flatMap((name) => readFileSync(`/proc/net/${name}`, 'utf8').split('\n'))
    .map((line) => line.trim().split(/\s+/))
    .filter((fields) => fields[3] === '0A');
  const sockets = readdirSync('/proc').flatMap((pid) => {
    try {
      if (!readFileSync(`/proc/${pid}/environ`, 'latin1').split('\0').includes(`HOME=${home}`)) return [];
      return readdirSync(`/proc/${pid}/fdinfo`).map(
        (fd) => /^ino:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/fdinfo/${fd}`, 'utf8'))?.[1],
      );
    } catch {
      return [];
    }
  });
  return listening
    .filter((fields) => sockets.includes(fields[9]))
    .map((fields) => Number.parseInt(fields[1].split(':')[1], 16));
}

test('it installs itself, opens no port, and does the work there: a question, an edit, a revert, files and a shell', async () => {
  const go = [ask(EDIT), ...editing('echo two > a.txt; env > ../env', 'a.txt'), { say: 'Quince.' }];
  const { box, sandbox, session, client } = await linked({ go }, { env: { LOCAL_SECRET: 'hunter2' } });
  expect(readdirSync(join(box.dataDir, 'versions'))).toHaveLength(1);
  expect([portsOf(box), portsOf(sandbox)]).toEqual([[], [sandbox.port]]);

  await session.prompt('go');
  await session.answer('Allow');
  await session.untilStatus('idle');
  expect([box.read('a.txt'), existsSync(join(sandbox.project, 'a.txt'))]).toEqual(['two\n', false]);
  expect(box.read('../env')).not.toMatch(new RegExp(`hunter2|${sandbox.link.replace(/.*=/, '')}`));

  const { sessionId } = session;
  expect(await client.sessions()).toMatchObject([{ id: sessionId, machine: 'box', folder: box.project }]);
  await expect
    .poll(async () => (await client.request('sessions.search', { query: 'quince' })).hits)
    .toMatchObject([{ sessionId }]);
  const boundaries = [0, Date.now() + 1_000];
  await expect.poll(() => client.request('usage.report', { boundaries })).toMatchObject([{ machine: 'box', turns: 1 }]);

  const review = new SocketReview(session);
  await expect.poll(() => review.lines()).toEqual(['a.txt +1 -1']);
  await review.revert('a.txt');
  expect(box.read('a.txt')).toBe('one\n');

  const large = randomBytes(3_000_000);
  box.write('large.bin', large);
  const download = await fetchSignedIn(sandbox.link, `api/sessions/${sessionId}/file?path=large.bin`);
  expect(Buffer.from(await download.arrayBuffer()).equals(large)).toBe(true);
  expect(await (await fetchSignedIn(sandbox.link, `api/sessions/${sessionId}/export/markdown`)).text()).toContain(
    'Quince.',
  );

  const shellId = await session.request('shell.open', { display, unlessAny: false });
  await client.request('shell.attach', { machine: 'box', shellId, stream: 1 });
  await client.request('shell.input', { stream: 1, data: 'echo "at $HOME"\r' });
  await expect.poll(() => shellText(client, 1)).toContain(`at ${box.home}`);
});

test('an app that runs there is shown in the preview', async () => {
  const { box, sandbox, session, client } = await linked();
  await session.turn('hello');
  await startRun(session, 'app', writeTestApp(box));
  const [port] = await untilPorts(session, 1);
  const { origin, cookie } = await enterPreview(client, sandbox.link, { sessionId: session.sessionId, port });
  const body = randomBytes(1_000_000);
  const reply = await askPreview(`${origin}/echo`, { method: 'POST', headers: { cookie }, body });
  expect(reply.body.equals(body)).toBe(true);
  const { headers } = JSON.parse((await askPreview(`${origin}/`, { headers: { cookie } })).body.toString());
  expect(headers.cookie).toBeUndefined();
});

test('an attachment goes there with its prompt, and nothing of it stays here', async () => {
  const { sandbox, session, client } = await linked();
  const body = randomBytes(200_000);
  const { blobId } = await (await fetchSignedIn(sandbox.link, 'api/blobs', { method: 'POST', body })).json();
  const uploads = [{ blobId, name: 'data.bin', mimeType: 'application/octet-stream' }];
  await client.request('session.prompt', { sessionId: session.sessionId, text: 'look', uploads });
  await session.until(({ entries }) => entries.some((entry) => entry.attachments?.length));
  const there = await fetchSignedIn(sandbox.link, `api/blobs/${blobId}?machine=box`);
  expect(Buffer.from(await there.arrayBuffer()).equals(body)).toBe(true);
  const statusHere = async () => (await fetchSignedIn(sandbox.link, `api/blobs/${blobId}`)).status;
  expect(await statusHere()).toBe(404);

  // Two drafts have the same file, and one is sent.
  for (const _ of [1, 2]) await fetchSignedIn(sandbox.link, 'api/blobs', { method: 'POST', body });
  await client.request('session.prompt', { sessionId: session.sessionId, text: 'again', uploads });
  expect(await statusHere()).toBe(200);
});

test('a session that a command makes there can be asked for as soon as the command is answered', async () => {
  const { box, sandbox, session, client } = await linked({ 'session/prompt': [{ say: 'Done.' }] });
  const attach = (sessionId) => client.request('session.attach', { sessionId, place: { at: 'end' } });
  await session.turn('first');
  await attach(await session.request('rewind.branch', { entryId: null, agentId: 'test' }));

  const body = await (await fetchSignedIn(sandbox.link, `api/sessions/${session.sessionId}/export/json`)).text();
  const query = new URLSearchParams({ machine: 'box', agentId: 'test', folder: box.project });
  const imported = await fetchSignedIn(sandbox.link, `api/sessions/import?${query}`, { method: 'POST', body });
  await attach((await imported.json()).sessionId);

  const race = {
    raceId: newId(),
    machine: 'box',
    folder: box.project,
    worktree: { from: null },
    racers: [{ agentId: 'test' }, { agentId: 'test' }],
  };
  await client.request('race.start', { race, text: 'race' });
  await Promise.all([0, 1].map((position) => attach(racerId(race.raceId, position))));
  expect((await client.sessions()).map(({ machine }) => machine)).toEqual(Array(5).fill('box'));
});

test('rules, agents and schedules are each machine’s own', async () => {
  const { box, session, client } = await linked({ go: [ask(EDIT), { say: 'Done.' }] });
  const rule = { effect: 'allow', scope: { in: 'everywhere' }, toolKind: 'edit' };
  await client.request('rules.save', { id: null, rule });
  await session.prompt('go');
  await session.answer('Reject');
  await session.untilStatus('idle');
  await client.request('rules.save', { machine: 'box', id: null, rule });
  expect((await session.turn('go')).session.questions).toEqual([]);

  const ids = async (machine) => (await client.request('agents.list', { machine })).map(({ id }) => id);
  expect([(await ids('box')).includes('test'), (await ids()).includes('test')]).toEqual([true, false]);

  const id = newId();
  const schedule = {
    name: 'Nightly',
    prompt: 'go',
    agentId: 'test',
    folder: box.project,
    cron: '0 3 * * *',
    timeZone: 'UTC',
    inWorktree: false,
  };
  await client.request('schedules.save', { machine: 'box', id, schedule });
  await client.request('schedules.run', { machine: 'box', id });
  await expect.poll(async () => (await client.sessions()).map(({ machine }) => machine)).toEqual(['box', 'box']);
  expect(await client.request('schedules.list', {})).toEqual([]);
});

test('a turn, a question and a shell outlast a cut link and a killed bridge, and what waited is done once', async () => {
  const go = [{ say: 'Began. ' }, { untilFile: '../go' }, ask(EDIT), { say: 'Ended.' }];
  const { box, sandbox, session, client } = await linked({ go, next: [{ shell: 'echo next >> ../log' }] });
  const { sessionId } = session;
  await session.prompt('go');
  const shellId = await session.request('shell.open', { display, unlessAny: false });
  await client.request('shell.attach', { machine: 'box', shellId, stream: 1 });
  await client.request('shell.input', { stream: 1, data: 'KEPT=yes; echo set$KEPT\r' });
  await expect.poll(() => shellText(client, 1)).toContain('setyes');

  box.cut();
  await client.untilMachine('box', ({ link }) => link.problem === 'No route to host');
  await expect(session.request('changes.list', { scope: 'session' })).rejects.toMatchObject({ code: 'away' });
  expect(await client.request('sessions.search', { query: 'began' })).toEqual({ hits: [], more: true });
  const promptId = newId();
  void client.request('session.prompt', { sessionId, text: 'next' }, promptId);
  box.write('../go');

  await expect.poll(() => readdirSync(join(sandbox.dataDir, 'machines'))).toHaveLength(1);
  await sandbox.restart('SIGKILL');
  const later = await SocketClient.connect(sandbox.link);
  expect(await later.sessions()).toMatchObject([{ id: sessionId, machine: 'box', title: 'go' }]);
  // As the page's outbox does, in each of two tabs.
  const resent = [1, 2].map(() =>
    SocketClient.connect(sandbox.link).then((tab) =>
      tab.request('session.prompt', { sessionId, text: 'next' }, promptId),
    ),
  );
  box.restore();
  await Promise.all(resent);

  const again = await session.again(sandbox);
  await again.answer('Allow');
  await again.until(({ session: { phase, lastPromptId } }) => lastPromptId === promptId && phase.name === 'idle');
  expect(again.lines.filter((line) => line !== 'Edit')).toEqual(['go', 'Began. ', 'Ended.', 'next']);
  expect(box.read('../log')).toBe('next\n');
  await later.request('shell.attach', { machine: 'box', shellId, stream: 2 });
  await later.request('shell.input', { stream: 2, data: 'echo still$KEPT\r' });
  await expect.poll(() => shellText(later, 2)).toContain('stillyes');
});

test('a link that has gone silent is replaced, and holds up nothing else meanwhile', async () => {
  const { box, sandbox, session, client } = await linked(
    { go: [{ say: 'There.' }] },
    { scenario: { on: { go: [{ say: 'Here.' }] } } },
  );
  await session.turn('hello');
  box.stall();
  const stalled = session.turn('go');
  const own = await SocketSession.draft(sandbox);
  await own.turn('go');
  expect([own.lines, session.lines]).toEqual([
    ['go', 'Here.'],
    ['hello', 'Echo: hello'],
  ]);
  expect(await client.sessions()).toHaveLength(2);
  await client.untilMachine('box', ({ link }) => link.name !== 'online');
  await stalled;
  expect(session.lines).toEqual(['hello', 'Echo: hello', 'go', 'There.']);
});

test('a read-only link shows one session there, and no more of the machine', async () => {
  const { sandbox, session, client, draft } = await linked({ go: [{ say: 'Done.' }] });
  await session.turn('go');
  const other = await SocketSession.on(sandbox, draft);
  await other.turn('go');
  const { path } = await session.request('shares.create', { hours: 1 });
  const viewer = await SocketClient.connect(sandbox.link, viewerOf(path));
  const attach = (params) => viewer.request('session.attach', { place: { at: 'end' }, ...params });
  await attach({ sessionId: session.sessionId });
  expect((await viewer.until(session.sessionId, Boolean)).entries).toEqual(session.view.entries);
  await expect(attach({ sessionId: other.sessionId })).rejects.toMatchObject({ code: 'forbidden' });
  await expect(viewer.request('machines.list', {})).rejects.toMatchObject({ code: 'forbidden' });
  await session.request('session.delete', { hereOnly: true });
  await expect.poll(() => client.request('shares.list', {})).toEqual([]);
});

test('a deleted session and a removed machine leave nothing here, and removing ends nothing there', async () => {
  const { box, sandbox, session, client, draft } = await linked({ waits: [{ until: 'cancel' }] });
  const folder = join(sandbox.dataDir, 'machines');
  const kept = () =>
    (existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [])
      .map((name) => sandbox.read(join(folder, name)))
      .join();
  await session.turn('quince');
  const working = await SocketSession.on(sandbox, draft);
  await working.prompt('waits');
  await expect.poll(kept).toMatch(/quince/);
  await session.request('session.delete', { hereOnly: true });
  await expect.poll(kept).toMatch(/^(?!.*quince).*waits/);

  // They would attach again, and be refused.
  for (const { client: page } of [session, working]) page.acknowledges = false;
  await client.request('machines.remove', { name: 'box' });
  await expect.poll(kept).toBe('');
  expect(await client.sessions()).toEqual([]);
  await client.request('machines.save', { isNew: true, name: 'again', spec: box.spec });
  await client.untilMachine('again');
  expect(await client.sessions()).toMatchObject([{ machine: 'again', status: 'working' }]);
});

test('run --on works there, also with no bridge running here, and sessions says where', async () => {
  const box = newMachine({ on: { go: [{ shell: 'touch made' }, { say: 'Done.' }] } });
  const sandbox = newSandbox();
  sandbox.write(sandbox.configFile, JSON.stringify({ machines: { box: box.spec } }));
  const run = (...args) => sandbox.command(['run', '--port', '0', '--agent', 'test', ...args, 'go']);
  expect(await run('--on', 'box', '--dir', '~/project')).toMatchObject({ status: 0, stdout: 'Done.\n' });
  expect(existsSync(join(box.project, 'made'))).toBe(true);
  expect((await sandbox.command(['sessions', '--port', '0'])).stdout).toContain(`box:${box.project}`);
  for (const [args, status, problem] of [
    [['--on', 'box'], 2, '--on needs --dir'],
    [['--on', 'bix', '--dir', '/'], 1, 'There is no machine named bix. There are: box.'],
    [['--on', 'box', '--dir', '/nowhere'], 1, '/nowhere'],
  ])
    expect(await run(...args)).toMatchObject({ status, stderr: expect.stringContaining(problem) });
  box.cut();
  expect(await run('--on', 'box', '--dir', '~/project')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No route to host'),
  });
});

test('a prompt arrives although its page has closed: one too large to go at once, and one that waited', async () => {
  const { box, sandbox, session, client } = await linked({ 'session/prompt': [{ shell: 'echo turn >> ../log' }] });
  await session.turn('first');
  const sendAndLeave = async (text) => {
    const page = await SocketClient.connect(sandbox.link);
    void page.request('session.prompt', { sessionId: session.sessionId, text });
    await page.request('bridge.ping', {});
    page.socket.close();
    await once(page.socket, 'close');
  };
  box.stall();
  await sendAndLeave('x'.repeat(500_000));
  box.restore();
  await expect.poll(() => box.read('../log')).toBe('turn\n'.repeat(2));
  box.cut();
  await client.untilMachine('box', ({ link }) => link.name === 'away');
  await sendAndLeave('later');
  box.restore();
  await expect.poll(() => box.read('../log')).toBe('turn\n'.repeat(3));
});

test('a prompt that waits is delivered once the machine’s entry has been corrected', async () => {
  const { box, session, client } = await linked();
  await session.turn('first');
  const save = (spec) => client.request('machines.save', { isNew: false, name: 'box', spec });
  await save({ ...box.spec, command: 'no-such-program' });
  await client.untilMachine('box', ({ link }) => link.name === 'away' && !link.retries);
  const waiting = session.turn('second');
  await save(box.spec);
  await waiting;
  expect(session.lines).toEqual(['first', 'Echo: first', 'second', 'Echo: second']);
});
