import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { newSandbox, SocketClient, signIn, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';

async function start(options) {
  const sandbox = newSandbox();
  await sandbox.start(options);
  return sandbox;
}

/** Unlike `fetch`, this sends the path and the Host header as they are given. */
async function statusOf(link, path, headers) {
  const [response] = await once(get({ host: '127.0.0.1', port: new URL(link).port, path, headers }), 'response');
  response.resume();
  return response.statusCode;
}

function upgrade(link, { key, ...headers }) {
  const socket = new WebSocket(new URL('api/socket', link), ['flybridge', ...(key ? [`key.${key}`] : [])], { headers });
  return new Promise((resolve) => {
    socket.on('open', () => resolve(101));
    socket.on('unexpected-response', (_, response) => resolve(response.statusCode));
  });
}

test('the socket and the data need both the cookie and the key, from this bridge', async () => {
  const { link } = await start();
  const { cookie, key } = await signIn(link);
  const [second, foreign] = [await signIn(link), await signIn((await start()).link)];
  const attempts = [
    {},
    { cookie },
    { key },
    { cookie, key: second.key },
    { cookie: foreign.cookie, key: foreign.key },
    { cookie: `${cookie}0`, key },
  ];
  for (const attempt of attempts) {
    expect(await upgrade(link, attempt)).toBe(401);
    expect(
      await statusOf(link, '/api/signed-in', { cookie: attempt.cookie ?? '', 'x-flybridge-key': attempt.key ?? '' }),
    ).toBe(401);
  }
  expect(await upgrade(link, { cookie, key })).toBe(101);
  expect(await statusOf(link, '/api/signed-in', { cookie, 'x-flybridge-key': key })).toBe(204);
  expect(foreign.cookie.split('=')[0]).not.toBe(cookie.split('=')[0]);
});

test('only the secret signs in, and the cookie is HttpOnly and holds none of it', async () => {
  const { link } = await start();
  for (const route of ['api/sign-in', 'api/open']) {
    for (const headers of [{}, { Authorization: 'Bearer wrong' }]) {
      const response = await fetch(new URL(route, link), { method: 'POST', headers });
      expect([response.status, response.headers.get('set-cookie')]).toEqual([401, null]);
    }
  }
  const { setCookie, key } = await signIn(link);
  expect(setCookie).toMatch(/^flybridge-\w+=.*HttpOnly; SameSite=Strict/);
  expect(setCookie + key).not.toContain(link.split('=')[1]);
});

test('a foreign Origin or Host is refused, even with credentials', async () => {
  const { link } = await start();
  const { cookie, key } = await signIn(link);
  const foreign = [
    { origin: 'https://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { host: 'rebound.example' },
    { host: '127.0.0.1.rebound.example' },
  ];
  for (const headers of foreign) {
    expect(await upgrade(link, { cookie, key, ...headers })).toBe(403);
    expect(await statusOf(link, '/', headers)).toBe(403);
  }
  // As through `ssh -L 9000:localhost:4780`.
  expect(await upgrade(link, { cookie, key, host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(101);
});

test('the page is served under a content security policy, and no other file is', async () => {
  const { link } = await start();
  const { headers } = await fetch(link);
  expect(headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/,
  );
  expect(headers.get('access-control-allow-origin')).toBeNull();
  for (const path of ['/assets/../../flybridge.js', '/assets/..%2f..%2fflybridge.js', '/flybridge.js']) {
    expect(await statusOf(link, path)).toBe(404);
  }
});

test('a script is the same with and without gzip', async () => {
  const { link } = await start();
  const [script] = /assets\/[^"]+\.js/.exec(await (await fetch(link)).text());
  const get = (encoding) => fetch(new URL(script, link), { headers: { 'Accept-Encoding': encoding } });
  const [packed, plain] = await Promise.all([get('gzip, br'), get('identity')]);
  expect([packed, plain].map(({ headers }) => [headers.get('content-encoding'), headers.get('content-type')])).toEqual([
    ['gzip', 'text/javascript; charset=utf-8'],
    [null, 'text/javascript; charset=utf-8'],
  ]);
  const source = await plain.text();
  expect(source).toContain('api/socket');
  expect(await packed.text()).toBe(source);
});

test('the data folder is private, and the secret is not logged', async () => {
  const { dataDir, link, process } = await start();
  expect(statSync(dataDir).mode & 0o077).toBe(0);
  const files = readdirSync(dataDir).filter((name) => /secret|\.db/.test(name));
  expect(files).toContain('secret');
  expect(files.filter((name) => statSync(join(dataDir, name)).mode & 0o077)).toEqual([]);
  expect(process.stderr).not.toContain(link.split('=')[1]);
});

test('what a page sends is validated before use', async () => {
  const client = await SocketClient.connect((await start()).link);
  await expect(client.request('constructor', {})).rejects.toThrow(/no method/);
  await expect(client.request('session.cancel', { sessionId: '../../etc' })).rejects.toThrow(/sessionId/);
  await expect(client.request('session.cancel', { sessionId: 'doesnotexist', lastPromptId: null })).rejects.toThrow(
    /no such session/,
  );
  await expect(
    client.request('session.prompt', { sessionId: 'abcdefgh', text: 'x'.repeat(1_000_001) }),
  ).rejects.toThrow(/at most 1000000/);
  await expect(client.request('folders.open', { path: 'relative' })).rejects.toThrow(/not a full path/);
  client.socket.send('not json');
  expect((await once(client.socket, 'close'))[0]).toBe(1008);
});

test('an idle socket gets a heartbeat that proxies and pages can both see', async () => {
  const { session } = await startSession({ scenario: {} });
  const pinged = new Promise((resolve) => session.client.socket.once('ping', resolve));
  // The first comes with the connection.
  await session.until(() => session.client.received.filter(({ type }) => type === 'heartbeat').length > 1);
  await pinged;
  await session.turn('hello');
  expect(session.lines).toEqual(['hello', 'Echo: hello']);
});
