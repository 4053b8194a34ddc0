import { EventEmitter } from 'node:events';
import { newSessionState } from '@flybridge/protocol';
import { expect, onTestFinished, test, vi } from 'vitest';
import { recordUsage } from './record-usage.ts';

function begin() {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const state = newSessionState({ id: 'id', agentId: 'a', agentName: 'A', folder: '/shop', updatedAt: 0 });
  const journal = Object.assign(new EventEmitter(), { state, keepUsage: vi.fn() });
  return { journal, hook: recordUsage(journal, { usage: { ofTurn: { tokens: 5 }, onLateReport() {} } }) };
}

test('a turn’s time leaves out the wait for an answer', () => {
  const { journal, hook } = begin();
  vi.advanceTimersByTime(2_000);
  journal.emit('state', { questions: [{}] });
  vi.advanceTimersByTime(3_600_000);
  journal.emit('state', { questions: [] });
  vi.advanceTimersByTime(500);
  hook.end({ outcome: { kind: 'finished' }, from: 'running' });
  expect(journal.keepUsage.mock.calls).toMatchObject([[{ time: 2_500, tokens: 5, project: '/shop', agent: 'A' }]]);
  expect(journal.listenerCount('state')).toBe(0);
});

test('a prompt that waits for a sign-in is no turn', () => {
  const { journal, hook } = begin();
  hook.end({ outcome: { kind: 'failed', failure: { kind: 'sign-in' } }, from: 'running' });
  expect(journal.keepUsage).not.toHaveBeenCalled();
});
