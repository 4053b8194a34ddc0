import { encodeTerminalFrame, type Params } from '@flybridge/protocol';
import { log } from '../../platform/log.ts';
import type { Store } from '../../store/store.ts';
import type { Journal } from './journal.ts';

/** What xterm parses in a frame or two. */
const FRAME_BYTES = 128 * 1024;
/** Enough in flight to keep xterm busy, and little enough that what it shows is recent. */
const MAX_UNDRAWN_BYTES = 4 * FRAME_BYTES;

export interface TerminalFeedOptions extends Params<'terminal.attach'> {
  store: Store;
  journal: Journal;
  send(frame: Uint8Array): void;
  signal: AbortSignal;
}

/**
 * Sends one page one terminal's output from the store, as fast as the page draws it. A page that falls behind by
 * more than is kept skips ahead; it never slows the command.
 */
export class TerminalFeed {
  readonly #options: TerminalFeedOptions;
  #sent: number;
  #drawn: number;
  #state: 'resting' | 'reading' | 'reading, with more stored since' = 'resting';

  constructor(options: TerminalFeedOptions) {
    const { journal, terminalId, offset, signal } = options;
    this.#options = options;
    this.#sent = offset;
    this.#drawn = offset;
    const onOutput = (id: string) => id === terminalId && this.#wake();
    journal.on('output', onOutput);
    signal.addEventListener('abort', () => journal.off('output', onOutput));
    this.#wake();
  }

  acknowledge(offset: number): void {
    this.#drawn = Math.max(this.#drawn, offset);
    this.#wake();
  }

  #wake(): void {
    if (this.#state !== 'resting') this.#state = 'reading, with more stored since';
    else this.#pump().catch((error: unknown) => log.error("Can't read a terminal's output", error));
  }

  async #pump(): Promise<void> {
    const { store, sessionId, terminalId, stream, send, signal } = this.#options;
    while (this.#sent - this.#drawn < MAX_UNDRAWN_BYTES) {
      this.#state = 'reading';
      const { offset, bytes } = await store.output(sessionId, terminalId, this.#sent, FRAME_BYTES);
      if (signal.aborted) return;
      if (bytes.length > 0) send(encodeTerminalFrame({ stream, offset, bytes }));
      this.#sent = offset + bytes.length;
      if (bytes.length < FRAME_BYTES && this.#state === 'reading') break;
    }
    this.#state = 'resting';
  }
}
