import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { searchText } from './search-text.ts';

function folderWith(files: Record<string, string | Buffer>): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'search-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

const search = (folder, options) => searchText(folder, options, new AbortController().signal);
const places = async (folder, options) =>
  (await search(folder, options)).files.flatMap(({ path, matches }) =>
    matches.map(({ line, column }) => `${path}:${line}:${column}`),
  );

test.each([
  [{ query: 'cart' }, ['a.ts:1:1', 'a.ts:3:5', 'src/b.md:1:3']],
  [{ query: 'Cart', matchCase: true }, ['a.ts:3:5']],
  [{ query: 'cart', wholeWord: true }, ['a.ts:1:1', 'src/b.md:1:3']],
  [{ query: 'КОРЗИНА', wholeWord: true }, ['wide.txt:2:1']],
  [{ query: 'cart(' }, ['a.ts:3:5']],
  [{ query: '^cart.*t$', regex: true }, ['a.ts:1:1']],
  [{ query: 'z*', regex: true }, []],
  [{ query: 'cart', include: '*.{md,txt}' }, ['src/b.md:1:3']],
  [{ query: 'cart', include: './src/, nothing' }, ['src/b.md:1:3']],
  [{ query: 'cart', include: '!src' }, ['a.ts:1:1', 'a.ts:3:5']],
])('finds %o', async (options, expected) => {
  const folder = folderWith({
    'a.ts': 'cart cart\r\n\r\n  myCart()\r\n',
    'src/b.md': '请看cart的',
    'wide.txt': Buffer.from('\ufeffкорзинами\nкорзина', 'utf16le'),
  });
  expect(await places(folder, options)).toEqual(expected);
});

test('ignored, binary, linked and very large files are left out', async () => {
  const folder = folderWith({
    '.gitignore': 'out',
    'out/a': 'word',
    binary: 'word\0\0',
    large: 'word',
    text: 'a word',
  });
  truncateSync(join(folder, 'large'), 5 * 1024 * 1024);
  symlinkSync(join(folderWith({ secret: 'word' }), 'secret'), join(folder, 'link'));
  expect(await search(folder, { query: 'word' })).toEqual({
    files: [{ path: 'text', matches: [{ line: 1, column: 3, excerpt: { before: 'a ', match: 'word', after: '' } }] }],
    tooLarge: 1,
  });
});

test('a search ends at its limit, when it is cancelled, and at a pattern that is bad or never ends', async () => {
  const folder = folderWith({ many: 'x\n'.repeat(1001), slow: `${'a'.repeat(60)}!` });
  const { files, stopped } = await search(folder, { query: 'x' });
  expect([files[0].matches.length, stopped]).toEqual([1000, 'matches']);
  expect(await searchText(folder, { query: 'x' }, AbortSignal.abort())).toMatchObject({
    files: [],
    stopped: 'cancelled',
  });
  await expect(search(folder, { query: '(', regex: true })).rejects.toThrow('not a regular expression: Unterminated');
  await expect(search(folder, { query: '(a+)+$', regex: true })).rejects.toThrow('takes too long on slow');
});
