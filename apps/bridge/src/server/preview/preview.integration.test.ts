import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createNetServer } from 'node:net';
import {
  askPreview,
  enterPreview,
  newSandbox,
  SocketClient,
  SocketSession,
  signIn,
  startRun,
  startSession,
  untilPorts,
  writeTestApp,
} from '@flybridge/driver/vitest';
import { expect, onTestFinished, test } from 'vitest';
import { worktreePort } from '../../platform/worktree-port.ts';

async function previewed({ host = '127.0.0.1', ownPort = false, keepsPort = false } = {}) {
  const { sandbox, session } = await startSession({ scenario: {} });
  await session.turn('hello');
  const line = writeTestApp(sandbox);
  // A port that the system has chosen may go to another test as soon as it is free.
  const wanted = keepsPort ? await worktreePort({ root: sandbox.project }) : 0;
  const shellId = await startRun(session, 'dev', `${line} ${host} ${wanted}`);
  const [port] = await untilPorts(session, 1);
  const target = { sessionId: session.sessionId, port, ownPort };
  const { origin, cookie } = await enterPreview(session.client, sandbox.link, target);
  const ask = (path, options = {}) =>
    askPreview(origin + path, { ...options, headers: { cookie, ...options.headers } });
  return { sandbox, session, line, shellId, port, target, origin, cookie, ask };
}

const withHeaders = (headers, path = '/') => `${path}?${new URLSearchParams({ headers: JSON.stringify(headers) })}`;

/** A server of the test's own, which is no session's. */
async function otherServer() {
  const seen = [];
  const server = createServer((request, response) => response.end(`other ${seen.push(request.url)}`));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { port: server.address().port, seen };
}

test.each([false, true])(
  'the app gets nothing of the sign-in or of a reverse proxy (own port: %s)',
  async (ownPort) => {
    const { sandbox, ask, cookie, origin, port } = await previewed({ ownPort });
    expect(origin).not.toBe(new URL(sandbox.link).origin);
    const ours = await signIn(sandbox.link);
    const { body } = await ask('/api/signed-in?a=%20', {
      headers: {
        cookie: `theme=dark; ${ours.cookie}; ${cookie}; login=1`,
        'x-flybridge-key': ours.key,
        'x-flybridge-proxy-secret': 'hush',
        'x-forwarded-for': '10.0.0.1',
        origin,
        referer: `${origin}/cart`,
      },
    });
    expect(JSON.parse(body)).toMatchObject({ url: '/api/signed-in?a=%20' });
    expect(JSON.parse(body).headers).toEqual({
      host: `localhost:${port}`,
      cookie: 'theme=dark; login=1',
      origin: `http://localhost:${port}`,
      referer: `http://localhost:${port}/cart`,
      connection: 'keep-alive',
    });
  },
);

test('large bodies pass whole in both directions, many at once, and a document gets the script', async () => {
  const { ask, session } = await previewed({ host: '::' });
  const body = randomBytes(8 * 1024 * 1024);
  expect((await ask('/echo', { method: 'POST', body })).body.equals(body)).toBe(true);
  const chunked = { method: 'DELETE', body: Buffer.from('gone'), headers: { 'transfer-encoding': 'chunked' } };
  expect(String((await ask('/echo', chunked)).body)).toBe('gone');
  const many = await Promise.all(Array.from({ length: 300 }, (_, at) => ask(`/${at}`)));
  expect(many.map((reply) => JSON.parse(reply.body).url)).toEqual(many.map((_, at) => `/${at}`));

  const path = withHeaders({ 'content-type': 'text/html', 'content-encoding': 'gzip' }, '/zipped');
  const page = await ask(path, { headers: { accept: 'text/html' } });
  expect(String(page.body)).toMatch(
    /^<!doctype html><head><script src="\/__flybridge\/frame.js" [^>]+><\/script><title>é/,
  );
  expect((await ask(path, { headers: { accept: '*/*' } })).headers['content-encoding']).toBe('gzip');
  const cached = { accept: 'text/html', 'if-none-match': '"1"' };
  expect(JSON.parse((await ask('/', { headers: cached })).body).headers).not.toHaveProperty('if-none-match');
  expect((await session.request('ports.list', {})).ports).toMatchObject([{ program: 'app.cjs', isAgent: false }]);
});

test('a GET is sent again if the app drops the pooled connection, and a POST never uses one', async () => {
  const { sandbox, session, target } = await previewed();
  const seen = [];
  const used = new WeakSet();
  const server = createServer(({ method, url, socket }, response) => {
    seen.push(`${method} ${url}`);
    if (used.has(socket)) return socket.destroy();
    used.add(socket);
    response.end('fine');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address();
  await session.request('ports.add', { port });
  const { origin, cookie } = await enterPreview(session.client, sandbox.link, { ...target, port });
  for (const [method, path] of [
    ['GET', '/a'],
    ['GET', '/b'],
    ['POST', '/c'],
  ])
    expect(String((await askPreview(origin + path, { method, headers: { cookie } })).body)).toBe('fine');
  expect(seen).toEqual(['GET /a', 'GET /b', 'GET /b', 'POST /c']);
});

test('an app that closes its connections, or answers with no HTTP, fails one request at most', async () => {
  const { sandbox, session, target, ask } = await previewed();
  for (const _ of [1, 2, 3]) expect((await ask(withHeaders({ connection: 'close' }))).status).toBe(200);
  const noHttp = createNetServer((socket) =>
    socket
      .on('error', () => {})
      .resume()
      .end('SSH-2.0\r\n'),
  );
  await once(noHttp.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => noHttp.close());
  const { port } = noHttp.address();
  await session.request('ports.add', { port });
  const { origin, cookie } = await enterPreview(session.client, sandbox.link, { ...target, port });
  const reply = await askPreview(origin, { headers: { cookie } });
  expect([reply.status, String(reply.body)]).toEqual([502, expect.stringContaining('no answer in plain HTTP')]);
  expect((await askPreview(origin, { headers: { cookie }, upgrade: true })).status).toBe(502);
  expect((await ask('/')).status).toBe(200);
});

test('a ticket works once, and a pass only for its own app and from its own pages', async () => {
  const { sandbox, session, line, target, ask, cookie } = await previewed();
  const { url } = await session.client.request('preview.enter', { ...target, origin: new URL(sandbox.link).origin });
  expect([(await askPreview(url)).status, (await askPreview(url)).status]).toEqual([303, 401]);

  await startRun(session, 'second', line);
  const port = (await untilPorts(session, 2)).find((one) => one !== target.port);
  const second = await enterPreview(session.client, sandbox.link, { ...target, port });
  const borrowed = `${second.cookie.split('=')[0]}=${cookie.split('=')[1]}`;
  expect((await askPreview(second.origin, { headers: { cookie: `${cookie}; ${borrowed}` } })).status).toBe(401);

  const foreign = { origin: second.origin, 'sec-fetch-site': 'same-site' };
  expect((await ask('/', { method: 'POST', headers: { ...foreign, 'sec-fetch-mode': 'navigate' } })).status).toBe(403);
  expect((await ask('/', { upgrade: true, headers: { origin: second.origin } })).status).toBe(403);
  expect((await ask('/', { headers: { 'sec-fetch-site': 'same-site', 'sec-fetch-mode': 'no-cors' } })).status).toBe(
    403,
  );
  await expect(session.client.request('preview.enter', { ...target, origin: second.origin })).rejects.toThrow(
    'not known by',
  );
});

test('an app on the same site can neither act as the page nor sign it out with a cookie of the same name', async () => {
  const { sandbox, origin } = await previewed({ ownPort: true });
  const ours = await signIn(sandbox.link);
  const status = async (headers) => (await fetch(new URL('api/signed-in', sandbox.link), { headers })).status;
  // What its script can make the browser send: the cookie, and its own origin.
  expect(await status({ cookie: ours.cookie })).toBe(401);
  expect(await status({ cookie: ours.cookie, 'x-flybridge-key': ours.key, origin })).toBe(403);
  await expect(SocketClient.connect(sandbox.link, ours, { origin })).rejects.toThrow('403');
  const shadowed = `${ours.cookie.split('=')[0]}=other; ${ours.cookie}`;
  expect(await status({ cookie: shadowed, 'x-flybridge-key': ours.key })).toBe(204);
});

test('only a session’s own ports are shown, or one that the user adds, and never the bridge’s', async () => {
  const { sandbox, session, target, origin } = await previewed({ ownPort: true });
  const enter = (more) => enterPreview(session.client, sandbox.link, { ...target, ownPort: false, ...more });
  const other = await otherServer();
  await expect(enter({ port: other.port })).rejects.toThrow('No process of this session is listening');
  const neighbour = await SocketSession.draft(sandbox);
  await expect(enter({ sessionId: neighbour.sessionId })).rejects.toThrow('No process of this session is listening');
  for (const port of [sandbox.port, Number(new URL(origin).port)]) {
    await expect(session.request('ports.add', { port })).rejects.toThrow('the bridge’s own');
    await expect(enter({ port })).rejects.toThrow('the bridge’s own');
  }
  await expect(session.request('tunnel.open', { port: target.port })).rejects.toThrow('There is no method');

  await session.request('ports.add', { port: other.port });
  const added = await enter({ port: other.port });
  const ask = () => askPreview(added.origin, { headers: { cookie: added.cookie } });
  expect(String((await ask()).body)).toBe('other 1');
  await session.request('ports.remove', { port: other.port });
  expect([(await ask()).status, other.seen]).toEqual([502, ['/']]);
});

test('a port that has passed to another process is no longer shown, until the session has it again', async () => {
  const { sandbox, session, shellId, line, port, ask } = await previewed({ keepsPort: true });
  expect((await ask('/')).status).toBe(200);
  await session.client.request('shell.close', { shellId });
  const stranger = spawn(process.execPath, ['app.cjs', '127.0.0.1', String(port)], { cwd: sandbox.project });
  onTestFinished(() => stranger.kill());
  await expect
    .poll(() => fetch(`http://127.0.0.1:${port}/`).then((reply) => reply.json(), String))
    .toMatchObject({ app: stranger.pid });
  const refused = await ask('/');
  expect([refused.status, (await ask('/', { upgrade: true })).status]).toEqual([502, 502]);
  expect(String(refused.body)).toContain(`No process of this session is listening on port ${port}.`);

  stranger.kill();
  await once(stranger, 'exit');
  await startRun(session, 'dev', `${line} 127.0.0.1 ${port}`);
  await untilPorts(session, 1);
  expect((await ask('/')).status).toBe(200);
});

test('revoking a device ends its open sockets and streams, and no other device’s', async () => {
  const { sandbox, session, target, ask } = await previewed();
  const phone = await SocketClient.connect(sandbox.link);
  const { origin, cookie } = await enterPreview(phone, sandbox.link, target);
  const unused = await phone.request('preview.enter', { ...target, origin: new URL(sandbox.link).origin });
  const open = [
    await askPreview(origin, { upgrade: true, headers: { cookie } }),
    await askPreview(`${origin}/events`, { stream: true, headers: { cookie } }),
  ];
  const mine = await ask('/', { upgrade: true });
  expect([...open, mine].map(({ status }) => status)).toEqual([101, 200, 101]);
  const closed = open.map(
    ({ socket }) => new Promise((resolve) => socket.resume().on('error', resolve).on('close', resolve)),
  );
  const { id } = (await phone.request('devices.list', {})).find(({ current }) => current);
  await session.client.request('devices.revoke', { id });
  await Promise.all(closed);
  expect((await askPreview(unused.url)).status).toBe(401);
  mine.socket.write('still here');
  expect(String(await once(mine.socket, 'data'))).toBe('still here');

  await Promise.all([once(mine.socket.resume(), 'close'), session.request('session.delete', {})]);
  expect((await ask('/')).status).toBe(401);
});

test('a device that a proxy vouches for sees the app only while it has a page open, and the app is not told who it is', async () => {
  const sandbox = newSandbox();
  const args = ['--trusted-proxy', '127.0.0.1', '--proxy-email-header', 'X-Who', '--allow', 'email:ada@example.com'];
  const { session } = await startSession({ scenario: {}, args }, sandbox);
  await startRun(session, 'dev', writeTestApp(sandbox));
  const [port] = await untilPorts(session, 1);
  const who = { 'x-who': 'ada@example.com' };
  const page = await SocketClient.connect(sandbox.link, await signIn(sandbox.link.replace(/#.*/, ''), who), who);
  const { origin, cookie } = await enterPreview(page, sandbox.link, { sessionId: session.sessionId, port });
  const ask = () => askPreview(origin, { headers: { cookie, ...who } });
  expect(JSON.parse((await ask()).body).headers).not.toHaveProperty('x-who');
  page.socket.close();
  await expect.poll(async () => (await ask()).status).toBe(401);
});

test('behind a reverse proxy without a wildcard name, it says what to set', async () => {
  const sandbox = newSandbox();
  await sandbox.start({ scenario: {}, args: ['--public-url', 'https://dev.example.com/'] });
  const link = `http://127.0.0.1:${sandbox.port}/${new URL(sandbox.link).hash}`;
  const entry = { sessionId: 'anysession', port: 3000, origin: 'https://dev.example.com' };
  await expect((await SocketClient.connect(link)).request('preview.enter', entry)).rejects.toThrow('--preview-url');
  const bad = sandbox.run(['--preview-url', 'https://preview.example.com']);
  await bad.exited;
  expect(bad.stderr).toContain('It must be a wildcard address');
});
