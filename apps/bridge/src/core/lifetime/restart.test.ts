import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Restart } from './restart.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp(onSave = () => {}) {
  const bridge = { isHeld: false, working: 1, isSaved: false, takeOver: vi.fn() };
  const restart = new Restart(
    {
      hold: (isHeld) => Object.assign(bridge, { isHeld }),
      working: () => bridge.working,
      pauseGoals: async () => {},
      save: async () => onSave(Object.assign(bridge, { isSaved: true })),
      discard: async () => Object.assign(bridge, { isSaved: false }),
    },
    null,
  );
  return { bridge, restart, id: restart.request(bridge.takeOver, { now: false }) };
}

test('a restart that still waits after ten minutes gives up, says so, and releases the prompts', async () => {
  const { bridge, restart, id } = setUp();
  await vi.advanceTimersByTimeAsync(599_000);
  expect([bridge.isHeld, restart.status.id]).toEqual([true, id]);
  await vi.advanceTimersByTimeAsync(2_000);
  expect([bridge.isHeld, restart.status, restart.last]).toEqual([
    false,
    null,
    { id, problem: expect.stringContaining('ten minutes') },
  ]);
  bridge.working = 0;
  await vi.advanceTimersByTimeAsync(2_000);
  expect(bridge.takeOver).not.toHaveBeenCalled();
});

test('a turn that begins while the shells are saved is waited for too', async () => {
  const { bridge, id } = setUp(vi.fn().mockImplementationOnce((now) => Object.assign(now, { working: 1 })));
  bridge.working = 0;
  await vi.advanceTimersByTimeAsync(5_000);
  expect([bridge.takeOver.mock.calls, bridge.isSaved]).toEqual([[], false]);
  bridge.working = 0;
  await vi.advanceTimersByTimeAsync(5_000);
  expect([bridge.takeOver.mock.calls, bridge.isSaved]).toEqual([[[id]], true]);
});

test('a second request joins the first, and one for now waits for nothing', async () => {
  const { bridge, restart, id } = setUp();
  const later = vi.fn();
  expect(restart.request(later, { now: true })).toBe(id);
  await vi.advanceTimersByTimeAsync(1_000);
  expect([bridge.takeOver.mock.calls, later.mock.calls]).toEqual([[], [[id]]]);
});

test('a hand-over that can’t be saved ends nothing', async () => {
  const { bridge, restart } = setUp(() => Promise.reject(new Error('The disk is full.')));
  bridge.working = 0;
  await vi.advanceTimersByTimeAsync(1_000);
  expect([bridge.takeOver.mock.calls, bridge.isHeld, restart.last.problem]).toEqual([[], false, 'The disk is full.']);
});
