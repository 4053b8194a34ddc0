import { expect, test } from 'vitest';
import { directionOf, placesIn } from './prose.ts';

test.each([
  ['See a.ts:12, src/b.ts:3:5 and (lib/c.ts#L4-L9).', ['a.ts:12', 'src/b.ts:3:5', 'lib/c.ts#L4-L9']],
  ['In src/a.ts. Or a.ts(3,5): error', ['src/a.ts', 'a.ts(3,5)']],
  ['file:///w/a%20b.ts:3 and C:\\w\\a.ts:4', ['file:///w/a%20b.ts:3', 'C:\\w\\a.ts:4']],
  ['请看src/a.ts:12的代码，文档/说明.md:3。在b/c.ts里', ['src/a.ts:12', '文档/说明.md:3', 'b/c.ts']],
  ['ראה ב-src/a.ts:3 и заметки.md:2', ['src/a.ts:3', 'заметки.md:2']],
  ['Open localhost:5173/cart.', ['localhost:5173/cart']],
  ['Node.js, e.g. at 10:30, and/or 1.5:1', []],
])('the places in %j', (text, expected) => {
  const places = placesIn(text);
  expect(places.map(({ text: place }) => place)).toEqual(expected);
  expect(places.map(({ start, text: { length } }) => text.slice(start, start + length))).toEqual(expected);
});

test.each([
  ['- פריט ראשון\n- פריט שני', 'rtl'],
  ['`useEffect` רץ', 'rtl'],
  ['React هي مكتبة', 'rtl'],
  ['הרץ npm run build', 'rtl'],
  ['The word שלום means peace', 'ltr'],
  ['שלום is the Hebrew word for peace', 'ltr'],
  ['Use `שלום`', 'ltr'],
  ['结论', 'ltr'],
])('%j runs %s', (source, direction) => {
  expect(directionOf(source)).toBe(direction);
});
