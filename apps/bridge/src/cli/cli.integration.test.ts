import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { BridgeProcess, newSandbox, programs, SocketClient } from '@flybridge/driver/vitest';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, onTestFinished, test } from 'vitest';

async function refusal(sandbox, ...args) {
  const run = sandbox.run(args);
  expect(await run.exited).toBe(1);
  expect(run.stdout).toBe('');
  expect(run.stderr).not.toMatch(/^\s+at /m);
  return run.stderr;
}

test('the link is on loopback, is the same after a restart, and `link` prints it', async () => {
  const sandbox = newSandbox();
  await sandbox.start();
  const { link } = sandbox;
  expect(link).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=[0-9a-f]{64}$/);
  await sandbox.restart('SIGKILL');
  expect(sandbox.link).toBe(link);
  expect(await sandbox.run(['link']).link()).toBe(link);
  await sandbox.process.stop();
  expect(await refusal(sandbox, 'link')).toMatch(/No bridge is running/);
});

test('a browser is opened with a ticket that works once, also without xdg-open, and never with the secret', async () => {
  const sandbox = newSandbox();
  const opened = sandbox.write('opened');
  const BROWSER = sandbox.write('browser', `#!/bin/sh\nprintf %s "$*" > ${opened}`, 0o755);
  const trace = sandbox.write('trace.jsonl', '{"t":0,"from":"client","msg":{"id":0,"method":"initialize"}}\n');
  const signIn = async ({ origin, hash }) => {
    const headers = { Authorization: `Bearer ${hash.replace('#token=', '')}` };
    return (await fetch(`${origin}/api/sign-in`, { method: 'POST', headers })).status;
  };
  // The first starts the bridge, and the others find it running.
  for (const [args, query] of [
    [['--port', '0'], []],
    [[], ['folder']],
    [['replay', trace], ['replay']],
  ]) {
    sandbox.write(opened);
    const run = new BridgeProcess([process.execPath, programs.flybridge, ...args, '--no-print-link'], {
      cwd: sandbox.project,
      env: { HOME: sandbox.home, PATH: sandbox.home, BROWSER },
    });
    onTestFinished(() => run.stop());
    await expect.poll(() => sandbox.read(opened)).toMatch(/#token=/);
    const secret = sandbox.read(join(sandbox.home, '.local/share/flybridge/secret')).trim();
    expect(sandbox.read(opened) + run.stdout + run.stderr).not.toContain(secret);
    const link = new URL(sandbox.read(opened));
    expect([...link.searchParams.keys()]).toEqual(query);
    expect([await signIn(link), await signIn(link)]).toEqual([200, 401]);
  }
});

test('run in a second project, it opens that folder and agent in the running bridge', async () => {
  const sandbox = newSandbox();
  await sandbox.start();
  const other = join(sandbox.home, 'other & more');
  sandbox.write(join(other, 'file'));
  const second = sandbox.run([other, '--agent', 'my-agent --acp', '--port', '1']);
  const link = new URL(await second.link());
  expect(await second.exited).toBe(0);
  expect(second.stderr).toMatch(/keeps its own --port/);
  expect([link.origin, link.hash, link.searchParams.get('folder')]).toEqual([
    new URL(sandbox.link).origin,
    new URL(sandbox.link).hash,
    other,
  ]);
  const client = await SocketClient.connect(sandbox.link);
  expect(await client.request('folders.list', {})).toEqual([other, sandbox.project]);
  expect((await client.request('agents.list', {}))[0]).toMatchObject({
    id: link.searchParams.get('agent'),
    name: 'my-agent',
    installed: false,
  });
});

test('a port in use is named, with what to do', async () => {
  const taken = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void taken.close());
  await once(taken, 'listening');
  const { port } = taken.address();
  expect(await refusal(newSandbox(), '--port', String(port))).toMatch(
    new RegExp(`Port ${port} .* already in use.* --port`),
  );
});

test.each([
  [['--port', 'http'], /A port is a number/],
  [['missing'], /There is no folder .*missing/],
  [['--config', 'missing.json'], /There is no config file/],
  [['--host', '0.0.0.0'], /unencrypted/],
  [['--public-url', 'example.com'], /whole URL/],
  [['--port', '0', '--agent', 'agent "open'], /Can't read the command line/],
  [['--data-dir', '/dev/null/data'], /Can't use the data folder/],
])('%j is refused with the cause', async (args, cause) => {
  expect(await refusal(newSandbox(), ...args)).toMatch(cause);
});

test("a bad config in the user's folder is refused with its line and column", async () => {
  const sandbox = newSandbox();
  sandbox.write(sandbox.configFile, '{\n  "agents": {}\n  "mcpServers": {}\n}');
  expect(await refusal(sandbox)).toBe(`flybridge: ${sandbox.configFile}, line 3, column 3: expected a comma.\n`);
});

test('a store from a newer version, or a file that is no store, is refused untouched', async () => {
  const sandbox = newSandbox();
  const file = sandbox.write(join(sandbox.dataDir, 'flybridge.db'));
  const db = new DatabaseSync(file);
  db.exec('PRAGMA user_version = 999');
  db.close();
  const before = readFileSync(file);
  expect(await refusal(sandbox, '--port', '0')).toMatch(/format version 999.*Update Flybridge/);
  expect(readFileSync(file)).toEqual(before);

  sandbox.write(file, 'notes '.repeat(100));
  expect(await refusal(sandbox, '--port', '0')).toMatch(/The store .* is damaged .*not a database.*flybridge rescue/);
  expect(sandbox.read(file)).toBe('notes '.repeat(100));
});
