import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findIn, fold } from './search.ts';

const found = (text, query) => findIn(text, fold(query)).map((range) => text.slice(...range));

test.each([
  ['Café, CAFE and cafe\u0301.', 'cafe', ['Café', 'CAFE', 'cafe\u0301']],
  ['the **login** `form`', 'login form', ['login** `form']],
  ['😀 İstanbul', 'istanbul', ['İstanbul']],
  ['ΟΔΟΣ οδός', 'οδος', ['ΟΔΟΣ', 'οδός']],
  ['앱 설정을 열기', '설정', ['설정']],
  ['one\ntwo', 'one two', ['one\ntwo']],
  ['aaaa', 'aa', ['aa', 'aa']],
  ['a.c abc', 'a.c', ['a.c']],
  ['anything', '**', []],
])('in %j, %j finds %j', (text, query, expected) => {
  expect(found(text, query)).toEqual(expected);
});

test('whatever stands around it, a stretch that is found holds what was looked for', () => {
  const text = fc.string({ unit: 'grapheme' });
  fc.assert(
    fc.property(text, text, text, (before, middle, after) => {
      fc.pre(fold(middle) !== '');
      const stretches = found(before + middle + after, middle);
      expect(stretches).not.toEqual([]);
      for (const stretch of stretches) expect(fold(stretch)).toContain(fold(middle));
    }),
  );
});
