import { ask, newSandbox, SocketClient, SocketSession, TestPushService } from '@flybridge/driver/vitest';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, onTestFinished, test } from 'vitest';
import { DataFolder } from '../../store/data-folder.ts';

const scenario = {
  on: {
    Asking: [ask({ toolCallId: 't', title: 'rm -rf secret' })],
    Working: [{ until: 'forever' }],
    Crashing: [{ exit: 1 }],
  },
};

async function start() {
  const sandbox = newSandbox();
  const service = await TestPushService.start(sandbox.root);
  onTestFinished(() => service.close());
  await sandbox.start({ scenario, env: service.env });
  const subscribe = async (origin = 'https://dev.example.org') => {
    const client = await SocketClient.connect(sandbox.link);
    const subscription = service.subscribe(await client.request('push.key', {}));
    const target = { endpoint: subscription.endpoint, keys: subscription.keys, origin };
    await client.request('push.subscribe', target);
    return { ...subscription, client, target, titles: () => subscription.received.map(({ title }) => title).sort() };
  };
  const begin = async (prompt) => {
    const session = await SocketSession.draft(sandbox);
    await (prompt === 'Working' ? session.prompt(prompt) : session.turn(prompt));
    return session;
  };
  return { sandbox, subscribe, begin };
}

/** As a page does. It resolves, once that is decided, with whether the notification was pushed to this device. */
async function claim(client, { sessionId }, visible) {
  const find = async () => (await client.request('notifications.list', {})).find((one) => one.sessionId === sessionId);
  await expect.poll(find).toBeDefined();
  return client.request('notifications.claim', { id: (await find()).id, visible });
}

test('a session that needs the user, has finished or has failed is pushed, though frozen pages keep their sockets', async () => {
  const { subscribe, begin } = await start();
  const [phone, laptop] = [await subscribe(), await subscribe('http://localhost:4780')];
  const [asking] = await Promise.all(['Asking', 'Done', 'Crashing'].map(begin));
  for (const device of [phone, laptop])
    await expect.poll(device.titles).toEqual(['Failed: Crashing', 'Finished: Done', 'Needs you: Asking']);
  expect(phone.received).toContainEqual({
    id: expect.any(String),
    sessionId: asking.sessionId,
    title: 'Needs you: Asking',
    body: 'scenario-agent in project',
  });
  expect(phone.requests[0]).toMatchObject({ subject: 'https://dev.example.org', headers: { urgency: 'high' } });
  expect(laptop.requests[0].subject).toMatch(/^mailto:/);
  expect(JSON.stringify(phone.requests)).not.toContain(asking.sessionId);
});

test('a visible page or an answer keeps a push back, a hidden page does not, and a page learns what was pushed to it', async () => {
  const { sandbox, subscribe, begin } = await start();
  const phone = await subscribe();
  const laptop = await SocketClient.connect(sandbox.link);
  const watched = await begin('Watched');
  expect(await claim(laptop, watched, true)).toBe(false);
  const answered = await begin('Asking');
  await answered.answer('Allow');
  const { session } = await answered.until((view) => view.session.unread);
  await answered.request('session.markRead', { at: session.unread.at });

  const missed = await begin('Missed');
  expect(await claim(laptop, missed, false)).toBe(false);
  expect(await claim(phone.client, missed, false)).toBe(true);
  expect(await claim(phone.client, watched, false)).toBe(false);
  // The page thaws later.
  expect(await claim(phone.client, missed, true)).toBe(true);
  expect(phone.titles()).toEqual(['Finished: Missed']);
});

test('a subscription ends on 404, 410 or request, and outlasts a service that is busy or refuses', async () => {
  const { sandbox, subscribe, begin } = await start();
  const devices = await Promise.all([0, 1, 2, 3, 4].map(() => subscribe()));
  const [unknown, expired, busy, refusing, off] = devices;
  for (const [index, status] of [404, 410, 503, 403].entries()) devices[index].refusals.push(status);
  await off.client.request('push.unsubscribe', {});
  const outcomes = (session) => Promise.all(devices.map(({ client }) => claim(client, session, false)));
  expect(await outcomes(await begin('One'))).toEqual([false, false, true, false, false]);
  expect(await outcomes(await begin('Two'))).toEqual([false, false, true, true, false]);
  expect(devices.map(({ requests }) => requests.length)).toEqual([1, 1, 3, 2, 0]);
  expect(busy.titles()).toEqual(['Finished: One', 'Finished: Two']);
  for (const { client, target } of [unknown, expired])
    expect(await client.request('push.subscribe', target)).toBe('gone');
  expect(sandbox.process.stderr).toMatch(
    /push service at 127\.0\.0\.1:\d+ did not take a notification: it answered 403/,
  );
  expect(sandbox.process.stderr).not.toContain(refusing.endpoint);
});

test('a revoked device gets no push, and its subscription is forgotten', async () => {
  const { sandbox, subscribe, begin } = await start();
  const [lost, kept] = [await subscribe(), await subscribe()];
  const { id } = (await lost.client.request('devices.list', {})).find(({ current }) => current);
  await kept.client.request('devices.revoke', { id });
  expect(await claim(kept.client, await begin('Done'), false)).toBe(true);
  await sandbox.process.stop();
  expect(lost.requests).toEqual([]);
  const database = new DatabaseSync(new DataFolder(sandbox.dataDir).storeFile);
  const store = JSON.stringify(database.prepare('SELECT value FROM remembered').all());
  database.close();
  expect(store).toContain(kept.endpoint);
  expect(store).not.toContain(lost.endpoint);
});

test('subscriptions and keys survive a crash, after which only the turn that it cut off is news', async () => {
  const { sandbox, subscribe, begin } = await start();
  const phone = await subscribe();
  // The same browser, signed in again.
  await (await SocketClient.connect(sandbox.link)).request('push.subscribe', phone.target);
  await begin('Old');
  await (await begin('Working')).untilStatus('working');
  await expect.poll(phone.titles).toEqual(['Finished: Old']);
  await sandbox.restart('SIGKILL');
  await begin('New');
  await expect.poll(phone.titles).toEqual(['Cut off: Working', 'Finished: New', 'Finished: Old']);
});

test('an endpoint must be https, and keys must have their lengths', async () => {
  const { client, target } = await (await start()).subscribe();
  const offer = (change) => client.request('push.subscribe', { ...target, ...change });
  await expect(offer({ endpoint: target.endpoint.replace('https', 'http') })).rejects.toThrow(
    'must be an https address',
  );
  await expect(offer({ keys: { ...target.keys, auth: 'short' } })).rejects.toThrow('keys.auth');
});

test('the subject of a token is the page’s origin only if that has a public name', async () => {
  const { subscribe, begin } = await start();
  const hosts = ['mac.local', 'box.internal', 'nas.home.arpa', 'dev.homelab', 'laptop', '192.168.1.5:4780', '[::1]'];
  const local = await Promise.all(hosts.map((host) => subscribe(`https://${host}`)));
  const known = await subscribe('https://box.tail1234.ts.net');
  await begin('Done');
  await expect
    .poll(() => [...local, known].map(({ requests }) => requests[0]?.subject))
    .toEqual([...hosts.map(() => 'mailto:flybridge@example.com'), 'https://box.tail1234.ts.net']);
});

test('a push service’s reason for a refusal is in the log, without the subscription’s address', async () => {
  const { sandbox, subscribe, begin } = await start();
  const [apple, other] = [await subscribe(), await subscribe()];
  apple.refusals.push(403);
  other.refusals.push(400);
  await begin('Done');
  await expect.poll(() => sandbox.process.stderr).toContain('it answered 403 {"reason":"BadJwtToken"}');
  await expect.poll(() => sandbox.process.stderr).toContain('it answered 400 {"unknown":"/push/••••"}');
});
