import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Schedules } from './schedules.ts';
import { nextTimes } from './timing.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const SPEC = {
  name: 'Nightly',
  prompt: 'go',
  agentId: 'a',
  folder: '/p',
  inWorktree: true,
  cron: '0 * * * *',
  timeZone: 'UTC',
};

beforeEach(() => void vi.useFakeTimers({ now: new Date('2026-03-01T08:30:00Z') }));
afterEach(() => void vi.useRealTimers());

/** Each `boot` is a new bridge on the same store, after a crash of the last. */
function machine() {
  const stored = new Map();
  const store = {
    recall: async (key) => structuredClone(stored.get(key)),
    remember: async (key, value) => void stored.set(key, structuredClone(value)),
  };
  const self = { store, performed: [], finish: undefined, isSlow: false };
  let alive = new AbortController();
  self.boot = async () => {
    alive.abort();
    alive = new AbortController();
    const perform = async (_, id) => {
      self.performed.push(id);
      if (self.isSlow) await new Promise((resolve) => Object.assign(self, { finish: resolve }));
      return { status: 'succeeded' };
    };
    const schedules = new Schedules({ store, perform, closing: alive.signal });
    await schedules.load();
    schedules.start();
    return schedules;
  };
  return self;
}

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
/** As after a sleep, or when somebody sets the clock. */
async function jump(ms) {
  vi.setSystemTime(Date.now() + ms);
  await pass(MINUTE);
}
const statuses = (schedules) => schedules.list()[0].runs.map(({ status }) => status);

test('a schedule runs at its times, and once for all that were missed in a sleep or without a bridge', async () => {
  const box = machine();
  const schedules = await box.boot();
  await schedules.save('s', SPEC);
  await pass(29 * MINUTE);
  expect(box.performed).toHaveLength(0);
  await pass(2 * HOUR);
  expect(box.performed).toHaveLength(2);
  await jump(10 * HOUR + 10 * MINUTE);
  expect(box.performed).toHaveLength(3);
  vi.setSystemTime(Date.now() + 5 * HOUR);
  await box.boot();
  await pass(MINUTE);
  expect(new Set(box.performed).size).toBe(4);
});

test('a clock that is set back repeats no run, and one that was wrong by a year does not stop the schedule', async () => {
  const box = machine();
  await (await box.boot()).save('s', SPEC);
  await pass(40 * MINUTE);
  await jump(-2 * HOUR);
  await pass(2 * HOUR);
  expect(box.performed).toHaveLength(1);
  await jump(365 * 24 * HOUR);
  await jump(-365 * 24 * HOUR);
  expect(box.performed).toHaveLength(2);
  await pass(HOUR);
  expect(box.performed).toHaveLength(3);
});

test('runs never overlap, and after a crash the open one is taken up under its own id', async () => {
  const box = machine();
  box.isSlow = true;
  let schedules = await box.boot();
  await schedules.save('s', SPEC);
  for (let hour = 0; hour < 40; hour++) await jump(HOUR);
  expect(statuses(schedules)).toEqual(['skipped', 'running']);
  await expect(schedules.runNow('s', 'manual')).rejects.toThrow('has not ended');
  schedules = await box.boot();
  box.finish();
  await pass(MINUTE);
  expect([statuses(schedules), box.performed]).toEqual([
    ['skipped', 'succeeded'],
    [box.performed[0], box.performed[0]],
  ]);
});

test('a run that can’t be stored does not begin, and begins once it can', async () => {
  const box = machine();
  await (await box.boot()).save('s', SPEC);
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const full = vi.spyOn(box.store, 'remember').mockRejectedValue(new Error('disk is full'));
  await pass(35 * MINUTE);
  expect(box.performed).toEqual([]);
  full.mockRestore();
  await pass(MINUTE);
  expect(box.performed).toHaveLength(1);
});

test('what falls into a pause is not made up for, and Run now works in one, once for each request', async () => {
  const box = machine();
  const schedules = await box.boot();
  await schedules.save('s', SPEC);
  await schedules.pause('s', true);
  await pass(3 * HOUR);
  for (const _ of [1, 2]) await schedules.runNow('s', 'manual');
  await schedules.pause('s', false);
  await pass(MINUTE);
  expect([box.performed, schedules.list()[0].nextAt]).toEqual([['manual'], Date.parse('2026-03-01T12:00:00Z')]);
});

test.each([
  ['is skipped', '2026-03-27T12:00:00Z', ['03-28T01:30', '03-29T01:00', '03-30T00:30']],
  ['comes twice', '2026-10-23T12:00:00Z', ['10-24T00:30', '10-25T00:30', '10-26T01:30']],
])('a daily time that %s when the clocks change runs once that day', async (_, from, expected) => {
  vi.setSystemTime(new Date(from));
  const schedules = await machine().boot();
  await schedules.save('s', { ...SPEC, cron: '30 2 * * *', timeZone: 'Europe/Berlin' });
  for (let step = 0; step < 3 * 24 * 6; step++) {
    vi.setSystemTime(Date.now() + 10 * MINUTE - 10_000);
    await pass(10_000);
  }
  expect(
    schedules
      .list()[0]
      .runs.map(({ at }) => new Date(at).toISOString().slice(5, 16))
      .reverse(),
  ).toEqual(expected);
});

test.each([
  ['* * * * * *', 'UTC', 'five fields'],
  ['2030-01-01T00:00', 'UTC', 'five fields'],
  ['61 * * * *', 'UTC', /no cron pattern.*61/],
  ['0 0 30 2 *', 'UTC', 'no time in the future'],
  ['0 0 * * *', 'Mars/Olympus', 'no time zone “Mars/Olympus”'],
])('%s in %s is refused with its reason', (cron, timeZone, reason) => {
  expect(() => nextTimes({ cron, timeZone }, Date.now(), 1)).toThrow(reason);
});
