import { expect, test } from 'vitest';
import { closeFence, quoted } from './markdown-text.ts';

test.each([
  ['\na\n\nb\n', '> \n> a\n> \n> b'],
  ['a\r\nb\rc', '> a\r\n> b\r> c'],
  ['a\u2028b\u2029c', '> a\u2028b\u2029c'],
])('a quotation marks the lines of %j that Markdown sees', (text, expected) => {
  expect(quoted(text)).toBe(expected);
});

test.each([
  ['```js\r\ncut', '```js\r\ncut\n```'],
  ['```\r\nwhole\r\n```\r\n', '```\r\nwhole\r\n```\r\n'],
  ['prose\u2028```', 'prose\u2028```'],
])('only a fence that Markdown sees in %j is closed', (text, expected) => {
  expect(closeFence(text)).toBe(expected);
});
