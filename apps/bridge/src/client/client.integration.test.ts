import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { ask, editing, newSandbox, repository, SocketClient, signIn } from '@flybridge/driver/vitest';
import { expect, onTestFinished, test } from 'vitest';

const { connect } = await import(pathToFileURL(`${repository}dist/client.js`).href);

const diff = { type: 'diff', path: '$CWD/a', oldText: 'a', newText: 'b\n' };
const fix = [
  { say: 'First.' },
  ask({ toolCallId: 't', title: 'Edit a', kind: 'edit', content: [diff] }),
  ...editing('echo b > a', 'a'),
  { say: 'word ', times: 3_000 },
];

async function withToken() {
  const sandbox = newSandbox();
  sandbox.commit({ a: 'a' });
  await sandbox.start({ scenario: { on: { fix, wait: [{ until: 'cancel' }] } } });
  const page = await SocketClient.connect(sandbox.link);
  const token = await page.request('devices.addToken', { name: 'Nightly job', days: 1 });
  const url = sandbox.link.replace(/#.*/, '');
  const open = async (options = { url, token }) => {
    const bridge = await connect(options);
    onTestFinished(() => bridge.close());
    return bridge;
  };
  return { sandbox, page, token, url, open };
}

test('a program starts a session, follows it, answers, and reads its changes', async () => {
  const { sandbox, page, open } = await withToken();
  const bridge = await open();
  const run = await bridge.start('fix', { worktree: true });
  const events = [];
  const result = await run.wait((event) => {
    events.push(event);
    if (event.type === 'permission') void run.session.answer(event.request, event.request.options[0].id);
  });
  expect(result).toMatchObject({
    ok: true,
    text: 'word '.repeat(3_000),
    changedFiles: ['a'],
    branch: expect.stringMatching(/^flybridge\/fix/),
  });
  expect(events.filter(({ type }) => type === 'message').map(({ text }) => text)).toEqual(['First.', result.text]);
  const { request } = events.find(({ type }) => type === 'permission');
  expect([request.diffs, request.closed.aborted]).toEqual([
    [{ path: `${result.folder}/a`, oldText: 'a', newText: 'b\n' }],
    true,
  ]);
  const [file] = await run.session.changes();
  expect([await file.read(), sandbox.read('a')]).toEqual([{ before: 'a', after: 'b\n' }, 'a']);
  expect(await bridge.sessions()).toMatchObject([{ id: result.sessionId, status: 'idle', project: sandbox.project }]);
  expect((await page.request('audit.list', { limit: 1 }))[0]).toMatchObject({
    event: 'permission',
    by: { device: 'Nightly job' },
  });
});

test('each of several prompts to one session gets its own result, and cancelling one touches no other', async () => {
  const { sandbox, open } = await withToken();
  const first = await (await open({ dataDir: sandbox.dataDir })).start('wait');
  const [second, third] = [await first.session.prompt('two'), await first.session.prompt('three')];
  await expect.poll(() => sandbox.prompts()).toEqual(['wait']);
  await second.cancel();
  expect([(await second.wait()).stopReason, sandbox.sent('session/cancel')]).toEqual(['not_sent', []]);
  await first.cancel();
  expect((await Promise.all([first.wait(), third.wait()])).map(({ stopReason }) => stopReason)).toEqual([
    'cancelled',
    'not_sent',
  ]);
});

test('a token is listed and revoked as a device, outlasts a restart, and is kept only as a hash', async () => {
  const { sandbox, token, open } = await withToken();
  await sandbox.restart();
  const run = await (await open()).start('wait');
  await open({ dataDir: sandbox.dataDir });
  const page = await SocketClient.connect(sandbox.link);
  const tokens = (await page.request('devices.list', {})).filter(({ via }) => via === 'token');
  expect(tokens).toMatchObject([{ name: 'Nightly job', online: true }]);
  expect(sandbox.shell(`grep -rlF ${token} ${sandbox.dataDir} || true`)).toBe('');
  const waiting = expect(run.wait()).rejects.toThrow('revoked');
  await page.request('devices.revoke', { id: tokens[0].id });
  await waiting;
  await expect(open()).rejects.toThrow('refuses the token');
});

test('neither a browser’s cookie nor a read-only link is a token, and a token is no secret', async () => {
  const { sandbox, page, token, url, open } = await withToken();
  const { session } = await (await open()).start('hello');
  const { path } = await page.request('shares.create', { sessionId: session.id, hours: 1 });
  for (const other of [(await signIn(sandbox.link)).cookie.replace(/.*=/, ''), path.replace(/.*=/, '')])
    await expect(open({ url, token: other })).rejects.toThrow('refuses the token');
  for (const route of ['stop', 'ticket', 'sign-in'])
    expect(
      (await fetch(`${url}api/${route}`, { method: 'POST', headers: { authorization: `Bearer ${token}` } })).status,
    ).toBe(401);
  const closed = once(page.socket, 'close');
  await sandbox.command(['rotate-secret']);
  await closed;
  await expect(open()).rejects.toThrow('refuses the token');
});

test('with no bridge, connect says so at once', async () => {
  await expect(connect({ dataDir: newSandbox().dataDir })).rejects.toThrow('No bridge is running');
});
