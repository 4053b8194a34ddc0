import type { Failure, Params, SessionEvent } from '@flybridge/protocol';
import { WINDOW_CHARACTERS } from '../../store/entry-table.ts';
import type { Store } from '../../store/store.ts';
import type { Journal } from './journal.ts';
import type { EncodedBatch } from './recent-batches.ts';

/** A page that is two windows behind catches up sooner with a fresh one. This also bounds what is buffered for it. */
const MAX_UNAPPLIED_CHARACTERS = 2 * WINDOW_CHARACTERS;

/** Sends one page one session's batches, without a gap or a repeat, for as long as the page keeps up. */
export class SessionFeed {
  readonly #journal: Journal;
  readonly #send: (message: string) => void;
  readonly #signal: AbortSignal;
  readonly #unapplied: { seq: number; characters: number }[] = [];
  #characters = 0;
  #lagged = false;

  constructor(journal: Journal, send: (message: string) => void, signal: AbortSignal) {
    this.#journal = journal;
    this.#send = send;
    this.#signal = signal;
  }

  /** Begins with what the page has missed since `seq` if that is still kept, and otherwise with a fresh window. */
  async start(store: Store, { sessionId, seq, place }: Params<'session.attach'>): Promise<void> {
    let missed = seq === undefined ? undefined : this.#journal.recent.since(seq);
    while (!missed) {
      const view = await store.view(sessionId, place);
      if (!view || this.#signal.aborted) return;
      this.#sendEvent({ type: 'view', sessionId, view });
      missed = this.#journal.recent.since(view.seq);
    }
    for (const batch of missed) this.#onBatch(batch);
    const onDeleted = (): void => this.#sendEvent({ type: 'deleted', sessionId });
    const onReopened = (): void => this.#sendEvent({ type: 'lagged', sessionId });
    const onHalted = (failure: Failure | null): void => this.#sendEvent({ type: 'halted', sessionId, failure });
    if (this.#journal.halted) onHalted(this.#journal.halted);
    this.#journal.on('batch', this.#onBatch).on('deleted', onDeleted).on('halted', onHalted).on('reopened', onReopened);
    this.#signal.addEventListener('abort', () =>
      this.#journal
        .off('batch', this.#onBatch)
        .off('deleted', onDeleted)
        .off('halted', onHalted)
        .off('reopened', onReopened),
    );
  }

  acknowledge(seq: number): void {
    while (this.#unapplied[0] && this.#unapplied[0].seq <= seq) {
      this.#characters -= this.#unapplied.shift()?.characters ?? 0;
    }
  }

  readonly #onBatch = ({ seq, message }: EncodedBatch): void => {
    if (this.#lagged) return;
    this.#characters += message.length;
    this.#lagged = this.#characters > MAX_UNAPPLIED_CHARACTERS;
    if (this.#lagged) {
      this.#sendEvent({ type: 'lagged', sessionId: this.#journal.state.id });
      return;
    }
    this.#unapplied.push({ seq, characters: message.length });
    this.#send(message);
  };

  #sendEvent(event: SessionEvent): void {
    this.#send(JSON.stringify(event));
  }
}
