import { expect, test } from 'vitest';
import { diffItem, readDiff } from './diff.ts';

const read = (changes, text, format = 'git_patch') =>
  readDiff(diffItem.parse({ type: 'diff', changes, patch: text && { format, text } }), '/w/app');
const modify = (path) => ({ operation: 'modify', path });
const edit = (from, to = from, hunks = '@@ -1 +1 @@\n-old\n+new\n') =>
  `diff --git ${from} ${to}\n--- ${from}\n+++ ${to}\n${hunks}`;
const EDITED = { type: 'diff', oldText: 'old\n', newText: 'new\n' };

test.each([
  ['/w/app/a b.txt', '/w/app/a b.txt'],
  ['a//w/app/a b.txt', 'b//w/app/a b.txt'],
  ['a/w/app/a b.txt', 'b/w/app/a b.txt'],
  ['a/a b.txt', 'b/a b.txt'],
  ['a/app/a b.txt', 'b/app/a b.txt'],
])('finds a file that the patch names %s', (from, to) => {
  expect(read([modify('/w/app/a b.txt')], edit(from, to))).toEqual([{ ...EDITED, path: '/w/app/a b.txt' }]);
});

test('does not give a file the patch of another with its name', () => {
  expect(read([modify('/w/app/sub/x'), modify('/w/app/x')], edit('a/x', 'b/x'))).toEqual([
    { type: 'diff', path: '/w/app/sub/x', oldText: '', newText: '', note: 'The agent does not show the content.' },
    { ...EDITED, path: '/w/app/x' },
  ]);
});

test('marks the gap between hunks, and keeps line ends as they are', () => {
  const hunks = '@@ -1,2 +1,2 @@\n a\r\n-b\r\n+B\r\n@@ -9 +9 @@\n-z\n\\ No newline at end of file\n+z\n';
  expect(read([modify('/x')], edit('/x', '/x', hunks))).toMatchObject([
    { oldText: 'a\r\nb\r\n⋯\nz', newText: 'a\r\nB\r\n⋯\nz\n' },
  ]);
});

test('reads files that are added, deleted, moved, copied, binary or made executable', () => {
  const patch = [
    'diff --git /new /new\nnew file mode 100644\n--- /dev/null\n+++ /new\n@@ -0,0 +1 @@\n+hi\n',
    'diff --git /gone /gone\ndeleted file mode 100644\n--- /gone\n+++ /dev/null\n@@ -1 +0,0 @@\n-bye\n',
    'diff --git /w/app/old /to\nsimilarity index 100%\nrename from /w/app/old\nrename to /to\n',
    edit('/model', '/copy'),
    'diff --git /logo.png /logo.png\nBinary files /logo.png and /logo.png differ\n',
    'diff --git /run /run\nold mode 100644\nnew mode 100755\n',
  ].join('');
  const changes = [
    { operation: 'add', path: '/new' },
    { operation: 'delete', path: '/gone' },
    { operation: 'move', oldPath: '/w/app/old', path: '/to' },
    { operation: 'copy', oldPath: '/model', path: '/copy' },
    modify('/logo.png'),
    modify('/run'),
  ];
  expect(read(changes, patch).map(({ oldText, newText, note }) => [oldText, newText, note])).toEqual([
    [null, 'hi\n', undefined],
    ['bye\n', '', 'Deleted.'],
    ['', '', 'Moved from old.'],
    ['old\n', 'new\n', 'Copied from /model.'],
    ['', '', 'A binary file.'],
    ['', '', 'The mode changes from 100644 to 100755.'],
  ]);
});

test('names each change when there is no patch, and skips one without a path', () => {
  const changes = [
    { operation: 'add', path: '/a', fileType: 'directory' },
    { operation: 'add' },
    { operation: '_lock', path: '/b' },
  ];
  expect(read(changes).map(({ path, note }) => [path, note])).toEqual([
    ['/a', 'A folder.'],
    ['/b', 'Operation: _lock. The agent does not show the content.'],
  ]);
});

test('shows as text what it cannot read or place, and the rest as diffs', () => {
  const broken = edit('/a', '/a', '@@ -1,5 +1,5 @@\n?\n');
  expect(read([modify('/a'), modify('/b')], broken + edit('/b') + edit('/unlisted'))).toMatchObject([
    { path: '/a', note: expect.any(String) },
    { ...EDITED, path: '/b' },
    { type: 'text', text: broken + edit('/unlisted') },
  ]);
  expect(read([modify('/a')], 'a => b', '_own').at(-1)).toEqual({ type: 'text', text: 'a => b' });
});
