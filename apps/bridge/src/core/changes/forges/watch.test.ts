import { expect, onTestFinished, test, vi } from 'vitest';
import { watchPullRequests } from './watch.ts';

const MINUTE = 60_000;

/** Returns the ids of the sessions that are looked at, in order. */
function watching(summaries, answer = async () => {}) {
  vi.useFakeTimers();
  const closing = new AbortController();
  onTestFinished(() => {
    closing.abort();
    vi.useRealTimers();
  });
  const all = summaries.map((summary) => ({ pullRequest: { state: 'open' }, updatedAt: Date.now(), ...summary }));
  const asked = [];
  const command = (id) => answer(asked.push(id));
  watchPullRequests({ list: { all: () => all }, command }, closing.signal);
  return { asked, closing };
}

test('only open pull requests of recent sessions that are not archived are read', async () => {
  const { asked } = watching([
    { id: 'open' },
    { id: 'draft', pullRequest: { state: 'draft' } },
    { id: 'merged', pullRequest: { state: 'merged' } },
    { id: 'none', pullRequest: null },
    { id: 'archived', archived: true },
    { id: 'old', updatedAt: Date.now() - 8 * 24 * 60 * MINUTE },
  ]);
  await vi.advanceTimersByTimeAsync(2 * MINUTE);
  expect(asked).toEqual(['open', 'draft']);
});

test('ten are read every two minutes, also after failures, until the bridge closes', async () => {
  const sessions = Array.from({ length: 12 }, (_, id) => ({ id }));
  const { asked, closing } = watching(sessions, () => Promise.reject(new Error('offline')));
  await vi.advanceTimersByTimeAsync(5 * MINUTE);
  expect([asked.length, Math.max(...asked)]).toEqual([20, 9]);
  closing.abort();
  await vi.advanceTimersByTimeAsync(10 * MINUTE);
  expect(asked).toHaveLength(20);
});
