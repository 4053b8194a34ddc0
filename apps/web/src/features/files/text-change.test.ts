import { expect, test } from 'vitest';
import { lineOfChange, spliceBetween } from './text-change.ts';

test('a splice makes the one text of the other', () => {
  const texts = ['', '\n', 'a', 'a\n', 'a\na\n', 'a\nb\na\n', 'a\n😀\nb', 'a\n😁\nb', '\n\n\n'];
  for (const before of texts) {
    for (const after of texts) {
      const { start, end, text } = spliceBetween(before, after);
      expect(before.slice(0, start) + text + before.slice(end)).toBe(after);
    }
  }
});

test('a splice leaves the lines around a change alone', () => {
  expect(spliceBetween('a\n😀\nb', 'a\n😁\nb')).toEqual({ start: 2, end: 4, text: '😁' });
});

test("finds a diff's first changed line, whether it has been applied or not", () => {
  const diff = { oldText: 'b\r\nc\r\n', newText: 'b\r\nC\r\n' };
  expect(['a\nb\nC\n', 'b\nc\n', 'other'].map((text) => lineOfChange(text, diff))).toEqual([3, 2, undefined]);
});
