import { expect, test } from 'vitest';
import { addedCharacter, arrowCode, controlCode } from './key-codes.ts';

test("an arrow follows the program's cursor key mode, unless Ctrl is held", () => {
  expect(arrowCode('up', { control: false, applicationMode: false })).toBe('\x1b[A');
  expect(arrowCode('up', { control: false, applicationMode: true })).toBe('\x1bOA');
  expect(arrowCode('left', { control: true, applicationMode: true })).toBe('\x1b[1;5D');
});

test('only some characters have a control code', () => {
  expect(['d', 'D', '[', ' ', '1', 'é', ''].map(controlCode)).toEqual([
    '\x04',
    '\x04',
    '\x1b',
    '\0',
    undefined,
    undefined,
    undefined,
  ]);
});

test('a typed character is found wherever the caret was, and a rewritten word is none', () => {
  expect([addedCharacter('', 'r'), addedCharacter('ls', 'lrs'), addedCharacter('teh', 'the')]).toEqual([
    'r',
    'r',
    undefined,
  ]);
});
