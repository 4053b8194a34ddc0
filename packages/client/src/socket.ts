import {
  type BridgeMessage,
  type CommandPolicies,
  decodeTerminalFrame,
  HEARTBEAT_MS,
  MAX_PAGE_MESSAGE_BYTES,
  type Method,
  type PageMessage,
  Refusal,
  type Result,
  type RoutedParams,
  type TerminalFrame,
} from '@flybridge/protocol';
import { newId } from './ids.ts';
import { Observable } from './observable.ts';
import type { SignInProblem, Transport } from './transport.ts';

/** The waits between attempts to reconnect. The last is repeated. */
const RETRY_MS = [100, 400, 1_000, 2_000];
/** Two missed heartbeats: the link is dead even though the transport has not noticed. */
const SILENCE_MS = 2 * HEARTBEAT_MS + 5_000;

/** How long the bridge has to show life when the link is in doubt. It doubles after each miss, for a link that is only slow. */
const PROBE_MS = 5_000;

export type Connection =
  | { state: 'connecting' | 'online' | 'offline' }
  /** `ended` if this client had been signed in. */
  | { state: 'signed-out'; problem: SignInProblem | undefined; ended: boolean };

export type SocketEvent = BridgeMessage | { type: 'open' } | ({ type: 'output' } & TerminalFrame);

export const WITHDRAWN = new Refusal('conflict', 'This was taken back before it was sent.');

/** A request that changes something. */
export interface Command {
  id: string;
  method: Method;
  params: RoutedParams<Method>;
  /** The length of its message. */
  characters: number;
}

interface Pending {
  /** Absent if the request is repeatable, or holds only for one socket. */
  command?: Command;
  message: string;
  /** Whether it is sent again on a new socket. One that isn't is forgotten, and never settles. */
  durable: boolean;
  outcome: Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: Refusal): void;
}

function pendingRequest(message: string, durable: boolean): Pending {
  let settle!: Pick<Pending, 'resolve' | 'reject'>;
  const outcome = new Promise((resolve, reject) => {
    settle = { resolve, reject };
  });
  return { message, durable, outcome, ...settle };
}

/** A client's one link to the bridge. It reconnects, and resends what was not answered. */
export class BridgeSocket {
  readonly connection = new Observable<Connection>({ state: 'connecting' });
  /** The commands that the bridge has not acknowledged. */
  readonly unanswered = new Observable<readonly Command[]>([]);
  readonly #listeners = new Set<(event: SocketEvent) => void>();
  readonly #pending = new Map<string, Pending>();
  /** What has come of large answers, by their requests' ids. */
  readonly #pieces = new Map<string, string>();
  readonly #transport: Transport;
  readonly #policies: CommandPolicies;
  /** Present while a connection is open. */
  #send: ((message: string) => void) | undefined;
  /** Aborts when the present attempt to be connected is given up. */
  #attempt = new AbortController();
  #failures = 0;
  #wasOnline = false;
  #probes = { open: false, missed: 0 };
  /** For the next retry, or for giving up on a silent socket. */
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(transport: Transport, policies: CommandPolicies) {
    this.#transport = transport;
    this.#policies = policies;
  }

  /** Also makes the first connection. */
  reconnect(): void {
    const signal = this.#abandon();
    this.#connect(signal).catch(() => signal.aborted || this.#retry());
  }

  /** Ends the connection, and makes no other. What is unanswered stays so. */
  close(): void {
    this.#abandon();
    this.connection.set({ state: 'offline' });
  }

  listen(listener: (event: SocketEvent) => void, signal?: AbortSignal): void {
    this.#listeners.add(listener);
    signal?.addEventListener('abort', () => this.#listeners.delete(listener));
  }

  /** Waits for a connection if there is none. The bridge acts once on an id, however often it is sent. */
  request<M extends Method>(method: M, params: RoutedParams<M>, id = newId()): Promise<Result<M>> {
    if (method in this.#policies) this.probe();
    return this.#request({ id, method, params }, true) as Promise<Result<M>>;
  }

  /** Forgets a request that waits for a connection. It is rejected with `reason`. */
  withdraw(id: string, reason = WITHDRAWN): void {
    this.#pending.get(id)?.reject(reason);
    this.#pending.delete(id);
    this.#countUnanswered();
  }

  /** For what holds only as long as this socket does. The caller asks again on the next `open`, and when its machine is back. */
  async subscription<M extends (`${string}.${'attach' | 'detach'}` | `shell.${'input' | 'display'}`) & Method>(
    method: M,
    params: RoutedParams<M>,
  ): Promise<void> {
    if (!this.#send) return;
    await this.#request({ id: newId(), method, params }, false).catch((error: Refusal) => {
      if (error.code !== 'away') throw error;
    });
  }

  send(message: PageMessage): void {
    this.#send?.(JSON.stringify(message));
  }

  #request(request: Omit<Command, 'characters'>, durable: boolean): Promise<unknown> {
    const message = JSON.stringify({ type: 'request', ...request } satisfies PageMessage);
    // The bridge would close the socket, and get the same message again on the next. No character takes more than three bytes.
    if (message.length * 3 > MAX_PAGE_MESSAGE_BYTES && new Blob([message]).size > MAX_PAGE_MESSAGE_BYTES) {
      const limit = MAX_PAGE_MESSAGE_BYTES / 1024 / 1024;
      return Promise.reject(new Refusal('invalid', `This is too large to send. The limit is ${limit} MiB.`));
    }
    const pending = this.#pending.get(request.id) ?? pendingRequest(message, durable);
    if (durable && request.method in this.#policies) pending.command = { ...request, characters: message.length };
    this.#pending.set(request.id, pending);
    this.#countUnanswered();
    this.#send?.(message);
    return pending.outcome;
  }

  #countUnanswered(): void {
    const commands = [...this.#pending.values()].flatMap(({ command }) => command ?? []);
    if (commands.length !== this.unanswered.value.length) this.unanswered.set(commands);
  }

  /** Gives the link up soon, unless anything comes from the bridge. */
  probe(): void {
    if (!this.#send || this.#probes.open || !this.#transport.canGoSilent) return;
    const { missed } = this.#probes;
    this.#probes = { open: true, missed: missed + 1 };
    this.#expectLife(Math.min(SILENCE_MS, PROBE_MS * 2 ** missed));
    const answered = (): void => {
      this.#probes = { open: false, missed: 0 };
    };
    this.#request({ id: newId(), method: 'bridge.ping', params: {} }, false).then(answered, answered);
  }

  async #connect(signal: AbortSignal): Promise<void> {
    this.#expectLife();
    const end = await this.#transport.connect({
      signal,
      onOpen: (send) => signal.aborted || this.#opened(send),
      onMessage: (data) => signal.aborted || this.#receive(data),
    });
    signal.throwIfAborted();
    if (!end) return this.#retry();
    this.#abandon();
    this.connection.set({ state: 'signed-out', problem: end.problem, ended: this.#wasOnline });
  }

  #opened(send: (message: string) => void): void {
    this.#send = send;
    this.#wasOnline = true;
    this.#failures = 0;
    const unanswered = [...this.#pending];
    this.connection.set({ state: 'online' });
    this.#emit({ type: 'open' });
    // A listener may have withdrawn one.
    for (const [id, { message }] of unanswered) if (this.#pending.has(id)) send(message);
  }

  #receive(data: string | Uint8Array): void {
    this.#expectLife();
    const event: SocketEvent =
      typeof data === 'string' ? JSON.parse(data) : { type: 'output', ...decodeTerminalFrame(data) };
    if (event.type === 'piece') {
      const text = (this.#pieces.get(event.id) ?? '') + event.text;
      this.#pieces.set(event.id, text);
      if (event.isLast && this.#pieces.delete(event.id)) this.#receive(text);
      return;
    }
    if (event.type !== 'result' && event.type !== 'error') {
      this.#emit(event);
      return;
    }
    const pending = this.#pending.get(event.id);
    this.#pending.delete(event.id);
    this.#countUnanswered();
    if (event.type === 'result') pending?.resolve(event.result);
    else pending?.reject(new Refusal(event.code, event.message));
  }

  #expectLife(within = SILENCE_MS): void {
    clearTimeout(this.#timer);
    if (this.#transport.canGoSilent) this.#timer = setTimeout(() => this.#retry(), within);
  }

  #retry(): void {
    this.#abandon();
    this.connection.set({ state: 'offline' });
    this.#timer = setTimeout(() => this.reconnect(), RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)]);
  }

  /** Ends the present attempt, and returns the signal for the next. */
  #abandon(): AbortSignal {
    clearTimeout(this.#timer);
    this.#attempt.abort();
    this.#attempt = new AbortController();
    this.#send = undefined;
    this.#pieces.clear();
    this.#probes.open = false;
    for (const [id, { durable }] of this.#pending) if (!durable) this.#pending.delete(id);
    return this.#attempt.signal;
  }

  #emit(event: SocketEvent): void {
    for (const listener of [...this.#listeners]) listener(event);
  }
}
