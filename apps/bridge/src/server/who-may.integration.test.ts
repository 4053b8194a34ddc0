import { once } from 'node:events';
import {
  ask,
  askPreview,
  enterPreview,
  fetchSignedIn,
  runCommand,
  SocketClient,
  SocketSession,
  selectOption,
  signIn,
  startRun,
  startSession,
  untilPorts,
  viewerOf,
  writeTestApp,
} from '@flybridge/driver/vitest';
import { METHODS } from '@flybridge/protocol/methods';
import { expect, test } from 'vitest';
import { PREVIEW_ROUTES } from './preview/routes.ts';
import { ROUTES } from './routes.ts';

/** Both tables are walked whole. What is open to a stranger or a viewer is listed here again, so that opening more fails this. */

const OPEN_TO_ANYONE =
  /^GET \/(|healthz|readyz|api\/sign-in|auth\/(start|callback)|assets\/:name|(sessions|races|replays|shared)\/:id|sessions\/:id\/beside\/:other|overview|usage|schedules|settings(\/:page)?|service-worker\.js|manifest\.webmanifest|icon-\w+\.png)$/;
const VIEWER_ROUTES = ['GET /api/signed-in', 'GET /api/blobs/:id'];
const VIEWER_METHODS = [
  'bridge.ping',
  'entries.prompt',
  'entries.window',
  'entry.get',
  'message.parts',
  'session.attach',
  'session.detach',
  'session.find',
  'terminal.attach',
  'terminal.detach',
];

async function shared(scenario = {}) {
  const { sandbox, session } = await startSession({ scenario, args: ['--trusted-proxy', '127.0.0.1'] });
  await session.turn('hello');
  const { path } = await session.request('shares.create', { hours: 1 });
  return { sandbox, session, link: sandbox.link, viewer: viewerOf(path) };
}

async function revoked(link, before) {
  const credentials = await signIn(link);
  const client = await SocketClient.connect(link, credentials);
  const { id } = (await client.request('devices.list', {})).find(({ current }) => current);
  await before?.(client);
  const closed = once(client.socket, 'close');
  await (await SocketClient.connect(link)).request('devices.revoke', { id });
  await closed;
  return credentials;
}

test('no route serves a stranger, a revoked device or a viewer more than is listed', async () => {
  const { link, session, viewer } = await shared();
  const callers = {
    stranger: { cookie: '', key: '' },
    revoked: await revoked(link),
    viewer,
    device: await signIn(link),
  };
  for (const [at, { method, path, access }] of ROUTES.entries()) {
    const name = `${method} ${path}`;
    const refused = {};
    for (const [who, { cookie, key }] of Object.entries(callers)) {
      // From an address of its own, or the limit on failures would answer for the route.
      const headers = {
        cookie,
        'x-flybridge-key': key,
        authorization: `Bearer ${key}`,
        'x-forwarded-for': `10.0.0.${at}`,
      };
      const { status } = await fetch(new URL(path.replace(/:\w+/, session.view.session.id), link), {
        method,
        headers,
        redirect: 'manual',
      });
      refused[who] = status === 401 || status === 403;
    }
    const open = OPEN_TO_ANYONE.test(name);
    expect(refused, name).toEqual({
      stranger: !open,
      revoked: !open,
      viewer: !open && !VIEWER_ROUTES.includes(name),
      device: !open && access !== 'viewer' && access !== 'device',
    });
  }
});

test.each([false, true])(
  'no route of a preview serves a stranger, a revoked device or a viewer (own port: %s)',
  async (ownPort) => {
    const { sandbox, link, session, viewer } = await shared();
    await startRun(session, 'dev', writeTestApp(sandbox));
    const target = { sessionId: session.sessionId, port: (await untilPorts(session, 1))[0], ownPort };
    const { origin, cookie: pass } = await enterPreview(session.client, link, target);
    let oldPass = '';
    const old = await revoked(link, async (client) => {
      oldPass = (await enterPreview(client, link, target)).cookie;
    });
    const callers = {
      stranger: { cookie: '', key: '' },
      revoked: { ...old, cookie: `${old.cookie}; ${oldPass}` },
      viewer: { ...viewer, cookie: pass.replace(/=.*/, `=${viewer.key}`) },
      device: { cookie: pass, key: '' },
    };
    // On this origin, the bridge's own paths are the app's.
    const routes = [
      ...[...PREVIEW_ROUTES.keys()].map((path) => ({ path })),
      ...ROUTES,
      { path: '/api/socket', upgrade: true },
    ];
    for (const { method, path, upgrade } of routes) {
      const statuses = {};
      for (const [who, { cookie, key }] of Object.entries(callers)) {
        const reply = await askPreview(`${origin}${path}?ticket=${key}`, {
          method,
          upgrade,
          headers: { cookie, 'x-flybridge-key': key },
        });
        reply.socket?.destroy();
        statuses[who] = reply.status;
        expect(reply.body.includes('"app":'), path).toBe(who === 'device' && !upgrade && !PREVIEW_ROUTES.has(path));
      }
      expect(statuses, path).toEqual({ stranger: 401, revoked: 401, viewer: 401, device: upgrade ? 101 : 200 });
    }
  },
);

test('a stranger, a revoked device and the holder of a revoked link get no socket, and so no method', async () => {
  const { link, session, viewer } = await shared();
  const watching = await SocketClient.connect(link, viewer);
  const closed = once(watching.socket, 'close');
  await session.client.request('shares.revoke', { id: (await session.client.request('shares.list', {}))[0].id });
  await closed;
  for (const credentials of [{ cookie: '', key: 'x' }, { cookie: '', key: 'share.' }, await revoked(link), viewer])
    await expect(SocketClient.connect(link, credentials)).rejects.toThrow('401');
});

test('a viewer may call only what is listed, and only for its own session', async () => {
  const { sandbox, link, session, viewer } = await shared();
  const other = await SocketSession.draft(sandbox);
  await other.turn('private');
  const client = await SocketClient.connect(link, viewer);
  const allowed = async (params) => {
    const found = [];
    for (const method of Object.keys(METHODS).sort())
      if (
        (await client.request(method, params).then(
          () => 'done',
          ({ code }) => code,
        )) !== 'forbidden'
      )
        found.push(method);
    return found;
  };
  expect(await allowed({ sessionId: session.view.session.id })).toEqual(VIEWER_METHODS);
  expect(await allowed({ sessionId: other.view.session.id })).toEqual([]);
  expect(await allowed({ sessionId: session.view.session.id, draft: { agentId: 'demo', folder: '/' } })).toEqual([]);
  // Without a session, a method is either harmless or invalid.
  const unscoped = VIEWER_METHODS.filter((method) => !('sessionId' in METHODS[method].params.shape));
  expect(unscoped).toEqual(['bridge.ping', 'terminal.detach']);
});

test('a viewer gets the conversation live, with its attachments and terminals, and none of the session’s settings', async () => {
  const opened = [
    { reply: { sessionId: '$SESSION', configOptions: [selectOption('model', 'model', 'hush', ['hush'])] } },
  ];
  const go = [
    ...runCommand({ command: 'echo shown' }),
    ask({ toolCallId: 't', title: 'Do it' }),
    { stderr: 'key hush' },
    { exit: 1 },
  ];
  const { link, session, viewer } = await shared({ on: { 'session/new': opened, go } });
  const client = await SocketClient.connect(link, viewer);
  await client.request('session.attach', { sessionId: session.view.session.id, place: { at: 'end' } });
  const upload = async (body) =>
    (await (await fetchSignedIn(link, 'api/blobs', { method: 'POST', body })).json()).blobId;
  const [attached, foreign] = [await upload('attached'), await upload('foreign')];
  await session.request('session.prompt', { text: 'go', uploads: [{ blobId: attached, name: 'a', mimeType: '' }] });
  await session.untilStatus('waiting');
  await session.request('session.prompt', { text: 'hush, queued' });
  const { entries } = await client.until(session.view.session.id, (view) => view.session.questions.length > 0);
  await client.request('terminal.attach', {
    sessionId: session.view.session.id,
    terminalId: /"terminalId":"(\w+)"/.exec(JSON.stringify(entries))[1],
    stream: 1,
    offset: 0,
  });
  await expect.poll(() => Buffer.concat(client.frames.map(({ bytes }) => bytes)).toString()).toContain('shown');
  const statusOf = async (id) =>
    (await fetch(new URL(`api/blobs/${id}`, link), { headers: { 'x-flybridge-key': viewer.key } })).status;
  expect([await statusOf(attached), await statusOf(foreign)]).toEqual([200, 404]);

  await session.answer('Allow');
  await client.until(session.view.session.id, (view) => view.session.phase.name === 'failed');
  const [sessionId, last] = [
    session.view.session.id,
    (await session.untilStatus('failed')).entries.findLast(({ kind }) => kind === 'marker'),
  ];
  expect(last.detail).toContain('key hush');
  await client.request('entry.get', { sessionId, entryId: last.id });
  await client.request('entries.window', { sessionId, place: { at: 'end' } });
  await client.request('session.find', { sessionId, query: 'key h' });
  await client.request('session.attach', { sessionId, place: { at: 'end' } });
  expect(JSON.stringify(client.received)).not.toMatch(/hush|"stale"|"storage"/i);
});

test('a link ends when it expires and when its session is deleted, and outlasts a restart until then', async () => {
  const { sandbox, link, session, viewer } = await shared();
  const brief = viewerOf((await session.request('shares.create', { hours: 3 / 3600 })).path);
  await once((await SocketClient.connect(link, brief)).socket, 'close');
  await expect(SocketClient.connect(link, brief)).rejects.toThrow('401');
  await sandbox.restart();
  const closed = once((await SocketClient.connect(link, viewer)).socket, 'close');
  await (await SocketClient.connect(link)).request('session.delete', { sessionId: session.view.session.id });
  await closed;
  await expect(SocketClient.connect(link, viewer)).rejects.toThrow('401');
});

test('viewers are limited in number, in requests, and in what is buffered for one that stops reading', async () => {
  const { link, session, viewer } = await shared({ on: { big: [{ say: 'word ', times: 40_000 }] } });
  await session.turn('big');
  const all = [];
  while (all.length < 50) all.push(await SocketClient.connect(link, viewer));
  await expect(SocketClient.connect(link, viewer)).rejects.toThrow('503');
  const events = await session.client.request('audit.list', { limit: 100 });
  expect(events.filter(({ event }) => event === 'share-opened')).toHaveLength(1);

  const [greedy, stalled] = all;
  const read = (client) =>
    client.request('entries.window', { sessionId: session.view.session.id, place: { at: 'end' } });
  const outcomes = await Promise.allSettled(Array.from({ length: 200 }, () => read(greedy)));
  expect(outcomes.map(({ reason }) => reason?.message)).toContain('Too many requests at once.');
  stalled.socket.on('error', () => {}).pause();
  const viewers = async () => (await session.client.request('shares.list', {}))[0].viewers;
  // It keeps asking, so that the heartbeat would never end it.
  for (let round = 0; round < 400 && (await viewers()) === 50; round++) {
    void read(stalled).catch(() => {});
    await read(greedy);
  }
  expect(await viewers()).toBe(49);
});
