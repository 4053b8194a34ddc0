import { expect, test } from 'vitest';
import { withQuotes } from './quotes.ts';

test('each quote has its place, its code in a fence that the code can’t close, and its comment', () => {
  const quotes = [
    { path: 'a.md', lines: [2, 4], code: '```js\nx\n```', comment: 'Why? ' },
    { path: 'b.ts', lines: [7, 7], removed: true, code: 'old()', comment: 'Keep this' },
    { code: '$ ls', comment: '' },
  ];
  expect(withQuotes('Two things', quotes).split('\n\n')).toEqual([
    'Two things',
    'a.md:2-4\n````\n```js\nx\n```\n````\nWhy?',
    'b.ts:7 (as it was before your changes)\n```\nold()\n```\nKeep this',
    'Terminal\n```\n$ ls\n```',
  ]);
});
