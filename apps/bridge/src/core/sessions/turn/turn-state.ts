import type { Phase, TurnOutcome } from '@flybridge/protocol';

type OpenTurnState =
  /** The prompt has not left yet: a worktree is set up, or a checkpoint taken. */
  | { name: 'preparing'; since: number }
  | { name: 'running'; since: number }
  /** The user has pressed Stop, and the agent has yet to end its work. */
  | { name: 'stopping'; since: number; stoppingSince: number };

export interface EndedTurnState {
  name: 'ended';
  outcome: TurnOutcome;
  /** The state in which the end found it. */
  from: OpenTurnState['name'];
}

export type TurnState = OpenTurnState | EndedTurnState;

export type TurnEvent = { type: 'sent' } | { type: 'stop'; at: number } | { type: 'end'; outcome: TurnOutcome };

/** A turn's state machine. An event that has no meaning in a state leaves it as it is. */
export function nextTurnState(state: TurnState, event: TurnEvent): TurnState {
  if (state.name === 'ended') return state;
  switch (event.type) {
    case 'sent':
      return state.name === 'preparing' ? { name: 'running', since: state.since } : state;
    case 'stop':
      return state.name === 'stopping' ? state : { name: 'stopping', since: state.since, stoppingSince: event.at };
    case 'end': {
      const isStopped = state.name === 'stopping' && isAgentsAnswer(event.outcome);
      return { name: 'ended', outcome: isStopped ? { kind: 'stopped' } : event.outcome, from: state.name };
    }
  }
}

/** Agents answer a cancelled prompt with any stop reason, and some with an error. */
function isAgentsAnswer(outcome: TurnOutcome): boolean {
  return outcome.kind === 'failed' ? outcome.failure.kind === 'prompt' : outcome.kind !== 'interrupted';
}

export function outcomeOf(stopReason: string | undefined): TurnOutcome {
  return stopReason === undefined || stopReason === 'end_turn'
    ? { kind: 'finished' }
    : { kind: 'cut-short', stopReason: String(stopReason).slice(0, 200) };
}

/** Whether the prompt never reached an agent that could act on it, though the user still wants it sent. */
export function isPromptUnsent({ outcome, from }: EndedTurnState): boolean {
  if (outcome.kind !== 'failed') return outcome.kind === 'interrupted' && from === 'preparing';
  return outcome.failure.kind === 'sign-in' || (outcome.failure.kind !== 'prompt' && from === 'preparing');
}

/** How the session's state shows a turn. */
export function phaseOf(state: TurnState): Phase {
  if (state.name === 'ended') return { name: 'idle' };
  return { ...state, name: 'working' };
}

/** Whether the user has stopped the turn, and the agent has yet to end it. */
export function isStopping(phase: Phase): boolean {
  return phase.name === 'working' && phase.stoppingSince !== undefined;
}
