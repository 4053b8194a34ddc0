import type { Readable, Writable } from 'node:stream';
import { type Actor, type CoreConnection, type CoreMethod, Refusal } from '@flybridge/protocol';
import { CORE_METHODS } from '@flybridge/protocol/methods';
import type { ZodError } from 'zod';
import { Lanes } from './lanes.ts';
import { concernsTurns, decodeMessage, encodeMessage, fromCore, hasTooManyValues, type ToCore } from './messages.ts';

/** Four missed heartbeats. */
const SILENCE_MS = 16_000;
/** As for a page's socket: the largest answer is a diff from a 64 MiB line. */
const MAX_BYTES = 128 * 1024 * 1024;

/** Far more than all pages wait for at once. */
const MAX_OPEN_CALLS = 10_000;

/** The link has ended, and the call may or may not have arrived. */
export class LinkCut extends Error {}

export interface LinkEnd {
  problem: string;
  /** The core has said that it shuts down. */
  isOrderly: boolean;
}

/** A terminal's frame, or a message that has not been checked. */
type Listener = (event: unknown) => void;

interface Call {
  channel: number;
  method: CoreMethod;
  resolve(result: never): void;
  reject(error: Error): void;
}

export function describeMismatch({ issues: [first] }: ZodError): string {
  return `${first?.path.join('.')}: ${first?.message}`.replace(/^: /, '').slice(0, 200);
}

/**
 * A bridge's end of one link to another machine's core. Every answer is checked against its method's declaration.
 * `packages/client` would not do here: it has one connection, carries no bytes in calls, and trusts what it receives.
 */
export class CoreLink {
  readonly ended: Promise<LinkEnd>;
  readonly #name: string;
  readonly #lanes: Lanes;
  readonly #listeners = new Map<number, Listener>();
  readonly #calls = new Map<number, Call>();
  #lastNumber = 0;
  #isOrderly = false;
  #hasEnded = false;

  constructor(name: string, streams: { input: Readable; output: Writable }) {
    let onEnded!: (end: LinkEnd) => void;
    this.ended = new Promise((resolve) => {
      onEnded = resolve;
    });
    this.#name = name;
    this.#lanes = new Lanes({
      ...streams,
      maxBytes: MAX_BYTES,
      silenceMs: SILENCE_MS,
      onMessage: (encoded) => this.#receive(encoded),
      onEnd: (problem) => {
        this.#hasEnded = true;
        onEnded({ problem, isOrderly: this.#isOrderly });
        for (const { reject } of this.#calls.values()) reject(new LinkCut(problem));
        this.#calls.clear();
      },
    });
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  end(problem: string): void {
    this.#lanes.end(problem);
  }

  open(actor: Actor, listener: Listener, { watches = false } = {}): CoreConnection {
    const channel = ++this.#lastNumber;
    this.#listeners.set(channel, listener);
    // A name is enough for the audit log there. Who the user is, and at which address, stays here.
    this.#send('link', { type: 'open', channel, actor: { device: actor.device }, watches });
    return {
      call: (method, given, id) =>
        new Promise((resolve, reject) => {
          if (this.#calls.size >= MAX_OPEN_CALLS) this.end('It has stopped answering.');
          if (this.#hasEnded || !this.#listeners.has(channel)) return reject(new LinkCut('The connection has ended.'));
          const call = ++this.#lastNumber;
          const { bytes, ...params }: { bytes?: unknown; sessionId?: unknown; stream?: unknown } = given as object;
          const family = concernsTurns(method) ? 'turns' : method.replace(/\..*/, '');
          const lane = `${channel} ${family} ${params.stream ?? params.sessionId}`;
          this.#calls.set(call, { channel, method, resolve, reject });
          this.#send(
            lane,
            { type: 'call', channel, call, method, params, id },
            bytes instanceof Uint8Array ? bytes : undefined,
          );
        }),
      acknowledge: (message) => this.#send('link', { type: 'acknowledge', channel, message }),
      close: () => {
        this.#listeners.delete(channel);
        this.#send('link', { type: 'close', channel });
        for (const [number, call] of this.#calls)
          if (call.channel === channel && this.#calls.delete(number))
            call.reject(new LinkCut('The connection has ended.'));
      },
    };
  }

  #send(lane: string, message: ToCore, bytes?: Uint8Array): void {
    this.#lanes.send(lane, encodeMessage(message, bytes));
  }

  #receive(encoded: Buffer): void {
    if (hasTooManyValues(encoded)) throw new Error('a message has too many values');
    const { message: sent, bytes } = decodeMessage(encoded);
    const { data: message, error } = fromCore.safeParse(sent);
    if (error) throw new Error(describeMismatch(error));
    if (message.type === 'goodbye') this.#isOrderly = true;
    else if (message.type === 'feed') this.#listeners.get(message.channel)?.(bytes ?? message.message);
    else {
      const call = this.#calls.get(message.call);
      this.#calls.delete(message.call);
      if (message.type === 'error') call?.reject(new Refusal(message.code, message.message));
      else if (call) this.#settle(call, bytes ?? message.result);
    }
  }

  #settle({ method, resolve, reject }: Call, result: unknown): void {
    const { data, error } = CORE_METHODS[method].result.safeParse(result);
    if (error)
      reject(new Refusal('invalid', `${this.#name}’s answer to ${method} is not valid (${describeMismatch(error)}).`));
    else resolve(data as never);
  }
}
