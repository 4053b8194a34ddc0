import { once } from 'node:events';
import { ask, newSandbox, runCommand, SocketClient, signIn, startSession, viewerOf } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

async function start(...args) {
  const sandbox = newSandbox();
  await sandbox.start({ args });
  return sandbox;
}
const tokenOf = (link) => link.replace(/.*=/, '');
const post = (link, headers) => fetch(new URL('api/sign-in', link), { method: 'POST', headers });
const isIn = async (link, { cookie, key }, headers) =>
  (await fetch(new URL('api/signed-in', link), { headers: { cookie, 'x-flybridge-key': key, ...headers } })).ok;
async function run(sandbox, ...args) {
  const child = sandbox.run(args);
  expect([await child.exited, child.stderr]).toEqual([0, '']);
  return child.stdout;
}

test('a sign-in outlasts a restart, and the store holds nothing that would sign in', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  await session.turn('hello');
  const [credentials, { path }] = [await signIn(sandbox.link), await session.request('shares.create', { hours: 1 })];
  await sandbox.restart();
  expect(await isIn(sandbox.link, credentials)).toBe(true);
  const stored = sandbox.shell('cat flybridge.db* | tr -cd "[:print:]"', sandbox.dataDir);
  expect(stored).toContain('"kind":"share"');
  expect(
    [credentials.cookie, credentials.key, path, sandbox.link].map(tokenOf).filter((token) => stored.includes(token)),
  ).toEqual([]);
});

test('a sign-in expires, and its socket closes then', async () => {
  const { link } = await start('--sign-in-days', String(3 / 86_400));
  const credentials = await signIn(link);
  await once((await SocketClient.connect(link, credentials)).socket, 'close');
  expect(await isIn(link, credentials)).toBe(false);
});

test('a browser that opens the link again stays one device', async () => {
  const { link } = await start();
  const first = await signIn(link);
  expect(await signIn(link, { cookie: first.cookie })).toMatchObject({ cookie: first.cookie, key: first.key });
  expect(await (await SocketClient.connect(link, first)).request('devices.list', {})).toHaveLength(1);
});

test('a pairing code works once, and not after a newer one or once its maker has signed out', async () => {
  const { link } = await start();
  const client = await SocketClient.connect(link);
  const pair = async () => new URL((await client.request('devices.pair', {})).path, link).href;
  const [replaced, used] = [await pair(), await pair()];
  expect(await isIn(link, await signIn(used))).toBe(true);
  const orphan = await pair();
  void client.request('devices.revoke', {
    id: (await client.request('devices.list', {})).find(({ current }) => current).id,
  });
  await once(client.socket, 'close');
  for (const spent of [replaced, used, orphan]) expect((await signIn(spent)).key).toBeUndefined();
});

test.each(['runs', 'is down'])(
  'rotating the secret while the bridge %s ends the link, every sign-in and every share',
  async (state) => {
    const { sandbox, session } = await startSession({ scenario: {} });
    await session.turn('hello');
    const { link } = sandbox;
    const held = [await signIn(link), viewerOf((await session.request('shares.create', { hours: 1 })).path)];
    const closed = once(session.client.socket, 'close');
    if (state === 'runs') await run(sandbox, 'rotate-secret');
    else await sandbox.restart('SIGTERM', () => run(sandbox, 'rotate-secret'));
    await closed;
    expect([(await signIn(link)).key, await isIn(link, held[0]), await isIn(link, held[1])]).toEqual([
      undefined,
      false,
      false,
    ]);
    const client = await SocketClient.connect((await run(sandbox, 'link')).trim());
    expect([(await client.request('devices.list', {})).length, await client.request('shares.list', {})]).toEqual([
      1,
      [],
    ]);
  },
);

test('rotating the secret of a folder that no bridge has used is refused', async () => {
  const child = newSandbox().run(['rotate-secret']);
  expect([await child.exited, child.stderr]).toEqual([1, expect.stringContaining('No bridge has used')]);
});

describe('failed attempts', () => {
  async function statuses(link, addressOf) {
    const all = [];
    for (let at = 0; at < 11; at++)
      all.push((await post(link, { authorization: 'Bearer wrong', 'x-forwarded-for': addressOf(at) })).status);
    return all.slice(-2);
  }

  test('are limited, whatever an untrusted sender says its address is, and those who are in stay in', async () => {
    const sandbox = await start();
    const { link } = sandbox;
    const credentials = await signIn(link);
    expect(await statuses(link, (at) => `10.0.0.${at}`)).toEqual([401, 429]);
    const right = await post(link, { authorization: `Bearer ${tokenOf(link)}` });
    expect([right.status, Number(right.headers.get('retry-after')) > 0, await isIn(link, credentials)]).toEqual([
      429,
      true,
      true,
    ]);
    await run(sandbox, 'rotate-secret');
  });

  test('are counted by the address that a trusted proxy adds, and by network for IPv6', async () => {
    const sandbox = await start('--trusted-proxy', '127.0.0.0/8');
    expect(await statuses(sandbox.link, (at) => `10.0.0.${at}, 2001:db8::${at + 1}`)).toEqual([401, 429]);
    expect((await signIn(sandbox.link, { 'x-forwarded-for': '2001:db8:1::1' })).key).toBeDefined();
    expect(sandbox.process.stderr).toContain('Refused a sign-in from 2001:db8::1:');
  });
});

describe('an identity header', () => {
  const SECRET = 's'.repeat(32);
  const HEADERS = [
    '--proxy-user-header',
    'X-User',
    '--proxy-email-header',
    'X-Email',
    '--proxy-groups-header',
    'X-Groups',
  ];
  const ALLOW = ['--allow', 'email:Kim@example.com, group:dev ops', '--allow', 'subject:42'];
  const kim = { 'x-email': 'kim@EXAMPLE.com', 'x-flybridge-proxy-secret': SECRET };

  test('is believed only with the secret, under the allow-list, and on every request', async () => {
    const sandbox = newSandbox();
    const env = { FLYBRIDGE_PROXY_SECRET: SECRET };
    await sandbox.start({ args: [...HEADERS, ...ALLOW], env });
    const base = new URL('/', sandbox.link).href;
    const statusOf = async (headers) => (await post(base, { 'x-flybridge-proxy-secret': SECRET, ...headers })).status;
    for (const headers of [kim, { 'x-user': '42' }, { 'x-user': 'x', 'x-groups': 'a, dev ops' }])
      expect(await statusOf(headers)).toBe(200);
    const kelvin = Buffer.from('\u212aim@example.com').toString('latin1');
    for (const headers of [
      {},
      { 'x-user': '420' },
      { 'x-groups': 'dev ops' },
      { 'x-email': kelvin },
      { ...kim, 'x-flybridge-proxy-secret': 'no' },
    ])
      expect(await statusOf(headers)).toBe(401);

    const credentials = await signIn(base, kim);
    const tries = [kim, {}, { ...kim, 'x-flybridge-proxy-secret': '' }, { ...kim, 'x-email': '', 'x-user': '42' }];
    expect(await Promise.all(tries.map((headers) => isIn(base, credentials, headers)))).toEqual([
      true,
      false,
      false,
      false,
    ]);
    const client = await SocketClient.connect(base, credentials, kim);
    const phone = await signIn(base + (await client.request('devices.pair', {})).path);
    expect([await isIn(base, phone, kim), await isIn(base, phone)]).toEqual([true, false]);
    await sandbox.process.stop();
    await sandbox.start({ args: [...HEADERS, '--allow', 'subject:42'], env });
    const devices = await (await SocketClient.connect(sandbox.link)).request('devices.list', {});
    expect(devices.map(({ user }) => user)).toEqual(['42', null]);
  });

  test.each([
    ['127.0.0.1', 200],
    ['10.0.0.0/8', 401],
  ])('from this machine, with %s trusted, gets %i', async (trusted, status) => {
    const { link } = await start(...HEADERS, ...ALLOW, '--trusted-proxy', trusted);
    expect((await post(link, { ...kim, 'x-forwarded-for': '10.0.0.1' })).status).toBe(status);
  });
});

test('no secret reaches an agent, its commands or the log', async () => {
  const secrets = {
    FLYBRIDGE_PROXY_SECRET: 'p'.repeat(32),
    FLYBRIDGE_METRICS_TOKEN: 'm'.repeat(32),
    FLYBRIDGE_OIDC_CLIENT_SECRET: 'o'.repeat(32),
  };
  const env = { ...secrets, FLYBRIDGE_PROXY_USER_HEADER: 'X-User', FLYBRIDGE_ALLOW: 'subject:1', MINE: 'kept' };
  const go = [{ shell: 'env > agent' }, ...runCommand({ command: 'env > command' })];
  const { sandbox, session } = await startSession({ scenario: { on: { go } }, env });
  await session.turn('go');
  await post(sandbox.link, { authorization: `Bearer ${tokenOf(sandbox.link)}0` });
  await expect.poll(() => sandbox.process.stderr).toContain('Refused a sign-in');
  const seen = sandbox.read('agent') + sandbox.read('command') + sandbox.process.stderr;
  expect(seen.match(/MINE=kept/g)).toHaveLength(2);
  expect(
    [...Object.values(secrets), tokenOf(sandbox.link), 'FLYBRIDGE_ALLOW'].filter((secret) => seen.includes(secret)),
  ).toEqual([]);
});

test('the audit log has sign-ins, shares and decisions, and outlasts their session', async () => {
  const asking = (command) => [ask({ toolCallId: command, title: 'Run', kind: 'execute', rawInput: { command } })];
  const { sandbox, session } = await startSession({
    scenario: { on: { one: asking('make clean'), two: asking('ls -l') } },
  });
  await session.turn('one');
  await session.answer('Reject');
  await session.untilStatus('idle');
  await session.client.request('rules.save', {
    id: null,
    rule: { effect: 'allow', command: 'ls', scope: { in: 'everywhere' } },
  });
  await session.turn('two');
  await SocketClient.connect(sandbox.link, viewerOf((await session.request('shares.create', { hours: 1 })).path));
  await post(sandbox.link, { authorization: 'Bearer wrong' });
  expect(await run(sandbox, 'audit')).toMatch(/"call":"make clean".*"call":"ls -l"/s);
  await session.request('session.delete', {});
  const records = (await run(sandbox, 'audit'))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(records).toMatchObject([
    { event: 'sign-in', via: 'link', by: { address: '127.0.0.1' } },
    {
      event: 'permission',
      sessionId: session.view.session.id,
      call: '(erased)',
      decision: { allowed: false },
      by: { deviceId: records[0].by.deviceId },
    },
    { event: 'rule-saved' },
    { event: 'permission', call: '(erased)', decision: { allowed: true, by: { kind: 'rule' } } },
    { event: 'share-created' },
    { event: 'share-opened' },
    { event: 'sign-in-refused' },
  ]);
});
