import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Goal } from './goal.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const OWN = undefined;

test.each([
  [['Fix it'], false, false],
  [['/goal Pass'], true, true],
  [['/goal Pass', OWN, 'Also this'], true, true],
  [['/goal Pass', OWN, '/goal pause'], false, false],
  [['/goal Pass', OWN, 5_000, 'Something else'], false, false],
  [['Fix it', OWN], false, true],
  [['Fix it', OWN, OWN], true, true],
])('after %j, a goal is active: %s, and Stop pauses one: %s', async (turns, isActive, pauses) => {
  const goal = new Goal({ requestAny: async () => ({}) });
  for (const turn of turns) {
    if (typeof turn === 'number') vi.advanceTimersByTime(turn);
    else await goal.during(turn, Promise.resolve());
  }
  expect([goal.isActive, await goal.pause('s', [{ name: 'goal' }]), goal.isActive]).toEqual([isActive, pauses, false]);
});

test('a goal that a prompt has interrupted is still active, however late that prompt leaves', async () => {
  const goal = new Goal({});
  await goal.during(OWN, Promise.resolve());
  goal.interrupted({ hasOwnWork: false });
  vi.advanceTimersByTime(5_000);
  await goal.during('Do this first', Promise.resolve());
  expect(goal.isActive).toBe(true);
});
