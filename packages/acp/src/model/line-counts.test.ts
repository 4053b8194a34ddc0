import { expect, test } from 'vitest';
import { countLines } from './line-counts.ts';

const diff = (oldText, newText) => ({ type: 'diff', path: '/w/a', oldText, newText });
const numbered = (from, to) => Array.from({ length: to - from }, (_, index) => `${from + index}\n`).join('');

test.each([
  ['a snippet', [diff('hello', 'goodbye')], 1, 1],
  ['a new file', [diff(null, 'a\nb\n')], 2, 0],
  ['two diffs', [diff('a\nb\n', 'a\n'), diff('', 'c')], 1, 1],
  ['more edits than are counted exactly', [diff(numbered(0, 3000), numbered(1000, 5000))], 2000, 1000],
])('counts the lines of %s', (_, content, added, removed) => {
  expect(countLines(content)).toEqual({ added, removed });
});
