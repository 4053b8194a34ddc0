import { once } from 'node:events';
import { readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { get as getPlain } from 'node:http';
import { get } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import {
  editing,
  newSandbox,
  Sandbox,
  SocketClient,
  SocketReview,
  SocketSession,
  signIn,
  startSession,
} from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const OIDC = ['--oidc-issuer', 'https://id.example', '--oidc-client-id', 'x'];

test.concurrent.for([
  [['--tls-cert', 'c.pem'], /both --tls-cert and --tls-key/],
  [['--tls-cert', 'c.pem', '--tls-key', 'k.pem'], /Can't use .*c\.pem/],
  [OIDC, /say who may with --allow/],
  [['--oidc-issuer', 'http://id.example', '--oidc-client-id', 'x', '--allow', 'subject:1'], /must be an https URL/],
  [['--proxy-user-header', 'X-User', '--allow', 'subject:1'], /Anyone can write a header/],
  [['--proxy-user-header', 'X-User', '--trusted-proxy', '::1'], /say who may with --allow/],
  [['--allow', 'kim@example.com'], /as subject:ID, email:ADDRESS or group:NAME/],
  [['--allow', 'group:dev'], /neither is set up/],
  [
    ['--proxy-user-header', 'X-U', '--trusted-proxy', '::1', '--allow', 'email:a@b.c'],
    /No header can match.*--proxy-email-header/,
  ],
  [['--trusted-proxy', '10.0.0.0/33'], /neither an IP address nor a range/],
  [['--metrics-token-file', '/dev/null'], /at least 32 characters/],
])('%j is refused with its cause', async ([args, cause], { onTestFinished }) => {
  const sandbox = new Sandbox();
  onTestFinished(() => sandbox.close());
  const child = sandbox.run(args);
  expect([await child.exited, child.stderr]).toEqual([1, expect.stringMatching(cause)]);
});

test('a slip in a variable’s name stops the start before the link is printed', async () => {
  const child = newSandbox().run([], { env: { FLYBRIDGE_NO_PRINT_LINK: 'true' } });
  expect([await child.exited, child.stdout, child.stderr]).toEqual([
    1,
    '',
    expect.stringContaining('FLYBRIDGE_PRINT_LINK=false?'),
  ]);
});

test.each(['/a/b/', '/api/', '/assets/', '/sessions/'])(
  'under the path %s, it does not matter whether a proxy strips it',
  async (base) => {
    const sandbox = newSandbox();
    await sandbox.start({ args: ['--public-url', `https://dev.example${base}`] });
    for (const prefix of [base, '/']) {
      const url = `http://127.0.0.1:${sandbox.port}${prefix}`;
      const page = await (await fetch(`${url}sessions/abcdefgh`)).text();
      expect(page).toContain(`<base href="${base}"`);
      expect((await fetch(url + /assets\/[^"]+\.js/.exec(page)[0])).status).toBe(200);
      const client = await SocketClient.connect(url + new URL(sandbox.link).hash);
      expect(await client.sessions()).toEqual([]);
    }
  },
);

test('with its own certificate it serves HTTPS under that name, takes a renewal, and is still reached by the command', async () => {
  const sandbox = newSandbox();
  const issue = () => {
    sandbox.shell(
      'openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=box -addext subjectAltName=DNS:box.example -keyout key.pem -out cert.pem',
    );
    return sandbox.read('cert.pem');
  };
  const first = issue();
  await sandbox.start({ args: ['--tls-cert', 'cert.pem', '--tls-key', 'key.pem'] });
  const { protocol, port } = new URL(sandbox.link);
  const statusWith = (ca, host = 'box.example') =>
    once(
      get({
        host: '127.0.0.1',
        port,
        ca,
        servername: 'box.example',
        agent: false,
        headers: { host, origin: `https://${host}` },
      }),
      'response',
    ).then(
      ([response]) => response.resume().statusCode,
      ({ code }) => code,
    );
  expect([protocol, await statusWith(first), await statusWith(first, 'other.example')]).toEqual(['https:', 200, 403]);
  const second = issue();
  await expect.poll(() => statusWith(second), { timeout: 30_000 }).toBe(200);
  expect(await sandbox.run([]).link()).toMatch(/^https:.*\?folder=/);
});

test('probes answer under any name, metrics need their token, and the log is JSON to its end', async () => {
  const token = 't'.repeat(32);
  const sandbox = newSandbox();
  const args = [
    '--log-format',
    'json',
    '--metrics-token-file',
    sandbox.write('../token', `\ufeff${token}\r\n`),
    '--public-url',
    'https://dev.example/x/',
  ];
  await sandbox.start({ scenario: {}, args });
  const link = `http://127.0.0.1:${sandbox.port}/${new URL(sandbox.link).hash}`;
  await (await SocketSession.draft({ link })).turn('hello');
  const ask = async (path, authorization = '') => {
    const [response] = await once(
      getPlain({ port: sandbox.port, host: '127.0.0.1', path, headers: { host: '10.1.2.3', authorization } }),
      'response',
    );
    return `${response.statusCode} ${await text(response)}`;
  };
  expect([await ask('/healthz'), await ask('/x/readyz'), await ask('/metrics', 'Bearer wrong')]).toEqual([
    '200 ok\n',
    '200 ready\n',
    expect.stringMatching(/^401/),
  ]);
  const metrics = await ask('/metrics', `Bearer ${token}`);
  for (const line of [
    'flybridge_sessions{status="idle"} 1',
    'flybridge_pages{kind="device"} 1',
    'flybridge_audit_events_total{event="sign-in-refused"} 1',
    'process_resident_memory_bytes',
  ])
    expect(metrics).toContain(line);
  expect((await signIn(link, { Authorization: `Bearer ${token}` })).key).toBeUndefined();
  expect(await sandbox.process.stop()).toBe(0);
  const lines = sandbox.process.stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.map(({ level }) => level)).toEqual(['info', 'warn', 'warn', 'info']);
});

test('a backup that is made during a turn restores the sessions, the sign-ins and what a revert needs', async () => {
  const sandbox = newSandbox();
  sandbox.write('a', 'old\n');
  const busy = [{ repeat: 100_000, steps: [{ say: 'more ' }, { sleep: 2 }] }];
  const { session } = await startSession({ scenario: { on: { go: editing('echo new > a', 'a'), busy } } }, sandbox);
  await session.turn('go');
  await session.prompt('busy');
  await session.until(() => session.lines.at(-1)?.startsWith('more'));
  const credentials = await signIn(sandbox.link);
  const target = join(sandbox.root, 'backups/monday');
  sandbox.shell('ln -s data linked', sandbox.root);
  expect(await sandbox.run(['backup', target, '--data-dir', join(sandbox.root, 'linked')]).exited).toBe(0);
  expect([readdirSync(target).sort(), statSync(target).mode & 0o077]).toEqual([
    ['checkpoints', 'flybridge.db', 'secret'],
    0,
  ]);
  for (const [folder, cause] of [
    [target, /is in use/],
    [join(sandbox.dataDir, 'b'), /inside the data folder/],
  ]) {
    const again = sandbox.run(['backup', folder]);
    expect([await again.exited, again.stderr]).toEqual([1, expect.stringMatching(cause)]);
  }

  await sandbox.restart('SIGTERM', () => {
    rmSync(sandbox.dataDir, { recursive: true });
    renameSync(target, sandbox.dataDir);
  });
  expect(await (await SocketClient.connect(sandbox.link, credentials)).sessions()).toHaveLength(1);
  const restored = await SocketSession.attach(sandbox, session.view.session.id);
  expect(restored.lines).toContainEqual(expect.stringMatching(/^more/));
  await new SocketReview(restored).revert('a');
  expect(sandbox.read('a')).toBe('old\n');
});
