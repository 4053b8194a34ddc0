import { expect, test } from 'vitest';
import { lineEndsOf, restoreLineEnds, withLineFeeds } from './line-ends.ts';

test.each([
  ['no line end', 'a', 'a\nb', 'a\nb'],
  ['CR LF throughout', 'a\r\nb\r\n', 'a\nx\nb\n', 'a\r\nx\r\nb\r\n'],
  ['CR throughout', 'a\rb', 'a\nb\nc', 'a\rb\rc'],
  ['a changed line', 'a\nb\r\nc\nd', 'a\nB\nc\nd', 'a\nB\r\nc\nd'],
  ['a new line', 'a\nb\r\nc\n', 'new\na\nb\nnew\nc\n', 'new\na\nb\r\nnew\r\nc\n'],
  ['a removed line', 'a\r\nb\nc\r\nd\n', 'b\nc\nd\n', 'b\nc\r\nd\n'],
  ['edits far apart', 'a\r\nb\nc\rd\ne\r\n', 'x\ny\nb\nc\nd\nE\n', 'x\r\ny\r\nb\nc\rd\nE\r\n'],
  ['a line after the last', 'a\nb\r\nc', 'a\nb\nc\nd', 'a\nb\r\nc\r\nd'],
  ['an emptied line after a CR', 'a\rb\nc\n', 'a\n\nc\n', 'a\r\rc\n'],
])('each line keeps its own end: %s', (_, earlier, edited, saved) => {
  expect(restoreLineEnds(edited, earlier, '\n')).toBe(saved);
  expect(withLineFeeds(saved)).toBe(edited);
  expect(restoreLineEnds(withLineFeeds(earlier), earlier, '\n')).toBe(earlier);
});

test('lines keep their ends through a replacement in thousands of them', () => {
  const earlier = Array.from({ length: 9_000 }, (_, at) => `${at % 2 ? 'old' : 'same'} ${at}${at % 3 ? '\n' : '\r\n'}`);
  const saved = `first\r\n${earlier.join('').replaceAll('old', 'new')}`;
  expect(restoreLineEnds(withLineFeeds(saved), earlier.join(''), '\n')).toBe(saved);
});

test('names the line ends of a text', () => {
  expect(['', 'a\n', 'a\r\n', 'a\r', 'a\r\nb\n'].map(lineEndsOf)).toEqual(['LF', 'LF', 'CRLF', 'CR', 'mixed']);
});
