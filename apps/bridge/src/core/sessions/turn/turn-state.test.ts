import { expect, test } from 'vitest';
import { isPromptUnsent, isStopping, nextTurnState, outcomeOf, phaseOf } from './turn-state.ts';

const preparing = { name: 'preparing', since: 1 };
const running = { name: 'running', since: 1 };
const stopping = { name: 'stopping', since: 1, stoppingSince: 2 };
const FINISHED = { kind: 'finished' };
const failed = (kind) => ({ kind: 'failed', failure: { kind } });
const interrupted = { kind: 'interrupted', by: 'shutdown' };
const ended = { name: 'ended', outcome: FINISHED, from: 'running' };
const [sent, stop] = [{ type: 'sent' }, { type: 'stop', at: 2 }];
const end = (outcome) => ({ type: 'end', outcome });

test.each([
  [preparing, sent, running],
  [preparing, stop, stopping],
  [running, stop, stopping],
  [preparing, end(failed('crash')), { name: 'ended', outcome: failed('crash'), from: 'preparing' }],
  [running, end(FINISHED), ended],
])('%j moves on with %j', (state, event, next) => {
  expect(nextTurnState(state, event)).toEqual(next);
});

test.each([
  [running, sent],
  [stopping, sent],
  [stopping, { type: 'stop', at: 3 }],
  [ended, sent],
  [ended, stop],
  [ended, end(interrupted)],
])('%j is left as it is by %j', (state, event) => {
  expect(nextTurnState(state, event)).toBe(state);
});

test.each([FINISHED, { kind: 'cut-short', stopReason: 'max_tokens' }, failed('prompt')])(
  'after Stop, the agent’s answer %j means that it has stopped',
  (outcome) => {
    expect(nextTurnState(stopping, end(outcome))).toEqual({
      name: 'ended',
      outcome: { kind: 'stopped' },
      from: 'stopping',
    });
  },
);

test.each([failed('crash'), interrupted])('after Stop, %j is still reported as what it is', (outcome) => {
  expect(nextTurnState(stopping, end(outcome)).outcome).toEqual(outcome);
});

test('only a missing stop reason or end_turn finishes a turn, and a long one is cut', () => {
  expect([undefined, 'end_turn', 'refusal', 'x'.repeat(1_000)].map(outcomeOf)).toEqual([
    FINISHED,
    FINISHED,
    { kind: 'cut-short', stopReason: 'refusal' },
    { kind: 'cut-short', stopReason: 'x'.repeat(200) },
  ]);
});

test.each([
  [failed('sign-in'), 'running', true],
  [failed('crash'), 'preparing', true],
  [interrupted, 'preparing', true],
  [failed('crash'), 'running', false],
  [failed('prompt'), 'preparing', false],
  [interrupted, 'running', false],
  [interrupted, 'stopping', false],
  [{ kind: 'stopped' }, 'stopping', false],
  [FINISHED, 'running', false],
])('whether %j while %s leaves the prompt to be sent: %s', (outcome, from, expected) => {
  expect(isPromptUnsent({ name: 'ended', outcome, from })).toBe(expected);
});

test('a session is working until its turn has ended, and is stopping only after Stop', () => {
  const phases = [preparing, running, stopping, ended].map(phaseOf);
  expect(phases.map(({ name }) => name)).toEqual(['working', 'working', 'working', 'idle']);
  expect(phases.map(isStopping)).toEqual([false, false, true, false]);
});
