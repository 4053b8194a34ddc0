import { expect, test } from 'vitest';
import { describeAmount, describeReset } from './limit-words.ts';

test.each([
  [{ percent: 62 }, '62% used'],
  [{ percent: 25, used: 12.5, limit: 50, unit: 'USD' }, '$12.50 of $50.00'],
  [{ used: 1200, limit: 1500, unit: 'requests' }, '1,200 of 1,500 requests'],
  [{ remaining: 0, unit: 'credits' }, '0 credits left'],
  [{ used: 3 }, '3 used'],
  [{}, ''],
])('the limit %j reads %j', (limit, words) => {
  expect(describeAmount({ label: 'Limit', ...limit })).toBe(words);
});

test.each([
  [0.2, 'Resets in 1 min'],
  [120, 'Resets in 2 h'],
  [125, 'Resets in 2 h 5 min'],
  [51 * 60, 'Resets in 2 d 3 h'],
  [0, 'Has reset since the agent last reported it'],
])('a reset in %d minutes reads %j', (minutes, words) => {
  expect(describeReset(minutes * 60_000, 0)).toBe(words);
});
