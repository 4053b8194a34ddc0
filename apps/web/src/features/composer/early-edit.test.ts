import { expect, test } from 'vitest';
import { carryOver } from './early-edit.ts';

test.each([
  ['nothing', 'one two', 'one two three'],
  ['text at the end', 'one two!', 'one two three!'],
  ['a deletion at the end', 'one tw', 'one two thre'],
  ['text at the start', 'zero one two', 'zero one two three'],
  ['a replacement of all', 'other', 'other'],
])('%s, typed into a preview, is carried over to the whole text', (_, typed, expected) => {
  expect(carryOver('one two', typed, 'one two three')).toBe(expected);
});

test('what was typed stays as it is when the preview was all of the text', () => {
  expect(carryOver('one', 'one more', ' one\n')).toBe('one more');
});
