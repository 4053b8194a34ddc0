import { newSessionState } from '@flybridge/protocol';
import { expect, test } from 'vitest';
import { canContinue } from './cut-off.ts';

const CUT_OFF = {
  ...newSessionState({}),
  can: { restore: true },
  lastOutcome: { kind: 'interrupted', by: 'shutdown' },
};

test.each([
  [{}, true],
  [{ lastOutcome: { kind: 'interrupted', by: 'restart' }, phase: { name: 'idle' } }, true],
  [{ lastOutcome: { kind: 'failed', failure: { kind: 'crash' } }, phase: { name: 'idle' } }, true],
  [{ lastOutcome: { kind: 'interrupted', by: 'close' } }, false],
  [{ lastOutcome: { kind: 'stopped' } }, false],
  [{ phase: { name: 'working' } }, false],
  [{ heldPrompt: 3 }, false],
  [{ can: { restore: false } }, false],
  [{ can: { restore: false }, transcript: 'accepted' }, true],
  [{ phase: { name: 'idle' }, transcript: 'offered' }, false],
])('with %j, Continue is offered: %j', (state, offered) => {
  expect(canContinue({ ...CUT_OFF, ...state })).toBe(offered);
});
