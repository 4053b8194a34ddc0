import type { Failure, Phase } from '@flybridge/protocol';

export type PhaseEvent =
  | { type: 'starting' }
  | { type: 'signing-in'; method: string; terminalId?: string }
  /** What the agent has printed, during a start that has become slow or during a sign-in. */
  | { type: 'logged'; log: string }
  | { type: 'ready' }
  | { type: 'stopped' }
  | { type: 'failed'; failure: Failure };

/** The phases of a session's agent. During a turn, the `Turn` sets the phase. An event that has no meaning in a phase leaves it as it is. */
export function nextPhase(phase: Phase, event: PhaseEvent, now: number): Phase {
  switch (event.type) {
    case 'starting':
      return { name: 'starting', since: now };
    case 'signing-in':
      return { name: 'signing-in', method: event.method, terminalId: event.terminalId };
    case 'logged':
      return (phase.name === 'starting' || phase.name === 'signing-in') && phase.log !== event.log
        ? { ...phase, log: event.log }
        : phase;
    case 'ready':
      return phase.name === 'starting' ? { name: 'idle' } : phase;
    case 'stopped':
      return phase.name === 'failed' || phase.name === 'stopped' ? phase : { name: 'stopped' };
    case 'failed':
      return { name: 'failed', failure: event.failure };
  }
}
