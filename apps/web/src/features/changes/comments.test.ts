import { expect, test } from 'vitest';
import { anchorOf, locate, quoteOf } from './comments.ts';

const texts = { before: 'a\r\nold\r\nb', after: 'a\nx\nb\nc\nx\nb' };

test('a quote has its lines without their ends', () => {
  expect(quoteOf('f', texts, { side: 'before', lines: [1, 2] })).toEqual({
    path: 'f',
    lines: [1, 2],
    code: 'a\nold',
    around: [[], ['b']],
    removed: true,
  });
});

test('a comment follows its code to the nearest place, and has none once the code is gone', () => {
  expect(locate({ lines: [4, 5], code: 'x\nb' }, texts)).toEqual({ side: 'after', lines: [5, 6] });
  expect(locate({ lines: [90, 90], code: 'a' }, texts)).toEqual({ side: 'after', lines: [1, 1] });
  expect(locate({ lines: [2, 2], code: 'old' }, texts)).toBeUndefined();
});

test('a comment on the old version stands below what took its lines’ place', () => {
  const hunks = [{ before: [4, 6], after: [4, 9] }];
  expect([2, 5, 8].map((line) => anchorOf({ side: 'before', lines: [line, line] }, hunks, 20))).toEqual([2, 9, 11]);
});
