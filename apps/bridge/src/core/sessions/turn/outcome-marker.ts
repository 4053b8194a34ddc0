import type { TurnOutcome } from '@flybridge/protocol';
import type { Marker } from '../../journal/markers.ts';

export const STOPPED: Marker = { tone: 'info', text: 'Stopped.' };

const INTERRUPTIONS: Record<Extract<TurnOutcome, { kind: 'interrupted' }>['by'], Marker> = {
  close: STOPPED,
  restart: { tone: 'warning', text: 'The agent was restarted before it finished this turn.' },
  shutdown: { tone: 'warning', text: 'Flybridge stopped before the agent finished this turn.' },
};

const STOP_REASONS = new Map([
  ['max_tokens', 'The agent reached its token limit. Ask it to continue.'],
  ['max_turn_requests', 'The agent reached its limit of model requests for one turn. Ask it to continue.'],
  ['refusal', 'The agent refused to continue. It will not remember this request.'],
]);

/** What the conversation says at the end of a turn, if anything. */
export function outcomeMarker(outcome: TurnOutcome): Marker | undefined {
  switch (outcome.kind) {
    case 'finished':
      return undefined;
    case 'stopped':
      return STOPPED;
    case 'interrupted':
      return INTERRUPTIONS[outcome.by];
    case 'cut-short': {
      const { stopReason } = outcome;
      if (stopReason === 'cancelled') return STOPPED;
      return { tone: 'warning', text: STOP_REASONS.get(stopReason) ?? `The turn ended early: ${stopReason}.` };
    }
    case 'failed': {
      // The alert goes when the user moves on, so the conversation keeps the reason. After a sign-in the prompt is sent again.
      const { kind, message, detail } = outcome.failure;
      return kind === 'sign-in' ? undefined : { tone: 'error', text: message, detail };
    }
  }
}
