import { expect, test } from 'vitest';
import { boundariesOf, periodName, RANGES } from './periods.ts';

test('days begin at local midnight and end with today', () => {
  const now = new Date(2026, 2, 3, 23, 59).getTime();
  const boundaries = boundariesOf(RANGES['7d'], now);
  expect([boundaries.length, boundaries[0], boundaries.at(-1)]).toEqual([
    8,
    new Date(2026, 1, 25).getTime(),
    new Date(2026, 2, 4).getTime(),
  ]);
});

test('twelve months reach back into the last year, also from the 31st', () => {
  const range = RANGES['12m'];
  const names = boundariesOf(range, new Date(2026, 2, 31).getTime()).map((start) => periodName(range, start));
  expect([names[0], names[10], names[12], new Set(names).size]).toEqual(['Apr 2025', 'Feb 2026', 'Apr 2026', 13]);
});
