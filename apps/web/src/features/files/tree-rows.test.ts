import { expect, test } from 'vitest';
import { type Listing, shownFolders, treeRows } from './tree-rows.ts';

const listing = (names: string[], leftOut = 0): Listing => ({
  data: { stamp: '', leftOut, items: names.map((name) => ({ name, kind: name.includes('.') ? 'file' : 'folder' })) },
});

test('a folder inside a collapsed one is not asked for', () => {
  expect(shownFolders(new Set(['a', 'a/b', 'c/d', 'a/e/f']))).toEqual(['.', 'a', 'a/b']);
});

test('a folder says why it shows nothing, or not everything', () => {
  const rows = treeRows(
    new Map([
      ['.', listing(['empty', 'huge', 'locked', 'shut', 'slow'])],
      ['empty', listing([])],
      ['huge', listing(['a.txt'], 1_200)],
      ['locked', { ...listing(['stale.txt']), error: new Error('No permission') }],
      ['slow', {}],
    ]),
  );
  expect(
    rows.map((row) => ' '.repeat(row.depth) + ('note' in row ? row.note : row.path + (row.loading ? '…' : ''))),
  ).toEqual([
    'empty',
    ' Empty',
    'huge',
    ' huge/a.txt',
    ' 1,200 more. Use Go to file.',
    'locked',
    ' No permission',
    'shut',
    'slow…',
  ]);
});
