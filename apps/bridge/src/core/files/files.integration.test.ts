import { existsSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { editing, newSandbox, SocketReview, type SocketSession, startSession } from '@flybridge/driver/vitest';
import type { TextFormat } from '@flybridge/protocol';
import { expect, test } from 'vitest';

const UTF8: TextFormat = { encoding: 'utf8', bom: false, crlf: false };
const LIMIT = 4 * 1024 * 1024;

/** Reads a file and saves it changed, as the page does. */
async function edit(session: SocketSession, path: string, change: (text: string) => string): Promise<string> {
  const { version, body } = await session.request('file.read', { path });
  if (body.kind !== 'text') throw new Error(`${path} is ${body.kind}`);
  return session.request('file.save', { path, version, text: change(body.text), format: body.format });
}

test('a folder is listed in natural order, with its links and what git ignores', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  sandbox.commit({ '.gitignore': 'out/\n', 'a10.txt': '', 'A2.txt': '', 'src/b.ts': '' });
  sandbox.write('out/built.js');
  sandbox.shell('ln -s src inside; ln -s .. outside');
  expect((await session.request('file.list', { path: '.' })).items).toEqual([
    { name: 'inside', kind: 'folder', link: true },
    { name: 'out', kind: 'folder', ignored: true },
    { name: 'src', kind: 'folder' },
    { name: '.gitignore', kind: 'file' },
    { name: 'A2.txt', kind: 'file' },
    { name: 'a10.txt', kind: 'file' },
    { name: 'outside', kind: 'file', link: true },
  ]);
  expect((await session.request('file.list', { path: 'out' })).items).toMatchObject([{ ignored: true }]);
  const paths = ['./src/b.ts', join(sandbox.project, 'inside/b.ts'), 'out/../src', 'nothing'];
  expect(await session.request('file.stat', { paths })).toMatchObject([
    { path: 'src/b.ts', kind: 'file' },
    { path: 'inside/b.ts' },
    { path: 'src', kind: 'folder' },
    null,
  ]);
});

test('nothing outside the folder is listed, read or written', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  const outside = sandbox.write('../other/note', 'private');
  sandbox.shell('ln -s ../other folder; ln -s ../other/note file; ln -s ../other/new dangling');
  const paths = ['../other/note', outside, 'file', 'folder/note', 'folder/new', 'folder/../other/note', 'dangling'];
  for (const path of [...paths, 'absent/../folder/new']) {
    const refusal = /outside this session's folder|not there/;
    await expect(session.request('file.read', { path })).rejects.toThrow(refusal);
    await expect(session.request('file.save', { path, version: null, text: 'x', format: UTF8 })).rejects.toThrow(
      refusal,
    );
  }
  await expect(session.request('file.list', { path: 'folder' })).rejects.toThrow('outside');
  expect(await session.request('file.stat', { paths })).toEqual(paths.map(() => null));
  expect(sandbox.shell('ls ../other; cat file')).toMatch(/^note\nprivate$/);
});

test('a save keeps the encoding, the mark, the line ends, the mode and the links', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  const encoders: Record<string, (text: string) => Buffer> = {
    plain: (text) => Buffer.from(text),
    marked: (text) => Buffer.from(`\ufeff${text}`),
    twice: (text) => Buffer.from(`\ufeff\ufeff${text}`),
    little: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    big: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    latin: (text) => Buffer.from(text, 'latin1'),
  };
  for (const [path, encode] of Object.entries(encoders)) {
    const file = sandbox.write(path, encode('café\r\nold\nend'), 0o751);
    await edit(session, path, (text) => text.replace('old', 'née'));
    expect(readFileSync(file), path).toEqual(encode('café\r\nnée\nend'));
    expect(statSync(file).mode & 0o777).toBe(0o751);
  }
  sandbox.shell('ln plain hard; ln -s plain soft');
  await edit(session, 'soft', () => 'through');
  expect([sandbox.read('plain'), sandbox.read('hard')]).toEqual(['through', 'through']);

  await expect(edit(session, 'latin', (text) => `${text} →`)).rejects.toThrow('Latin-1, has no "→" (line 3)');
  expect(readFileSync(join(sandbox.project, 'latin'), 'latin1')).toBe('café\r\nnée\nend');
});

test('a file with an odd name is listed, read and saved', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  for (const name of ['-rf', ' a#b?%20 ', 'line\nbreak', 'back\\slash', '日本語 😀', 'n'.repeat(255)])
    sandbox.write(name, 'a');
  sandbox.shell(`printf a > "$(printf 'caf\\351')"`);
  const { items } = await session.request('file.list', { path: '.' });
  for (const { name } of items) await edit(session, name, (text) => `${text}b`);
  expect(sandbox.shell('cat ./*')).toBe('ab'.repeat(7));
});

test('a save is refused if the file has changed or gone since it was read, but not if it was only touched', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  const file = sandbox.write('src/a', 'one');
  const { version, stamp } = await session.request('file.read', { path: 'src/a' });
  const save = (over: string | null): Promise<string> =>
    session.request('file.save', { path: 'src/a', version: over, text: 'mine\n', format: { ...UTF8, crlf: true } });
  sandbox.write('src/a', 'two');
  expect((await session.request('file.stat', { paths: ['src/a'] }))[0]?.stamp).not.toBe(stamp);
  for (const over of [version, null]) await expect(save(over)).rejects.toThrow('has changed on disk');
  expect(sandbox.read('src/a')).toBe('two');
  sandbox.write('src/a', 'one');
  const saved = await save(version);

  sandbox.shell('rm -r src');
  await expect(save(saved)).rejects.toThrow('has changed on disk');
  expect(existsSync(file)).toBe(false);
  await save(null);
  expect(sandbox.read('src/a')).toBe('mine\r\n');
});

test('what is not text, or is too large, is described without being opened as text', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  truncateSync(sandbox.write('huge'), 1_000 * LIMIT);
  sandbox.write('full', 'x'.repeat(LIMIT));
  sandbox.write('data', Buffer.of(1, 2, 0));
  sandbox.write('dot.PNG', 'png');
  sandbox.shell('mkfifo pipe');
  const read = ['huge', 'data', 'dot.PNG', 'pipe', '.', 'nothing'].map((path) =>
    session.request('file.read', { path }),
  );
  expect((await Promise.all(read)).map(({ body }) => body)).toEqual([
    { kind: 'large', size: 1_000 * LIMIT, limit: LIMIT },
    { kind: 'binary', size: 3 },
    { kind: 'image', mimeType: 'image/png', base64: 'cG5n', size: 3 },
    { kind: 'special' },
    { kind: 'folder' },
    { kind: 'missing' },
  ]);
  await expect(edit(session, 'full', (text) => `${text}x`)).rejects.toThrow('the limit of 4 MiB');
});

test("a save during a turn is not the session's change", async () => {
  const sandbox = newSandbox();
  sandbox.write('mine', 'a\n');
  const go = [...editing('echo new > theirs', 'theirs'), { say: 'Waiting' }, { untilFile: '$ENV{HOME}/saved' }];
  const { session } = await startSession({ scenario: { on: { go } } }, sandbox);
  await session.prompt('go');
  await session.until(() => session.lines.some((line) => line.endsWith('Waiting')));
  await edit(session, 'mine', () => 'b\n');
  sandbox.write('../saved');
  await session.untilStatus('idle');
  expect(await new SocketReview(session).lines()).toEqual(['theirs +1 -0']);
});
