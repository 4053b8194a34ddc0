import { join } from 'node:path';
import { nodeCommand, programs, SocketClient, startSession } from '@flybridge/driver/vitest';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, test } from 'vitest';

const startLoad = () => startSession({ agent: nodeCommand(programs.loadAgent) });
const typesOf = (client) =>
  client.received.map(({ type }) => type).filter((type) => ['view', 'batch', 'lagged'].includes(type));

test('a page that attaches with its last number gets the difference, or a fresh window if that is smaller', async () => {
  const { session, sandbox } = await startLoad();
  const { sessionId } = session;
  const comeBackAfter = async (prompt) => {
    const left = session.view;
    await session.turn(prompt);
    const client = await SocketClient.connect(sandbox.link);
    client.views.set(sessionId, left);
    await client.request('session.attach', { sessionId, seq: left.seq, place: { at: 'end' } });
    return client;
  };
  await session.turn('stream 10');

  const briefly = await comeBackAfter('paced 20 200');
  expect(new Set(typesOf(briefly))).toEqual(new Set(['batch']));
  expect(briefly.views.get(sessionId)).toEqual(session.view);

  const long = await comeBackAfter('tools 1000');
  expect(typesOf(long)).toEqual(['view']);
  expect(long.views.get(sessionId)).toMatchObject({ seq: session.view.seq, hasOlder: true, entries: { length: 150 } });
});

test('a page that stops keeping up is sent a bounded amount, and slows no other', async () => {
  const { session, sandbox } = await startLoad();
  const slow = await session.again(sandbox);
  slow.client.acknowledges = false;
  await session.turn('tools 3000');
  expect(session.lines.at(-1)).toContain('END-OF-STREAM 1');
  await slow.client.sessions();
  expect(typesOf(slow.client).at(-1)).toBe('lagged');
  expect(JSON.stringify(slow.client.received).length).toBeLessThan(600_000);
});

test('windows page both ways from any entry, without a gap or a repeat', async () => {
  const { session } = await startLoad();
  await session.turn('tools 400');
  const load = (place) => session.client.request('entries.window', { sessionId: session.sessionId, place });
  let { entries, hasOlder, hasNewer } = await load({ at: 'around', id: 400 });
  while (hasOlder) {
    const older = await load({ at: 'before', id: entries[0].id });
    [entries, hasOlder] = [[...older.entries, ...entries], older.hasOlder];
  }
  while (hasNewer) {
    const newer = await load({ at: 'after', id: entries.at(-1).id });
    [entries, hasNewer] = [[...entries, ...newer.entries], newer.hasNewer];
  }
  expect(entries.map(({ id }) => id)).toEqual(Array.from({ length: 803 }, (_, index) => index + 1));
});

test('a chunk is sent as a delta, and the deltas are joined when the message ends', async () => {
  const { session, sandbox } = await startLoad();
  await session.turn('paced 600 1000');
  const changes = session.client.received.flatMap((message) => message.batch?.changes ?? []);
  const sent = changes.map((change) => change.text ?? change.entry?.text ?? '').join('');
  expect(sent).toBe(session.lines.join(''));
  expect(changes.length).toBeLessThan(600);

  const parts = await session.client.request('message.parts', { sessionId: session.sessionId, entryId: 2 });
  expect(parts).toEqual(session.entries('message').slice(1));
  const db = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'), { readOnly: true });
  expect(db.prepare('SELECT * FROM appends').all()).toEqual([]);
  db.close();
});

test('a change is stored before any page sees it, and is not lost while the store is blocked', async () => {
  const { session, sandbox } = await startSession({
    scenario: { on: { go: [{ untilFile: '$CWD/blocked' }, { say: 'Held back' }] } },
  });
  await session.prompt('go');
  await expect.poll(() => sandbox.sent('session/prompt')).toHaveLength(1);
  const db = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'), { timeout: 20_000 });
  db.exec('BEGIN IMMEDIATE');
  sandbox.write('blocked');
  const problem = () => session.client.received.findLast(({ type }) => type === 'storage').problem;
  await expect.poll(problem).toMatch(/locked/);
  expect(session.lines).toEqual(['go']);
  db.close();
  await session.untilStatus('idle');
  expect(session.lines).toEqual(['go', 'Held back']);
  expect(problem()).toBeNull();
});

test('a prompt reaches the agent only once it is stored, so its resend after a crash acts once', async () => {
  const { session, sandbox } = await startSession({ scenario: {} });
  await session.turn('one');
  const db = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'), { timeout: 20_000 });
  db.exec('BEGIN IMMEDIATE');
  void session.prompt('two', 'promptid2');
  await expect.poll(() => session.client.received.some(({ problem }) => problem)).toBe(true);
  await sandbox.process.stop('SIGKILL');
  db.close();
  await sandbox.start();
  const later = await session.again(sandbox);
  await later.prompt('two', 'promptid2');
  await later.untilStatus('idle');
  expect(sandbox.sent('session/prompt').map(({ params }) => params.prompt[0].text)).toEqual(['one', 'two']);
});

test('the last words of an agent that exits while it is held back are kept', async () => {
  const go = [{ untilFile: '$CWD/blocked' }, { say: 'x'.repeat(1000), times: 1080 }, { say: ' LAST' }, { exit: 1 }];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await session.prompt('go');
  await expect.poll(() => sandbox.sent('session/prompt')).toHaveLength(1);
  const db = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'), { timeout: 20_000 });
  db.exec('BEGIN IMMEDIATE');
  sandbox.write('blocked');
  // The trace has each message as it is read.
  await expect.poll(() => sandbox.read(`../../traces/${session.sessionId}.jsonl`).includes(' LAST')).toBe(true);
  db.close();
  await session.untilStatus('failed');
  expect(session.lines.at(-2)).toMatch(/x LAST$/);
});
