import {
  type BridgeMessage,
  decodeTerminalFrame,
  HEARTBEAT_MS,
  KEY_PROTOCOL_PREFIX,
  MAX_PAGE_MESSAGE_BYTES,
  type Method,
  type PageMessage,
  type Params,
  Refusal,
  type Result,
  SOCKET_PROTOCOL,
  type TerminalFrame,
} from '@flybridge/protocol';
import type { SignInProblem } from './credentials.ts';
import { isSignedOut, pageKey, signInIfOffered, takeTokenFromAddress } from './credentials.ts';
import { newId } from './ids.ts';
import { Observable } from './observable.ts';

const isRepeatable = (method: Method): boolean => !(method in COMMAND_POLICIES);

/** The waits between attempts to reconnect. The last is repeated. */
const RETRY_MS = [100, 400, 1_000, 2_000];
/** Two missed heartbeats: the link is dead even though the browser has not noticed. */
const SILENCE_MS = 2 * HEARTBEAT_MS + 5_000;

/** How long the bridge has to show life when the link is in doubt. It doubles after each miss, for a link that is only slow. */
const PROBE_MS = 5_000;

type Connection =
  | { state: 'connecting' | 'online' | 'offline' }
  /** `ended` if this page had been signed in. */
  | { state: 'signed-out'; problem: SignInProblem | undefined; ended: boolean };

export type SocketEvent = BridgeMessage | { type: 'open' } | ({ type: 'output' } & TerminalFrame);

export const WITHDRAWN = new Refusal('conflict', 'This was taken back before it was sent.');

/** A request that changes something. */
export interface Command {
  id: string;
  method: Method;
  params: Params<Method>;
  /** The length of its message. */
  characters: number;
}

interface Pending {
  /** Absent if the request is repeatable, or holds only for one socket. */
  command: Command | undefined;
  message: string;
  /** Whether it is sent again on a new socket. One that isn't is forgotten, and never settles. */
  durable: boolean;
  resolve(result: unknown): void;
  reject(error: Refusal): void;
}

/** The page's one link to the bridge. It signs in, reconnects, and resends what was not answered. */
class BridgeSocket {
  readonly connection = new Observable<Connection>({ state: 'connecting' });
  /** The commands that the bridge has not acknowledged. */
  readonly unanswered = new Observable<readonly Command[]>([]);
  readonly #listeners = new Set<(event: SocketEvent) => void>();
  readonly #pending = new Map<string, Pending>();
  #socket: WebSocket | undefined;
  /** Aborts when the present attempt to be connected is given up. */
  #attempt = new AbortController();
  #failures = 0;
  #wasOnline = false;
  #probes = { open: false, missed: 0 };
  /** For the next retry, or for giving up on a silent socket. */
  #timer: number | undefined;

  start(): void {
    takeTokenFromAddress();
    window.addEventListener('hashchange', () => takeTokenFromAddress() && this.reconnect());
    // Another tab may have signed in meanwhile, or the network may be back.
    for (const type of ['online', 'storage']) {
      window.addEventListener(
        type,
        () => ['offline', 'signed-out'].includes(this.connection.value.state) && this.reconnect(),
      );
    }
    // After a sleep or a change of network, a socket can look open and lead nowhere.
    for (const type of ['online', 'offline', 'focus']) window.addEventListener(type, () => this.#probe());
    document.addEventListener('visibilitychange', () => document.hidden || this.#probe());
    this.reconnect();
  }

  reconnect(): void {
    const signal = this.#abandon();
    this.#connect(signal).catch(() => signal.aborted || this.#retry());
  }

  listen(listener: (event: SocketEvent) => void, signal?: AbortSignal): void {
    this.#listeners.add(listener);
    signal?.addEventListener('abort', () => this.#listeners.delete(listener));
  }

  /** Waits for a connection if there is none. The bridge acts once on an id, however often it is sent. */
  request<M extends Method>(method: M, params: Params<M>, id = newId()): Promise<Result<M>> {
    if (!isRepeatable(method)) this.#probe();
    return this.#request({ id, method, params }, true) as Promise<Result<M>>;
  }

  /** Forgets a request that waits for a connection. It is rejected with `reason`. */
  withdraw(id: string, reason = WITHDRAWN): void {
    this.#pending.get(id)?.reject(reason);
    this.#pending.delete(id);
    this.#countUnanswered();
  }

  /** For what holds only as long as this socket does. The caller asks again on the next `open`. */
  async subscription<M extends (`${string}.${'attach' | 'detach'}` | `shell.${'input' | 'display'}`) & Method>(
    method: M,
    params: Params<M>,
  ): Promise<void> {
    if (this.#socket) await this.#request({ id: newId(), method, params }, false);
  }

  send(message: PageMessage): void {
    this.#socket?.send(JSON.stringify(message));
  }

  #request(request: Omit<Command, 'characters'>, durable: boolean): Promise<unknown> {
    const message = JSON.stringify({ type: 'request', ...request } satisfies PageMessage);
    // The bridge would close the socket, and get the same message again on the next. No character takes more than three bytes.
    if (message.length * 3 > MAX_PAGE_MESSAGE_BYTES && new Blob([message]).size > MAX_PAGE_MESSAGE_BYTES) {
      const limit = MAX_PAGE_MESSAGE_BYTES / 1024 / 1024;
      return Promise.reject(new Refusal('invalid', `This is too large to send. The limit is ${limit} MiB.`));
    }
    return new Promise((resolve, reject) => {
      const command = durable && !isRepeatable(request.method) ? { ...request, characters: message.length } : undefined;
      this.#pending.set(request.id, { command, message, durable, resolve, reject });
      this.#countUnanswered();
      this.#socket?.send(message);
    });
  }

  #countUnanswered(): void {
    const commands = [...this.#pending.values()].flatMap(({ command }) => command ?? []);
    if (commands.length !== this.unanswered.value.length) this.unanswered.set(commands);
  }

  /** Gives the link up soon, unless anything comes from the bridge. */
  #probe(): void {
    if (!this.#socket || this.#probes.open) return;
    const { missed } = this.#probes;
    this.#probes = { open: true, missed: missed + 1 };
    this.#expectLife(Math.min(SILENCE_MS, PROBE_MS * 2 ** missed));
    const answered = (): void => {
      this.#probes = { open: false, missed: 0 };
    };
    this.#request({ id: newId(), method: 'bridge.ping', params: {} }, false).then(answered, answered);
  }

  async #connect(signal: AbortSignal): Promise<void> {
    const signedOut = { state: 'signed-out', problem: await signInIfOffered(), ended: this.#wasOnline } as const;
    signal.throwIfAborted();
    const key = pageKey();
    if (!key) return this.connection.set(signedOut);

    const url = new URL('api/socket', document.baseURI).href.replace(/^http/, 'ws');
    const socket = new WebSocket(url, [SOCKET_PROTOCOL, KEY_PROTOCOL_PREFIX + key]);
    socket.binaryType = 'arraybuffer';
    signal.addEventListener('abort', () => socket.close());
    socket.addEventListener('open', () => this.#opened(socket), { signal });
    socket.addEventListener('message', ({ data }) => this.#receive(data), { signal });
    this.#expectLife();
    await new Promise((resolve) => socket.addEventListener('close', resolve));
    const refused = !signal.aborted && !this.#socket && (await isSignedOut());
    signal.throwIfAborted();
    if (!refused) return this.#retry();
    this.#abandon();
    this.connection.set(signedOut);
  }

  #opened(socket: WebSocket): void {
    this.#socket = socket;
    this.#wasOnline = true;
    this.#failures = 0;
    const unanswered = [...this.#pending];
    this.connection.set({ state: 'online' });
    this.#emit({ type: 'open' });
    // A listener may have withdrawn one.
    for (const [id, { message }] of unanswered) if (this.#pending.has(id)) socket.send(message);
  }

  #receive(data: string | ArrayBuffer): void {
    this.#expectLife();
    const event: SocketEvent =
      typeof data === 'string' ? JSON.parse(data) : { type: 'output', ...decodeTerminalFrame(new Uint8Array(data)) };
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
    this.#timer = window.setTimeout(() => this.#retry(), within);
  }

  #retry(): void {
    this.#abandon();
    this.connection.set({ state: 'offline' });
    this.#timer = window.setTimeout(() => this.reconnect(), RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)]);
  }

  /** Ends the present attempt, and returns the signal for the next. */
  #abandon(): AbortSignal {
    clearTimeout(this.#timer);
    this.#attempt.abort();
    this.#attempt = new AbortController();
    this.#socket = undefined;
    this.#probes.open = false;
    for (const [id, { durable }] of this.#pending) if (!durable) this.#pending.delete(id);
    return this.#attempt.signal;
  }

  #emit(event: SocketEvent): void {
    for (const listener of [...this.#listeners]) listener(event);
  }
}

export const socket = new BridgeSocket();
