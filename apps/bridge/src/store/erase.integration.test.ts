import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  ask,
  call,
  callUpdate,
  editing,
  fetchSignedIn,
  newSandbox,
  runCommand,
  SocketClient,
  SocketSession,
  startSession,
} from '@flybridge/driver/vitest';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, test } from 'vitest';

const SAMPLES = fileURLToPath(new URL('samples', import.meta.url));
/** The search index stores trigrams, each without the bytes that it shares with the one before. This one shares none. */
const TRIGRAM = '𐌰𐌱𐌲';
const SECRET = `swordfish${TRIGRAM}`;

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
const filesWith = (folder, text) => filesIn(folder).filter((name) => readFileSync(join(folder, name)).includes(text));
const storeBytes = ({ dataDir }) =>
  ['', '-wal'].reduce((sum, end) => sum + statSync(join(dataDir, `flybridge.db${end}`)).size, 0);

function query(file, sql) {
  const db = new DatabaseSync(file, { readOnly: true });
  const rows = db.prepare(sql).all();
  db.close();
  return rows;
}

async function auditOf(sandbox) {
  const records = await (await SocketClient.connect(sandbox.link)).request('audit.list', { limit: 100 });
  return records.filter(({ event }) => event !== 'sign-in').reverse();
}

test('deleting a session erases its text from every file in the data folder, and gives the space back', async () => {
  const calls = (text) =>
    Array.from({ length: 300 }, (_, at) =>
      call(`c${at}`, { status: 'completed', rawOutput: `${text} `.repeat(1 + ((at * 37) % 90)) }),
    );
  const asking = ask({ toolCallId: 'ask', title: `echo ${SECRET}`, kind: 'execute' });
  asking.params.options[0].name = `Allow ${SECRET}`;
  const on = {
    [SECRET]: [
      ...calls(SECRET),
      call('large', { status: 'completed', rawOutput: SECRET.repeat(100_000) }),
      ...runCommand({ command: `echo ${SECRET}` }),
      ...editing(`echo ${SECRET} > note`, 'note'),
      asking,
      callUpdate('ask', { status: 'completed' }),
    ],
    undo: editing('rm note', 'note'),
    stay: calls('harmless'),
  };
  const { sandbox, session } = await startSession({ scenario: { on } });
  const other = await SocketSession.draft(sandbox);
  const upload = await (await fetchSignedIn(sandbox.link, 'api/blobs', { method: 'POST', body: SECRET })).json();
  await other.turn('stay');
  await session.request('session.prompt', { text: SECRET, uploads: [{ name: 'a.bin', mimeType: '', ...upload }] });
  await session.answer(`Allow ${SECRET}`);
  await session.untilStatus('idle');
  await session.turn('undo');
  const rule = { effect: 'allow', command: `echo ${SECRET}`, scope: { in: 'session', sessionId: session.sessionId } };
  await session.client.request('rules.save', { id: null, rule });
  const file = join(sandbox.dataDir, 'flybridge.db');
  await expect.poll(() => query(file, 'SELECT key FROM search_keys WHERE stale')).toEqual([]);
  const [project] = readdirSync(join(sandbox.dataDir, 'checkpoints'));
  const checkpointed = () =>
    sandbox.shell(
      'git --git-dir=. cat-file --batch-all-objects --batch',
      join(sandbox.dataDir, 'checkpoints', project),
    );
  expect(checkpointed()).toContain(SECRET);
  expect(storeBytes(sandbox)).toBeGreaterThan(2_000_000);

  expect(await session.request('session.delete', {})).toBe(null);
  for (const text of ['swordfish', TRIGRAM.slice(2)]) expect(filesWith(sandbox.dataDir, text)).toEqual([]);
  expect(checkpointed()).not.toContain(SECRET);
  expect(storeBytes(sandbox)).toBeLessThan(500_000);
  expect(await auditOf(sandbox)).toMatchObject([
    { event: 'permission', sessionId: session.sessionId, call: '(erased)', decision: { allowed: true } },
    { event: 'rule-saved', rule: '(erased)' },
  ]);
  expect((await other.client.request('sessions.search', { query: 'harmless' })).hits).toHaveLength(3);
  await other.turn('still here');
  expect(other.lines.at(-1)).toBe('Echo: still here');
});

test('a branch keeps nothing of the turns that it left out', async () => {
  const on = { one: runCommand({ command: 'echo kept' }), two: runCommand({ command: `echo ${SECRET}` }) };
  const { sandbox, session } = await startSession({ scenario: { on } });
  await session.turn('one');
  await session.turn('two');
  const { id: entryId } = session.entries('message').find(({ text }) => text === 'two');
  await session.request('rewind.branch', { entryId, agentId: session.view.session.agentId });
  await session.request('session.delete', {});
  expect(filesWith(sandbox.dataDir, 'swordfish')).toEqual([]);
  expect(
    query(join(sandbox.dataDir, 'flybridge.db'), 'SELECT CAST(bytes AS TEXT) AS text FROM terminal_output'),
  ).toEqual([{ text: 'kept\r\n' }]);
});

test.each([1, 3, 4])('a session is erased from a store of format %i, and from its backup', async (version) => {
  const sandbox = newSandbox();
  cpSync(join(SAMPLES, `format-${version}.db`), join(sandbox.dataDir, 'flybridge.db'));
  await sandbox.start();
  const client = await SocketClient.connect(sandbox.link);
  const { id } = (await client.sessions()).find(({ title }) => title === 'Mend the cart');
  expect(await client.request('session.delete', { sessionId: id })).toBe(null);
  for (const text of ['Mend the cart', 'A paragraph', 'cart.js', 'all tests pass', 'IHDR'])
    expect([text, filesWith(sandbox.dataDir, text)]).toEqual([text, []]);
  const backup = join(sandbox.dataDir, `flybridge.db.format-${version}.backup`);
  expect(query(backup, "SELECT state ->> 'title' AS title FROM sessions")).toEqual([{ title: 'Put away' }]);
  expect(query(backup, 'PRAGMA user_version')).toEqual([{ user_version: version }]);
});

test('what an earlier version left of a deleted session is erased at the first start', async () => {
  const sandbox = newSandbox();
  const file = join(sandbox.dataDir, 'flybridge.db');
  cpSync(join(SAMPLES, 'format-4.db'), file);
  const db = new DatabaseSync(file, { enableForeignKeyConstraints: true });
  db.exec("DELETE FROM sessions WHERE state ->> 'title' = 'Mend the cart'");
  db.close();
  expect(filesWith(sandbox.dataDir, 'A paragraph')).toEqual(['flybridge.db']);
  await sandbox.start();
  for (const text of ['A paragraph', 'cart.js']) expect(filesWith(sandbox.dataDir, text)).toEqual([]);
});

test('a rule’s event that names no session is erased with the session that has the rule', async () => {
  const sandbox = newSandbox();
  const file = join(sandbox.dataDir, 'flybridge.db');
  cpSync(join(SAMPLES, 'format-4.db'), file);
  const [{ id }] = query(file, 'SELECT id FROM sessions');
  const db = new DatabaseSync(file);
  const rule = { id: 'r', effect: 'allow', command: SECRET, scope: { in: 'session', sessionId: id } };
  db.prepare("INSERT INTO rules VALUES ('r', ?, ?)").run(id, JSON.stringify(rule));
  const event = { event: 'rule-saved', rule: `Allow commands that start with “${SECRET}”`, by: {} };
  db.prepare('INSERT INTO audit VALUES (NULL, 0, 0, ?)').run(JSON.stringify(event));
  db.close();
  await sandbox.start();
  await (await SocketClient.connect(sandbox.link)).request('session.delete', { sessionId: id });
  expect(filesWith(sandbox.dataDir, 'swordfish')).toEqual([]);
  expect((await auditOf(sandbox)).flatMap(({ rule }) => rule ?? [])).toEqual([
    expect.stringContaining('.env'),
    '(erased)',
  ]);
});

test('a delete that can’t erase says so, and the next start finishes it', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  await session.turn(SECRET);
  const reader = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'), { readOnly: true });
  reader.exec('BEGIN; SELECT * FROM sessions');
  expect(await session.request('session.delete', {})).toMatch(/not erased .*another program is reading/);
  await sandbox.restart('SIGKILL', () => reader.close());
  expect(filesWith(sandbox.dataDir, 'swordfish')).toEqual([]);
});

test('what a sign-in printed in its terminal is erased from the disk', async () => {
  const sandbox = newSandbox();
  const login = { id: 'login', name: 'Log in', type: 'terminal', args: ['login'] };
  const { command, args } = sandbox.scenarioAgent({ initialize: { authMethods: [login] } });
  const script = `if [ "$3" = login ]; then echo ${SECRET}; else exec "$0" "$@"; fi`;
  const agents = { mine: { command: 'sh', args: ['-c', script, command, ...args] } };
  const { session } = await startSession({ agent: 'mine', config: { agents } }, sandbox);
  await session.untilStatus('idle');
  await session.request('session.signIn', { methodId: 'login' });
  await expect.poll(() => sandbox.sent('session/new')).toHaveLength(2);
  expect(filesWith(sandbox.dataDir, 'swordfish')).toEqual([]);
});
