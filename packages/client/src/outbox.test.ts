import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { TestBridge } from './test-bridge.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
const prompt = (id, more) => ({ id, sessionId: 'session1', text: id, uploads: [], mentions: [], ...more });
const methodsOf = (bridge, ...methods) => bridge.requests(...methods).map(({ method }) => method);
const HOUR = 60 * 60_000;

/** Gives commands to a tab that is offline and then closed, and opens another after `ms`. */
async function nextTab(give, ms = 0) {
  const shared = new Map();
  const first = new TestBridge(shared);
  give(first.client);
  first.client.socket.close();
  await pass(ms);
  return { next: new TestBridge(shared), shared };
}

test('the next tab sends what a closed one left, in order and under the same ids', async () => {
  const { next, shared } = await nextTab(({ outbox, socket }) => {
    void outbox.deliver(prompt('one'));
    void socket.request('session.rename', { sessionId: 'session1', title: 'New' }, 'two');
    void outbox.deliver(prompt('three'));
  });
  next.accept();
  const sent = next.requests('session.prompt', 'session.rename');
  expect(sent.map(({ id }) => id)).toEqual(['one', 'two', 'three']);
  for (const { id } of sent) next.push({ type: 'result', id, result: null });
  await pass();
  expect([...shared]).toEqual([]);
});

test('after an hour a deletion is dropped and reported, and a Stop is still sent', async () => {
  const { next } = await nextTab(({ socket }) => {
    void socket.request('session.delete', { sessionId: 'session1' });
    void socket.request('session.cancel', { sessionId: 'session1', lastPromptId: 'one' });
  }, HOUR + 1);
  next.accept();
  expect(methodsOf(next, 'session.delete', 'session.cancel')).toEqual(['session.cancel']);
  expect(next.client.outbox.dropped.value).toMatchObject([
    { method: 'session.delete', reason: expect.stringMatching(/an hour/) },
  ]);
});

test('a command that can hold a secret is never stored, and the client knows that it would be lost', () => {
  const shared = new Map();
  const { socket, outbox } = new TestBridge(shared).client;
  void socket.request('session.rename', { sessionId: 'session1', title: 'New' });
  expect([shared.size, outbox.wouldLose(socket.unanswered.value)]).toEqual([1, false]);
  void socket.request('terminal.input', { sessionId: 'session1', terminalId: 't', data: 'hunter2' });
  expect([shared.size, outbox.wouldLose(socket.unanswered.value)]).toEqual([1, true]);
});

test('after a sign-out only a revocation is sent, and a prompt is kept with the reason', async () => {
  const { next } = await nextTab(({ outbox, socket }) => {
    void outbox.deliver(prompt('one'));
    void socket.request('session.rename', { sessionId: 'session1', title: 'New' });
    void socket.request('devices.revoke', { deviceId: 'device1' });
  });
  next.signIn = 'second key';
  next.accept();
  await pass();
  expect(methodsOf(next, 'session.prompt', 'session.rename', 'devices.revoke')).toEqual(['devices.revoke']);
  expect(next.client.outbox.prompts()).toMatchObject([{ text: 'one', refusal: expect.stringMatching(/signed out/) }]);
});

test('a prompt that one tab takes back is not sent by another', async () => {
  const shared = new Map();
  const [first, second] = [new TestBridge(shared), new TestBridge(shared)];
  const delivery = first.client.outbox.deliver(prompt('one'));
  second.client.outbox.review();
  expect(second.client.outbox.withdraw('one')).toBe(true);
  first.accept();
  expect([await delivery, first.requests('session.prompt')]).toEqual(['withdrawn', []]);
});

test('a prompt that has been on a connection can’t be taken back', async () => {
  const bridge = new TestBridge();
  void bridge.client.outbox.deliver(prompt('one'));
  bridge.accept();
  bridge.drop();
  await pass();
  expect(bridge.client.outbox.withdraw('one')).toBe(false);
});

test.each([
  ['conflict', false],
  ['not-found', true],
])('a prompt that is refused with %s stays, and is not sent again', async (code, orphaned) => {
  const shared = new Map();
  const bridge = new TestBridge(shared);
  bridge.accept();
  const delivery = bridge.client.outbox.deliver(prompt('one'));
  bridge.turnDown('session.prompt', code, 'No.');
  expect(await delivery).toMatchObject({ refusal: 'No.', orphaned });
  const next = new TestBridge(shared);
  next.accept();
  expect([next.requests('session.prompt'), next.client.outbox.prompts().length]).toEqual([[], 1]);
});

test('prompts that were stored as one list are sent', () => {
  const bridge = new TestBridge(new Map([['outbox', [prompt('one'), prompt('two')]]]));
  bridge.accept();
  expect(bridge.requests('session.prompt').map(({ id }) => id)).toEqual(['one', 'two']);
});
