import { expect, test } from 'vitest';
import { fencedExcerpt } from './fenced-excerpt.ts';

test('quoted text can’t close its fence, or carry what the user would not see', () => {
  expect(fencedExcerpt('a\u200b\u{E0041}\x1b[31m\r\n```\nb', 100)).toBe('````\na\n```\nb\n````');
});

test('a long text is cut at the end that matters less', () => {
  expect([fencedExcerpt('abcd', 2), fencedExcerpt('abcd', 2, 'end')]).toEqual([
    '```\nab\n[…]\n```',
    '```\n[…]\ncd\n```',
  ]);
});
