import { expect, test } from 'vitest';
import { planUpgrade } from './upgrade-plan.ts';

const own = { version: '1.10.0', build: 'own' };
const older = { version: '1.9.0', build: 'other', canRestart: true, isHeadless: true };

test.each([
  ['an older core that a bridge started', {}, [], 'now'],
  ['a prerelease of this version', { version: '1.10.0-beta.2' }, [], 'now'],
  ['this build', own, ['A shell'], null],
  ['another build of this version', { version: '1.10.0+local' }, [], 'offered'],
  ['one with a shell', {}, ['A shell'], 'offered'],
  ['one that can’t be asked', {}, undefined, 'offered'],
  ['the user’s own bridge', { isHeadless: false }, [], 'offered'],
  ['one in a terminal', { canRestart: false }, [], 'impossible'],
  ['a newer one', { version: '1.11.0' }, [], 'impossible'],
  ['a prerelease of a newer one', { version: '2.0.0-rc.1' }, [], 'impossible'],
])('%s', (_, there, wouldEnd, expected) => {
  const plan = planUpgrade(own, { ...older, ...there }, wouldEnd);
  expect(plan?.name ?? plan).toBe(expected);
});
