import { expect, test } from 'vitest';
import { cronOf, describeCron, presetOf } from './presets.ts';

test.each([
  ['0 * * * *', 'Every hour'],
  ['5 7 * * *', 'Every day at 07:05'],
  ['30 18 * * 1-5', 'Monday to Friday at 18:30'],
  ['0 0 * * 0', 'Every Sunday at 00:00'],
  ['*/15 9-17 * * *', '*/15 9-17 * * *'],
  ['0 9 1 * *', '0 9 1 * *'],
])('%s reads as “%s”, and a form gives it back unchanged', (cron, words) => {
  expect([describeCron(cron), cronOf(presetOf(cron))]).toEqual([words, cron]);
});
