import { ErrorCode, ProtocolError } from './errors.ts';
import type { RequestId } from './message.ts';

export interface IncomingRequest {
  kind: 'request';
  id: RequestId;
  method: string;
  params: unknown;
  /** The length of its line. */
  size?: number;
  /** Aborts when the other side withdraws the request, or the connection ends. */
  signal: AbortSignal;
  /** Only the first call of `respond` or `fail` counts. */
  respond(result: unknown): void;
  fail(error: unknown): void;
}

export interface IncomingNotification {
  kind: 'notification';
  method: string;
  params: unknown;
  size?: number;
}

export type Incoming = IncomingRequest | IncomingNotification;

export type Verdict =
  | { claimed: true }
  /** `message` replaces the original for the rest of the chain. `retry` holds it if no one claims it. */
  | { claimed: false; message?: Incoming; retry?: boolean };

export const CLAIMED: Verdict = { claimed: true };
export const DECLINED: Verdict = { claimed: false };

/** A handler decides at once and never blocks. One that claims a request may answer it at any later time. */
export type Handler = (message: Incoming) => Verdict;

export interface ChainOptions {
  /** The caller's handlers, which are tried first, in this order. */
  handlers?: readonly Handler[];
  /** Tried last. */
  fallback?: Handler;
  /** Told of a notification that no handler took, or that a handler failed on. */
  onDropped(message: IncomingNotification, cause?: unknown): void;
}

/** Far more than agents send before a session's reply, and a bound on one that never replies. */
const MAX_HELD_MESSAGES = 10_000;
const MAX_HELD_CHARACTERS = 64 * 1024 * 1024;

/** Offers each message to the caller's handlers, then to those added since, then to the fallback. */
export class HandlerChain {
  readonly #options: ChainOptions;
  #added: readonly Handler[] = [];
  #order: readonly Handler[] = [];
  #held: Incoming[] = [];
  #heldCharacters = 0;

  constructor(options: ChainOptions) {
    this.#options = options;
    this.#setAdded([]);
  }

  /** Adds a handler until `signal` aborts, and offers it the held messages before it returns. */
  add(handler: Handler, signal?: AbortSignal): void {
    if (signal?.aborted) return;
    this.#setAdded([...this.#added, handler]);
    signal?.addEventListener('abort', () => this.#setAdded(this.#added.filter((other) => other !== handler)));
    this.retryHeld();
  }

  /** Dispatches the held messages again, in their order. */
  retryHeld(): void {
    const held = this.#held;
    this.#held = [];
    this.#heldCharacters = 0;
    for (const message of held) this.dispatch(message);
  }

  dispatch(original: Incoming): void {
    let message = original;
    let retry = false;
    try {
      for (const handler of this.#order) {
        const verdict = handler(message);
        if (verdict.claimed) return;
        message = verdict.message ?? message;
        retry ||= verdict.retry === true;
      }
    } catch (error) {
      this.#refuse(message, error);
      return;
    }
    // The original is held, so that a handler which rewrites messages doesn't meet its own work on the retry.
    if (retry && this.#held.length < MAX_HELD_MESSAGES && this.#heldCharacters < MAX_HELD_CHARACTERS) {
      this.#held.push(original);
      this.#heldCharacters += original.size ?? 0;
    } else {
      this.#refuse(message);
    }
  }

  #refuse(message: Incoming, cause?: unknown): void {
    if (message.kind === 'notification') this.#options.onDropped(message, cause);
    else message.fail(cause ?? new ProtocolError(ErrorCode.methodNotFound, `Method not found: ${message.method}`));
  }

  #setAdded(added: readonly Handler[]): void {
    const { handlers = [], fallback } = this.#options;
    this.#added = added;
    this.#order = [...handlers, ...added, ...(fallback ? [fallback] : [])];
  }
}
