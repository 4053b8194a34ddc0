import { createRequire } from 'node:module';
import {
  newSandbox,
  SocketClient,
  SocketSession,
  TestHttpProxy,
  TestOpenIdProvider,
  TestPushService,
  TestRegistry,
} from '@flybridge/driver/vitest';
import { expect, onTestFinished, test } from 'vitest';

async function closing(starting) {
  const server = await starting;
  onTestFinished(() => server.close());
  return server;
}

/** A bridge with a registry, and the environment that `envFor` makes of the proxy's host. */
async function start(envFor, sandbox = newSandbox()) {
  const [proxy, registry] = [await closing(TestHttpProxy.start()), await closing(TestRegistry.start())];
  registry.publish({ id: 'one', script: '' });
  await sandbox.start({ scenario: {}, config: { registryUrl: registry.url }, env: envFor(proxy.host) });
  const client = await SocketClient.connect(sandbox.link);
  return { proxy, registry, client, list: () => client.request('registry.list', {}) };
}

test('the registry and its downloads go through HTTP_PROXY, with its credentials', async () => {
  const { proxy, registry, client, list } = await start((host) => ({ HTTP_PROXY: `http://me:p%40ss@${host}` }));
  proxy.credentials = 'me:p@ss';
  await client.request('registry.install', { id: 'one', digest: (await list()).agents[0].plan.digest });
  await expect.poll(() => client.request('registry.installations', {})).toMatchObject([{ state: 'installed' }]);
  expect(proxy.requests).toEqual([`GET ${registry.url}`, `GET ${new URL('/download/one-1.0.0', registry.url)}`]);
});

test('a push goes through HTTPS_PROXY, and a proxy’s refusal is in the log', async () => {
  const sandbox = newSandbox();
  const service = await closing(TestPushService.start(sandbox.root));
  const { proxy, client, list } = await start((host) => ({ ...service.env, HTTPS_PROXY: `http://${host}` }), sandbox);
  const { endpoint, keys, received } = service.subscribe(await client.request('push.key', {}));
  await client.request('push.subscribe', { endpoint, keys, origin: 'https://dev.example.org' });
  proxy.credentials = 'me:unknown';
  await (await SocketSession.draft(sandbox)).turn('Refused');
  await expect.poll(() => sandbox.process.stderr, { timeout: 20_000 }).toMatch(/did not take .*Proxy response \(407\)/);
  proxy.credentials = undefined;
  await (await SocketSession.draft(sandbox)).turn('Done');
  await expect.poll(() => received).toMatchObject([{ title: 'Finished: Done' }]);
  expect((await list()).notes).toEqual([]);
  expect(new Set(proxy.requests)).toEqual(new Set([`CONNECT ${new URL(endpoint).host}`]));
});

test('each request of an OpenID sign-in goes through the proxy', async () => {
  const sandbox = newSandbox();
  const provider = await closing(TestOpenIdProvider.start());
  const env = { ...provider.env, FLYBRIDGE_ALLOW: 'subject:user-1' };
  const { proxy } = await start((host) => ({ ...env, http_proxy: `http://${host}` }), sandbox);
  expect(await provider.signIn(sandbox.link)).toBe('signed in');
  expect(proxy.requests.map((line) => line.replace(provider.issuer, ''))).toEqual([
    'GET /.well-known/openid-configuration',
    'POST /token',
    'GET /keys',
  ]);
});

test.each([
  ['a host in NO_PROXY is reached directly', 0, (host) => ({ HTTP_PROXY: host, NO_PROXY: '.corp, 127.0.0.1' })],
  ['another port in NO_PROXY changes nothing', 1, (host) => ({ HTTP_PROXY: host, no_proxy: '127.0.0.1:1' })],
  ['an empty variable does not hide its other spelling', 1, (host) => ({ http_proxy: '', HTTP_PROXY: host })],
])('%s, with a proxy that is given without a scheme', async (_, count, envFor) => {
  const { proxy, list } = await start(envFor);
  expect(await list()).toMatchObject({ notes: [], agents: [{ id: 'one' }] });
  expect(proxy.requests).toHaveLength(count);
});

test('a SOCKS proxy may be written as curl has it, with socks5h', async () => {
  const { list } = await start((host) => ({ HTTPS_PROXY: `socks5h://${host}` }));
  expect(await list()).toMatchObject({ notes: [], agents: [{ id: 'one' }] });
});

test('a proxy that is no URL is named without its password, and is not bypassed', async () => {
  const { registry, list } = await start(() => ({ HTTP_PROXY: 'http://me:hush@127.0.0.1:port' }));
  const { notes } = await list();
  expect(notes).toEqual([expect.stringContaining('HTTP_PROXY must be the URL of a proxy')]);
  expect(notes[0]).not.toContain('hush');
  expect(registry.requests).toEqual([]);
});

test('commands reach the running bridge directly, also where Node itself would use the proxy', async () => {
  const sandbox = newSandbox();
  const { proxy } = await start(() => ({}), sandbox);
  // What NODE_USE_ENV_PROXY does to `fetch`, for a Node that is too old to have it.
  const preload = sandbox.write(
    'preload.cjs',
    `const undici = require(${JSON.stringify(createRequire(import.meta.url).resolve('undici'))});
    undici.setGlobalDispatcher(new undici.EnvHttpProxyAgent());`,
  );
  const env = { HTTP_PROXY: `http://${proxy.host}`, NODE_USE_ENV_PROXY: '1', NODE_OPTIONS: `--require "${preload}"` };
  for (const args of [[], ['rotate-secret']]) expect(await sandbox.run(args, { env }).exited).toBe(0);
  expect(proxy.requests).toEqual([]);
});
