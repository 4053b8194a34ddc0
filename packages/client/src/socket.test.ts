import { HEARTBEAT_MS, MAX_PAGE_MESSAGE_BYTES } from '@flybridge/protocol';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { TestBridge } from './test-bridge.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
const RENAME = ['session.rename', { sessionId: 'session1', title: 'New' }];

function connected() {
  const bridge = new TestBridge();
  bridge.accept();
  return { bridge, socket: bridge.client.socket };
}

test('a request that was not answered is sent again under its id, and an answered one is not', async () => {
  const { bridge, socket } = connected();
  const [renamed, listed] = [socket.request(...RENAME), socket.request('folders.list', {})];
  const [{ id }] = bridge.requests('session.rename');
  bridge.answer('folders.list', ['/a']);
  bridge.drop();
  await pass(100);
  bridge.accept();
  expect(bridge.requests('session.rename', 'folders.list').map((request) => request.id)).toEqual([id]);
  expect(socket.unanswered.value).toMatchObject([{ id }]);
  bridge.answer('session.rename');
  expect([await renamed, await listed, socket.unanswered.value]).toEqual([null, ['/a'], []]);
});

test('two callers who use one id get the one answer', async () => {
  const { bridge, socket } = connected();
  const both = Promise.all([socket.request(...RENAME, 'same'), socket.request(...RENAME, 'same')]);
  bridge.answer('session.rename', 'done');
  expect(await both).toEqual(['done', 'done']);
});

test('a key that was typed into a shell is not sent on the next connection', async () => {
  const { bridge, socket } = connected();
  void socket.subscription('shell.input', { stream: 1, data: 'y' });
  expect(bridge.requests('shell.input')).toHaveLength(1);
  bridge.drop();
  await pass(100);
  bridge.accept();
  expect(bridge.requests('shell.input')).toEqual([]);
});

test('a refusal carries the bridge’s code and words', async () => {
  const { bridge, socket } = connected();
  const renamed = socket.request(...RENAME);
  bridge.turnDown('session.rename', 'not-found', 'It is gone.');
  await expect(renamed).rejects.toMatchObject({ code: 'not-found', message: 'It is gone.' });
});

test('a message that is too large in bytes is refused unsent', async () => {
  const { bridge, socket } = connected();
  const title = '€'.repeat(MAX_PAGE_MESSAGE_BYTES / 2);
  await expect(socket.request('session.rename', { sessionId: 'session1', title })).rejects.toThrow('too large');
  expect(bridge.requests('session.rename')).toEqual([]);
});

test('the waits between attempts grow, and start again after a success', async () => {
  const bridge = new TestBridge();
  const waitOfNext = async () => {
    const [{ attempts }, from] = [bridge, Date.now()];
    bridge.drop();
    while (bridge.attempts === attempts) await pass(50);
    return Date.now() - from;
  };
  const waits = [];
  for (let count = 0; count < 5; count++) waits.push(await waitOfNext());
  bridge.accept();
  expect([...waits, await waitOfNext()]).toEqual([100, 400, 1_000, 2_000, 2_000, 100]);
});

test('heartbeats keep a connection, and silence ends it', async () => {
  const { bridge, socket } = connected();
  for (let count = 0; count < 5; count++) {
    await pass(HEARTBEAT_MS);
    bridge.push({ type: 'heartbeat', now: Date.now() + 7_000 });
  }
  expect([bridge.attempts, bridge.client.now() - Date.now()]).toEqual([1, 7_000]);
  await pass(2 * HEARTBEAT_MS + 5_000);
  expect(socket.connection.value.state).toBe('offline');
});

test('a command into a dead link finds that out within seconds, and a slow link gets more time at the next try', async () => {
  const { bridge, socket } = connected();
  void socket.request(...RENAME);
  await pass(5_000);
  expect(socket.connection.value.state).toBe('offline');
  await pass(100);
  bridge.accept();
  socket.probe();
  await pass(9_000);
  expect(socket.connection.value.state).toBe('online');
});

test('a client that is refused stops trying, and knows whether it had been signed in', async () => {
  const { bridge, socket } = connected();
  bridge.refuse();
  await pass(60_000);
  expect([socket.connection.value, bridge.attempts]).toEqual([{ state: 'signed-out', ended: true }, 1]);
});

test('the session list appears once it is whole, with the changes that came meanwhile', async () => {
  const { bridge } = connected();
  const { all } = bridge.client.sessions;
  bridge.answer('sessions.list', { sessions: [{ id: 'a', updatedAt: 2 }], cursor: 1 });
  bridge.push({ type: 'sessions', put: [{ id: 'b', updatedAt: 3 }], removed: [] });
  await pass();
  expect(all.value).toBeUndefined();
  bridge.answer('sessions.list', { sessions: [{ id: 'b', updatedAt: 1 }], cursor: null });
  await pass();
  expect(all.value.map(({ id }) => id)).toEqual(['b', 'a']);
});
