import { join } from 'node:path';
import { ask, newId, SocketClient, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { Database } from '../../store/database.ts';

const summary = async (client) => (await client.sessions())[0];

test('the end of a turn is unread until a page has seen that very end, on every page and after a restart', async () => {
  const { session, sandbox } = await startSession({ scenario: {} });
  const first = (await session.turn('one')).session.unread;
  const second = (await session.turn('two')).session.unread;
  await session.request('session.markRead', { at: first.at });
  await sandbox.restart();
  const later = await session.again(sandbox);
  expect((await summary(later.client)).unread).toEqual({ at: second.at, finished: true });
  const other = await SocketClient.connect(sandbox.link);
  await later.request('session.markRead', { at: second.at });
  expect((await summary(other)).unread).toBeNull();
  expect(other.received).toContainEqual({ type: 'sessions', put: [await summary(other)], removed: [] });
});

test('a turn that the user stopped is not unread, and one that failed is', async () => {
  const { session } = await startSession({ scenario: { on: { wait: [{ until: 'cancel' }], crash: [{ exit: 1 }] } } });
  await session.prompt('wait');
  await session.untilStatus('working');
  await session.cancel();
  await session.untilStatus('idle');
  expect(await summary(session.client)).toMatchObject({ status: 'idle', unread: null });
  await session.turn('crash');
  expect(await summary(session.client)).toMatchObject({ status: 'failed', unread: { finished: false } });
});

test.each(['SIGTERM', 'SIGKILL'])('a turn that %s cut off is listed as such before anyone opens it', async (signal) => {
  const { session, sandbox } = await startSession({
    scenario: { on: { go: [ask({ toolCallId: 't' }), { until: 'forever' }] } },
  });
  await session.turn('go');
  await session.enqueue('next');
  await sandbox.restart(signal);
  expect(await summary(await SocketClient.connect(sandbox.link))).toMatchObject({
    status: 'stopped',
    unread: { finished: false },
    queued: 1,
  });
});

test('a turn beside 50 other sessions sends a page only its own session’s summary', async () => {
  const { session, sandbox } = await startSession({ scenario: {} });
  const { session: state } = await session.turn('one');
  await sandbox.restart('SIGTERM', () => {
    const database = new Database(join(sandbox.dataDir, 'flybridge.db'));
    for (let other = 0; other < 50; other++) database.createSession({ ...state, id: newId() });
    database.close();
  });
  const later = await session.again(sandbox);
  const page = await SocketClient.connect(sandbox.link);
  expect(await page.sessions()).toHaveLength(51);
  page.received.length = 0;

  const { unread } = (await later.turn('two')).session;
  const changes = () => page.received.filter(({ type }) => type === 'sessions');
  await expect.poll(() => changes().at(-1)?.put).toMatchObject([{ status: 'idle', unread }]);
  for (const change of changes()) expect(change).toMatchObject({ put: [{ id: session.sessionId }], removed: [] });
  expect(page.received).not.toContainEqual(expect.objectContaining({ type: 'stale', method: 'sessions.list' }));
});
