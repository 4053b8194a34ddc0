import { expect, test } from 'vitest';
import { digitOf, keyOf } from './keys.ts';

function press(key: string, code: string, held = ''): KeyboardEvent {
  const has = (name: string): boolean => held.split('+').includes(name);
  const state = { altKey: has('Alt'), shiftKey: has('Shift'), isComposing: has('IME'), getModifierState: has };
  return { key, code, ...state } as KeyboardEvent;
}

test.each([
  ['Russian', 'н', 'KeyY', '', 'y'],
  ['Russian', 'Н', 'KeyY', 'Shift', 'Y'],
  ['Russian', 'Н', 'KeyY', 'CapsLock', 'y'],
  ['Russian', 'н', 'KeyY', 'Ctrl+Alt', 'y'],
  ['Russian', 'ю', 'Period', 'Ctrl', '.'],
  ['Hebrew', 'ח', 'KeyJ', '', 'j'],
  ['Arabic', 'لا', 'KeyB', 'Ctrl+Alt', 'b'],
  ['Arabic', '‘', 'KeyU', 'Shift', 'U'],
  ['German', 'y', 'KeyZ', '', 'y'],
  ['Dvorak', ',', 'KeyW', 'Ctrl', ','],
  ['Turkish F', 'ö', 'KeyX', '', 'ö'],
  ['US', 'Y', 'KeyY', 'CapsLock', 'y'],
  ['US', 'Enter', 'Enter', '', 'Enter'],
  ['Polish', 'ć', 'KeyC', 'Ctrl+Alt', 'ć'],
  ['German', '€', 'KeyE', 'Ctrl+Alt', '€'],
  ['German', 'µ', 'KeyM', 'Ctrl+Alt', 'µ'],
  ['Ukrainian', 'ґ', 'KeyU', 'Ctrl+Alt+AltGraph', ''],
  ['Pinyin', 'y', 'KeyY', 'IME', ''],
])('%s: %s on %s with "%s" is "%s"', (_, key, code, held, expected) => {
  expect(keyOf(press(key, code, held))).toBe(expected);
});

test('Option on a Mac changes the character, and not the shortcut', () => {
  expect(keyOf(press('ç', 'KeyC', 'Alt+AltGraph'), true)).toBe('c');
  expect(keyOf(press('Dead', 'KeyE', 'Alt'), true)).toBe('e');
});

test.each([
  ['2', 'Numpad2', '', 2],
  ['٢', 'Digit2', '', 2],
  ['é', 'Digit2', '', 2],
  ['2', 'Digit2', 'Shift', 2],
  ['@', 'Digit2', 'Shift', undefined],
  ['²', 'Digit2', 'AltGraph', undefined],
  ['2', 'Digit2', 'IME', undefined],
])('the digit of %s on %s with "%s" is %s', (key, code, held, digit) => {
  expect(digitOf(press(key, code, held))).toBe(digit);
});
