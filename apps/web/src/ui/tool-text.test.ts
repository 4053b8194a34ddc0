import { expect, test } from 'vitest';
import { unfenced } from './tool-text.ts';

test.each([
  ['```console\nout\n```', 'out'],
  ['````\n```\ninner\n```\n````\n', '```\ninner\n```'],
  ['```\none\n```\nand\n```\ntwo\n```', '```\none\n```\nand\n```\ntwo\n```'],
  ['plain', 'plain'],
])('%j is shown as %j', (text, shown) => {
  expect(unfenced(text)).toBe(shown);
});
