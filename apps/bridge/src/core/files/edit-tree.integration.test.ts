import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { editing, fetchSignedIn, newSandbox, SocketReview, startSession, viewerOf } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

async function started(scenario = {}, sandbox = newSandbox()) {
  const { session } = await startSession({ scenario }, sandbox);
  const address = (route, path) => `api/sessions/${session.view.session.id}/${route}?${new URLSearchParams({ path })}`;
  return {
    sandbox,
    session,
    address,
    http: (route, path, body?) => fetchSignedIn(sandbox.link, address(route, path), body && { method: 'POST', body }),
    text: (path) => readFileSync(join(sandbox.project, path), 'utf8'),
  };
}

test('creating, renaming, uploading and restoring never overwrite', async () => {
  const { sandbox, session, http, text } = await started();
  sandbox.commit({ 'a.txt': 'a', 'b.txt': 'b', 'src/c.txt': 'c' });
  expect(await session.request('file.create', { path: './new/deep/empty', kind: 'folder' })).toBe('new/deep/empty');
  for (const kind of ['file', 'folder'] as const)
    await expect(session.request('file.create', { path: 'a.txt', kind })).rejects.toThrow('that name is taken');
  for (const [path, to] of [
    ['a.txt', 'b.txt'],
    ['src', 'new/deep/empty'],
    ['a.txt', 'src'],
  ])
    await expect(session.request('file.rename', { path, to })).rejects.toThrow('that name is taken');
  await expect(session.request('file.rename', { path: 'src', to: 'src/in' })).rejects.toThrow('into itself');
  await expect(session.request('file.rename', { path: 'gone', to: 'x' })).rejects.toThrow('it is not there');
  expect(await (await http('file', 'a.txt', 'uploaded')).json()).toEqual({ path: 'a (2).txt' });

  const { id } = await session.request('file.delete', { path: 'b.txt' });
  sandbox.write('b.txt', 'newer');
  expect(await session.request('file.restore', { id })).toBe('b (2).txt');
  expect(['a.txt', 'a (2).txt', 'b.txt', 'b (2).txt', 'src/c.txt'].map(text)).toEqual([
    'a',
    'uploaded',
    'newer',
    'b',
    'c',
  ]);
});

test('a file that is read under its old name says where it has gone', async () => {
  const { sandbox, session } = await started();
  sandbox.write('src/a.ts', 'a');
  await session.request('file.rename', { path: 'src', to: 'lib' });
  await session.request('file.rename', { path: 'lib/a.ts', to: 'b.ts' });
  expect((await session.request('file.read', { path: 'src/a.ts' })).body).toEqual({ kind: 'missing', movedTo: 'b.ts' });
  expect((await session.request('file.read', { path: 'src/other.ts' })).body).toEqual({ kind: 'missing' });
  await session.request('file.create', { path: 'src/a.ts', kind: 'file' });
  await session.request('file.delete', { path: 'src/a.ts' });
  expect((await session.request('file.read', { path: 'src/a.ts' })).body).toEqual({ kind: 'missing' });
});

test('nothing outside the folder or in .git is touched, and a link is deleted as a link', async () => {
  const { sandbox, session, http } = await started();
  sandbox.commit({ mine: 'mine' });
  const outside = sandbox.write('../other/shot.png', 'private');
  sandbox.shell('ln -s ../other out; ln -s ../other/shot.png link.png');
  for (const path of ['../other/shot.png', outside, 'out/shot.png', 'out/new', '.', '..', '.git', '.git/hooks/x']) {
    await expect(session.request('file.delete', { path }), path).rejects.toThrow("Can't delete");
    await expect(session.request('file.create', { path, kind: 'file' }), path).rejects.toThrow("Can't create");
    await expect(session.request('file.rename', { path, to: 'taken' }), path).rejects.toThrow("Can't rename");
    await expect(session.request('file.rename', { path: 'mine', to: path }), path).rejects.toThrow("Can't rename");
    expect((await http('file', path, 'x')).status, path).toBe(400);
  }
  for (const path of [outside, 'out/shot.png', 'link.png'])
    for (const route of ['file', 'picture']) expect(await (await http(route, path)).text()).toContain('outside');
  await session.request('file.delete', { path: 'out' });
  expect(existsSync(join(sandbox.project, 'out'))).toBe(false);
  expect([readdirSync(join(outside, '..')), readFileSync(outside, 'utf8')]).toEqual([['shot.png'], 'private']);
});

test('a download has the exact bytes, a folder is an archive, and a read-only link gets neither those nor pictures', async () => {
  const { sandbox, session, http, address } = await started();
  const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, at) => at % 251));
  await http('file', '@kit/é #1.png', bytes);
  sandbox.shell('mkfifo pipe; touch empty; ln -s /etc @kit/link');
  truncateSync(sandbox.write('huge.png'), 11 * 1024 * 1024);
  for (const route of ['file', 'picture']) {
    const response = await http(route, '@kit/é #1.png');
    expect(response.headers.get('content-type')).toBe('application/octet-stream');
    expect(Buffer.from(await response.arrayBuffer()).equals(bytes)).toBe(true);
  }
  expect(await (await http('file', 'empty')).text()).toBe('');
  const input = Buffer.from(await (await http('file', '@kit')).arrayBuffer());
  const listed = execFileSync('tar', ['-tz', '--quoting-style=literal'], { input, encoding: 'utf8' });
  expect(listed.trim().split('\n').sort()).toEqual(['./@kit/', './@kit/link', './@kit/é #1.png']);
  expect(await (await http('file', 'pipe')).text()).toContain('not a regular file');
  expect(await (await http('picture', 'empty')).text()).toContain('not a picture');
  expect(await (await http('picture', 'huge.png')).text()).toContain('limit of 10 MiB');

  await session.turn('hello');
  const { cookie, key } = viewerOf((await session.request('shares.create', { hours: 1 })).path);
  for (const route of ['file', 'picture']) {
    const url = new URL(address(route, '@kit/é #1.png'), sandbox.link);
    expect((await fetch(url, { headers: { cookie, 'x-flybridge-key': key } })).status).toBe(403);
  }
});

test("what the user does to the tree during a turn is not the session's change", async () => {
  const sandbox = newSandbox();
  sandbox.commit({ 'old/deep/a': 'a\n', 'gone/b': 'b\n', 'back/c': 'c\n', edited: 'one\n' });
  const go = [...editing('echo two >> edited', 'edited'), { say: 'Waiting' }, { untilFile: '$ENV{HOME}/done' }];
  const { session, http } = await started({ on: { go } }, sandbox);
  const early = await session.request('file.delete', { path: 'back' });
  await session.prompt('go');
  await session.until(() => session.lines.some((line) => line.endsWith('Waiting')));
  await session.request('file.create', { path: 'made/file', kind: 'file' });
  await session.request('file.rename', { path: 'old', to: 'new' });
  await session.request('file.delete', { path: 'gone' });
  await session.request('file.restore', { id: early.id });
  await http('file', 'up/loaded', 'text\n');
  // The agent's own change survives a delete and its undo.
  await session.request('file.restore', { id: (await session.request('file.delete', { path: 'edited' })).id });
  sandbox.write('../done');
  await session.untilStatus('idle');
  expect(await new SocketReview(session).lines()).toEqual(['edited +1 -0']);
});

test("renaming a file that the session has changed is not the session's change either", async () => {
  const sandbox = newSandbox();
  sandbox.commit({ edited: 'one\n' });
  const { session } = await started({ on: { go: editing('echo two >> edited', 'edited') } }, sandbox);
  const review = new SocketReview(session);
  await session.turn('go');
  await session.request('file.rename', { path: 'edited', to: 'moved' });
  await session.turn('hello');
  expect(await review.lines()).toEqual(['edited +1 -0 changed-since']);
  await session.request('file.rename', { path: 'moved', to: 'edited' });
  await review.revert('edited');
  expect(sandbox.read('edited')).toBe('one\n');
});
