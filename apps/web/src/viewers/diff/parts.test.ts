import fc from 'fast-check';
import { expect, test } from 'vitest';
import { partsOf } from './parts.ts';

const numbered = (count, word = 'line') => Array.from({ length: count }, (_, n) => `${word} ${n}\n`);

test('a short diff, or one without changes, stays whole', () => {
  expect(partsOf(numbered(2_000).join(''), 'other')).toBeUndefined();
  expect(partsOf(numbered(5_000).join(''), numbered(5_000).join(''))).toBeUndefined();
});

test('a change in a long file comes with fifty lines on each side', () => {
  const lines = numbered(20_000);
  expect(partsOf(lines.join(''), lines.with(9_000, 'new\n').join(''))).toMatchObject([
    { after: { start: 8_950, end: 9_051 }, oldText: lines.slice(8_950, 9_051).join('') },
  ]);
});

test('new line ends, and lines that all look alike, bury no change under empty parts', () => {
  const lines = numbered(20_000);
  expect(partsOf(lines.join('').replaceAll('\n', '\r\n'), lines.with(9_000, 'new\n').join(''))).toHaveLength(1);
  const same = Array(20_000).fill('0\n');
  expect(partsOf(same.join(''), same.with(5, '1\n').with(19_990, '1\n').join(''))).toHaveLength(2);
});

test('a new file is cut into parts that are new files, and add up to it', () => {
  const text = numbered(5_000).join('');
  const parts = partsOf(null, text);
  expect(parts.map(({ oldText }) => oldText)).toEqual([null, null, null]);
  expect(parts.map(({ newText }) => newText).join('')).toBe(text);
});

const edit = fc.record({ at: fc.nat(6_000), remove: fc.nat(900), add: fc.nat(900), from: fc.option(fc.nat(6_000)) });

test('no change is outside the parts, and none of them is large', () =>
  fc.assert(
    fc.property(
      fc.array(edit, { maxLength: 12 }),
      fc.constantFrom(1, 3, 6_000),
      fc.boolean(),
      (edits, repeats, cutsEnd) => {
        const before = numbered(6_000).map((line, n) => (n % repeats === 0 && repeats < 6_000 ? '}\n' : line));
        const after = [...before];
        for (const { at, remove, add, from } of edits)
          after.splice(at, remove, ...(from === null ? numbered(add, `new ${at}`) : before.slice(from, from + add)));
        if (cutsEnd) after.push('no line end');
        const parts = partsOf(before.join(''), after.join('')) ?? [];
        const outside = (lines, side) =>
          lines.filter((_, n) => !parts.some((part) => n >= part[side].start && n < part[side].end));
        expect(outside(before, 'before').join('')).toBe(outside(after, 'after').join(''));
        for (const part of parts) {
          expect(part.newText).toBe(after.slice(part.after.start, part.after.end).join(''));
          expect(part.oldText).toBe(before.slice(part.before.start, part.before.end).join(''));
          expect(Math.max(part.before.end - part.before.start, part.after.end - part.after.start)).toBeLessThanOrEqual(
            2_400,
          );
        }
      },
    ),
    { numRuns: 100 },
  ));
