import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fetchSignedIn, newSandbox, SocketClient, SocketSession } from '@flybridge/driver/vitest';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, test } from 'vitest';
import { FORMAT_VERSION } from './migrations.ts';

const SAMPLES = fileURLToPath(new URL('samples', import.meta.url));
const VERSIONS = Array.from({ length: FORMAT_VERSION }, (_, at) => at + 1);

function sandboxWith(version) {
  const sandbox = newSandbox();
  const file = join(sandbox.dataDir, 'flybridge.db');
  cpSync(join(SAMPLES, `format-${version}.db`), file);
  return { sandbox, file };
}

function dump(file) {
  const db = new DatabaseSync(file, { readOnly: true });
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name").all();
  const rows = tables.map(({ name }) => db.prepare(`SELECT * FROM ${name}`).all());
  const version = db.prepare('PRAGMA user_version').get();
  db.close();
  return { version, tables, rows };
}

async function refusal(sandbox) {
  const bridge = sandbox.run(['--port', '0']);
  expect(await bridge.exited).toBe(1);
  return bridge.stderr;
}

test.each(VERSIONS)('the sample of format version %i opens whole, and its session goes on', async (version) => {
  const { sandbox, file } = sandboxWith(version);
  const db = new DatabaseSync(file);
  db.prepare("UPDATE sessions SET state = json_set(state, '$.folder', ?)").run(sandbox.project);
  db.close();
  const sample = sandbox.scenarioAgent({ initialize: { agentCapabilities: { loadSession: true } } });
  await sandbox.start({ config: { agents: { sample } } });
  const client = await SocketClient.connect(sandbox.link);
  const list = await client.sessions();
  expect(list).toMatchObject([
    { title: 'Put away', archived: true },
    { title: 'Mend the cart', status: 'stopped', unread: { finished: false }, queued: version >= 2 ? 1 : 0 },
  ]);

  const session = await SocketSession.attach(sandbox, list[1].id);
  const said = session.entries('message').map(({ text }) => text);
  expect(said.join('')).toBe(
    `Mend the cartThinking about the café.${'A paragraph with a NUL \0 in it.\n\n'.repeat(200)}And the tillHalf said`,
  );
  expect(session.entries('plan')).toMatchObject([{ items: [{ text: 'Mend the cart' }] }]);
  expect(session.lines.at(-1)).toBe('Flybridge stopped before the agent finished this turn.');
  const [edit, read, command, open] = session.entries('tool');
  expect(edit).toMatchObject({ body: { content: [{ newText: 'const total = 0;\n' }] } });
  expect(edit.decisions).toEqual([{ name: 'Allow', allowed: true, at: edit.startedAt, by: { kind: 'user' } }]);
  expect((await session.request('entry.get', { entryId: read.id })).body.rawOutput).toHaveLength(12_002);
  expect(open.status).toBe('unfinished');
  await session.request('terminal.attach', { terminalId: command.body.content[0].terminalId, stream: 1, offset: 0 });
  await session.until(() => session.client.frames.length > 0);
  expect(Buffer.from(session.client.frames[0].bytes).toString()).toBe('all tests pass\r\n');
  const [{ blobId, size }] = session.entries('message').flatMap(({ attachments = [] }) => attachments);
  expect((await (await fetchSignedIn(sandbox.link, `api/blobs/${blobId}`)).arrayBuffer()).byteLength).toBe(size);
  expect((await client.request('sessions.search', { query: 'cafe' })).hits).toMatchObject([{ source: 'thought' }]);

  const { agentSessionId, lastPromptId } = session.view.session;
  await session.turn('More');
  await session.enqueue('A late resend', lastPromptId);
  expect(session.lines.slice(-2)).toEqual(['More', 'Echo: More']);
  expect(sandbox.sent('session/load')[0].params.sessionId).toBe(agentSessionId);
  if (version < 2) return;
  expect(await client.request('rules.list', {})).toMatchObject([{ effect: 'deny', path: '.env' }]);
  await session.request('queue.resume', {});
  await expect.poll(() => sandbox.prompts()).toEqual(['More', 'Then the receipt']);

  if (version < 3) return;
  expect((await session.request('changes.list', { scope: 'session' })).listed).toMatchObject([
    { path: 'cart.js', before: null },
  ]);
});

test('a migration makes a private backup first, and a store that needs none gets none', async () => {
  const { sandbox, file } = sandboxWith(1);
  await sandbox.start();
  expect(dump(`${file}.format-1.backup`)).toEqual(dump(join(SAMPLES, 'format-1.db')));
  expect(statSync(`${file}.format-1.backup`).mode & 0o777).toBe(0o600);
  await sandbox.restart();
  expect(readdirSync(sandbox.dataDir).filter((name) => name.includes('backup'))).toHaveLength(1);
});

test('without a backup there is no migration', async () => {
  const { sandbox, file } = sandboxWith(1);
  mkdirSync(`${file}.format-1.backup/in the way`, { recursive: true });
  expect(await refusal(sandbox)).toMatch(/the backup .* could not be made first .*The store is unchanged/);
  expect(readFileSync(file).equals(readFileSync(join(SAMPLES, 'format-1.db')))).toBe(true);
  expect(existsSync(`${file}.format-1.backup.partial`)).toBe(false);
});

test('a newer store is refused untouched, even if its bridge was killed with changes in the log', async () => {
  const sandbox = newSandbox();
  const db = new DatabaseSync(sandbox.write('newer.db'));
  db.exec('PRAGMA journal_mode = WAL; CREATE TABLE future (x); PRAGMA user_version = 999');
  const files = ['', '-wal'].map((end) =>
    sandbox.write(join(sandbox.dataDir, `flybridge.db${end}`), readFileSync(join(sandbox.project, `newer.db${end}`))),
  );
  db.close();
  const before = files.map((file) => readFileSync(file));
  expect(await refusal(sandbox)).toMatch(/format version 999.*Update Flybridge/);
  expect(files.map((file) => readFileSync(file))).toEqual(before);
});
