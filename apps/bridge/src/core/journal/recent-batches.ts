import type { Batch, SessionEvent } from '@flybridge/protocol';
import { WINDOW_CHARACTERS } from '../../store/entry-table.ts';

/** A batch as the message that carries it, written once for all pages. */
export interface EncodedBatch {
  /** The number of the change before its first, and of its last. */
  after: number;
  seq: number;
  message: string;
}

/** The last batches of a session, for a page that missed them. Kept only while they are smaller than a window. */
export class RecentBatches {
  readonly #sessionId: string;
  readonly #batches: EncodedBatch[] = [];
  #characters = 0;
  #seq: number;

  constructor(sessionId: string, seq: number) {
    this.#sessionId = sessionId;
    this.#seq = seq;
  }

  /** The number of the last committed change. */
  get seq(): number {
    return this.#seq;
  }

  add(batch: Batch): EncodedBatch {
    const message = JSON.stringify({ type: 'batch', sessionId: this.#sessionId, batch } satisfies SessionEvent);
    const encoded = { after: this.#seq, seq: batch.seq, message };
    this.#seq = batch.seq;
    this.#batches.push(encoded);
    this.#characters += message.length;
    while (this.#characters > WINDOW_CHARACTERS) this.#characters -= this.#batches.shift()?.message.length ?? 0;
    return encoded;
  }

  /** All that came after change `seq`, or undefined if that is no longer kept. */
  since(seq: number): EncodedBatch[] | undefined {
    if (seq === this.#seq) return [];
    const first = this.#batches.findIndex((batch) => batch.after === seq);
    return first === -1 ? undefined : this.#batches.slice(first);
  }
}
