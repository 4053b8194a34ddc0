import { expect, test } from 'vitest';
import { visibleText } from './visible-text.ts';

test('controls, direction marks, tags and supplementary variation selectors are removed', () => {
  expect(visibleText('a\0\r\u200b\u202e\u{E0041}\u{E0100}\u{E01EF}\tb\n')).toBe('a\tb\n');
});

test.each(['می\u200cروم', '👩\u200d💻', '❤\ufe0f'])('%s stays whole', (text) => {
  expect(visibleText(text)).toBe(text);
});
