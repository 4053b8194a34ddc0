import { type DraftSpec, type Failure, isBusy, type SessionView } from '@flybridge/protocol';
import type { UnsentPrompt } from './outbox-entries.ts';

export interface LiveState {
  view?: SessionView;
  /** Why the session can't be shown. */
  error?: string;
  /** A prompt that the bridge has not acknowledged yet, and that will begin a turn. */
  unsent?: UnsentPrompt;
  /** Those that will be queued. */
  unqueued: readonly UnsentPrompt[];
  /** A prompt that was turned down, until the composer has taken it back. */
  refused?: UnsentPrompt;
  /** The session's first prompt was withdrawn, so there will be no such session. This is what it would have been. */
  abandoned?: DraftSpec;
}

/** What the client knows, from which its state is made. */
export interface Known extends Pick<LiveState, 'view' | 'error' | 'abandoned'> {
  unsent: readonly UnsentPrompt[];
  refused: readonly UnsentPrompt[];
  /** A failure that the bridge can't store, and that the view so does not have. */
  halted?: Failure | null;
}

export const NONE: readonly UnsentPrompt[] = [];

/** Whether the next prompt that the bridge gets will be queued, and not begin a turn. */
export function queuesNext({ view, unsent, halted }: Known): boolean {
  if (halted || !view) return Boolean(halted);
  const { phase, heldPrompt, queue, waitsFor } = view.session;
  const followsQueue = Boolean(unsent[0]?.queued) && queue.length > 0;
  return isBusy(view.session) || (phase.name === 'failed' && heldPrompt !== null) || followsQueue || waitsFor !== null;
}

export function stateOf(known: Known): LiveState {
  const { view, error, abandoned, unsent, refused, halted } = known;
  const waits = queuesNext(known);
  const unqueued = waits ? unsent : unsent.slice(1);
  const stopped = halted && { phase: { name: 'failed', failure: halted } as const, questions: [], running: [] };
  return {
    view: view && stopped ? { ...view, session: { ...view.session, ...stopped } } : view,
    error,
    abandoned,
    unsent: waits ? undefined : unsent[0],
    unqueued: unqueued.length > 0 ? unqueued : NONE,
    refused: refused[0],
  };
}
