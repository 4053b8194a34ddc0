import type { MarkerEntry } from '@flybridge/protocol';

/** What the bridge writes into a conversation. */

type Marker = Pick<MarkerEntry, 'tone' | 'text' | 'detail'>;

export const MARKERS = {
  stopped: { tone: 'info', text: 'Stopped.' },
  notSent: { tone: 'warning', text: 'This message did not reach the agent.' },
  restarted: { tone: 'warning', text: 'The agent was restarted before it finished this turn.' },
  interrupted: { tone: 'warning', text: 'Flybridge stopped before the agent finished this turn.' },
} satisfies Record<string, Marker>;

export function stopReasonMarker(reason: string | undefined): Marker | undefined {
  switch (reason) {
    case undefined:
    case 'end_turn':
      return undefined;
    case 'cancelled':
      return MARKERS.stopped;
    case 'max_tokens':
      return { tone: 'warning', text: 'The agent reached its token limit. Ask it to continue.' };
    case 'max_turn_requests':
      return {
        tone: 'warning',
        text: 'The agent reached its limit of model requests for one turn. Ask it to continue.',
      };
    case 'refusal':
      return { tone: 'warning', text: 'The agent refused to continue. It will not remember this request.' };
    default:
      return { tone: 'warning', text: `The turn ended early: ${String(reason).slice(0, 200)}.` };
  }
}

export function lostContextMarker(agentSessionId: string): Marker {
  return {
    tone: 'warning',
    text: 'The agent’s context was not restored. It starts afresh here, and does not remember the earlier turns.',
    detail: `The agent’s earlier session: ${agentSessionId}`,
  };
}

export function oversizeMarker(bytes: number, head: string): Marker {
  const size = Math.round(bytes / 1024 / 1024);
  return {
    tone: 'warning',
    text: `The agent sent a message of ${size} MiB, which is too long to read. It was skipped.`,
    detail: head,
  };
}
