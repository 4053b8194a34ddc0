import type { Duplex } from 'node:stream';
import {
  type Actor,
  type BridgeMessage,
  type CoreConnection,
  type CoreMethod,
  HEARTBEAT_MS,
  type Method,
  type PageMessage,
  Refusal,
  type Stale,
  type ViewerMethod,
} from '@flybridge/protocol';
import { METHODS, pageMessage, SERVER_METHODS, unknownMethod } from '@flybridge/protocol/methods';
import type { RawData, WebSocket } from 'ws';
import { isOutOfDescriptors, OutOfDescriptors } from '../platform/descriptors.ts';
import { messageOf } from '../platform/errors.ts';
import { log } from '../platform/log.ts';
import type { Grant } from '../store/grant.ts';
import { actorOf, type Visitor } from './access/access.ts';
import { forViewer, isAboutSharedSession, resultForViewer } from './access/viewing.ts';
import { goesInPieces, LargeAnswers } from './large-answers.ts';
import type { ServerDispatcher } from './methods.ts';
import type { Services } from './services.ts';

/** Feeds have their own flow control. This bounds replies, of which the largest is a diff from a 64 MiB line. */
const MAX_BUFFERED_BYTES = 128 * 1024 * 1024;
/** The WebSocket close code for a message that breaks the protocol. */
const POLICY_VIOLATION = 1008;

/** A viewer's requests each read the store, and one viewer must not keep it from the owner. A screen makes about twenty. */
const MAX_VIEWER_REQUESTS = 32;
/** Several windows of a conversation. There may be many viewers, and any of them may stop reading. */
const MAX_VIEWER_BUFFERED_BYTES = 8 * 1024 * 1024;

/** The socket of one page: a signed-in device's, or a viewer's. It ends with its grant. */
export class PageConnection {
  readonly #socket: WebSocket;
  readonly #grant: Grant;
  readonly #actor: Actor;
  readonly #closing: AbortSignal;
  readonly #open = new AbortController();
  #unanswered = 0;
  readonly #largeAnswers: LargeAnswers;
  readonly #own: ServerDispatcher;
  readonly #core: CoreConnection;

  /** `wire` carries the socket. */
  constructor(
    socket: WebSocket,
    wire: Duplex,
    grant: Grant,
    visitor: Visitor,
    services: Services,
    own: ServerDispatcher,
  ) {
    this.#grant = grant;
    this.#closing = services.closing;
    this.#actor = {
      ...(grant.kind === 'device' && actorOf(grant)),
      device: grant.kind === 'device' && grant.via === 'token' ? grant.name : visitor.name,
      address: visitor.address,
    };
    this.#socket = socket;
    this.#largeAnswers = new LargeAnswers(socket);
    this.#own = own;
    this.#core = services.core.connect(this.#actor, (message) =>
      grant.kind === 'share' && typeof message === 'string' ? this.#send(JSON.parse(message)) : this.#sendRaw(message),
    );
    const onStale = (stale: Stale): void => this.#send({ type: 'stale', ...stale });
    services.on('stale', onStale);

    const beat = (): void => this.#send({ type: 'heartbeat', now: Date.now() });
    beat();
    let heard = true;
    const heartbeat = setInterval(() => {
      if (!heard) return socket.terminate();
      heard = false;
      this.#largeAnswers.ping();
      // A page can't see pings, and it needs a sign of life too.
      beat();
    }, HEARTBEAT_MS);
    // Any byte counts, since a pong waits behind a large message from the page.
    wire.on('data', () => {
      heard = true;
    });
    socket.on('message', (data) => this.#receive(data));
    socket.on('error', (error) => log.warn(`A page's socket failed: ${error.message}`));
    socket.on('close', () => this.#open.abort());
    this.#open.signal.addEventListener('abort', () => {
      // Without the closing handshake, during which the other side could go on sending.
      socket.terminate();
      clearInterval(heartbeat);
      services.off('stale', onStale);
      this.#core.close();
    });
    services.access.grants.admit(grant.id, this.#open);
    services.access.noteVisit(grant, this.#actor);
  }

  #receive(data: RawData): void {
    if (this.#open.signal.aborted) return;
    const message = parse(data);
    switch (message?.type) {
      case 'request':
        void this.#answer(message);
        return;
      case 'applied':
      case 'drawn':
        this.#core.acknowledge(message);
        return;
      case undefined:
        this.#socket.close(POLICY_VIOLATION, 'Not a message of this protocol');
        return;
    }
  }

  async #answer({ id, method, params }: PageMessage & { type: 'request' }): Promise<void> {
    this.#unanswered++;
    try {
      const result = await this.#call(this.#admit(method, params), params, id);
      const message = JSON.stringify({ type: 'result', id, result } satisfies BridgeMessage);
      if (!goesInPieces(method, message)) this.#sendRaw(message);
      else if (!this.#endIfBehind()) await this.#largeAnswers.send(id, message);
    } catch (thrown) {
      const error = isOutOfDescriptors(thrown) ? new OutOfDescriptors() : thrown;
      // A shutdown cuts off whatever is under way.
      if (!(error instanceof Refusal) && !this.#closing.aborted) log.error(`${method} failed`, error);
      this.#send({
        type: 'error',
        id,
        code: error instanceof Refusal ? error.code : 'internal',
        message: messageOf(error),
      });
    } finally {
      this.#unanswered--;
    }
  }

  /** The one guard before every method. */
  #admit(name: string, params: unknown): Method {
    const grant = this.#grant;
    const access = Object.hasOwn(METHODS, name) ? METHODS[name as Method].access : 'server';
    if (grant.kind === 'share' && !(access === 'viewer' && isAboutSharedSession(grant, params)))
      throw new Refusal('forbidden', 'This link is read-only.');
    if (grant.kind === 'share' && this.#unanswered > MAX_VIEWER_REQUESTS)
      throw new Refusal('conflict', 'Too many requests at once.');
    if (access === 'server') throw unknownMethod(name);
    return name as Method;
  }

  /** Whoever answers the method checks its parameters. */
  async #call(method: Method, params: unknown, id: string): Promise<unknown> {
    const result = await (method in SERVER_METHODS
      ? this.#own.call(method, withoutMachine(params), { id, deviceId: this.#grant.id, actor: this.#actor })
      : this.#core.call(method as CoreMethod, params as never, id));
    return this.#grant.kind === 'share' ? resultForViewer(method as ViewerMethod, result as never) : result;
  }

  #send(message: BridgeMessage): void {
    const shown = this.#grant.kind === 'share' ? forViewer(message) : message;
    if (shown) this.#sendRaw(JSON.stringify(shown));
  }

  #endIfBehind(): boolean {
    const limit = this.#grant.kind === 'share' ? MAX_VIEWER_BUFFERED_BYTES : MAX_BUFFERED_BYTES;
    const isBehind = this.#socket.bufferedAmount + this.#largeAnswers.waitingCharacters > limit;
    if (isBehind) this.#socket.terminate();
    return isBehind;
  }

  #sendRaw(message: string | Uint8Array): void {
    if (!this.#endIfBehind() && this.#socket.readyState === this.#socket.OPEN)
      this.#socket.send(message, { compress: typeof message === 'string' });
  }
}

/** Any call may name a machine, and the server's own methods are the same for all. */
function withoutMachine(params: unknown): unknown {
  if (typeof params !== 'object' || params === null || !('machine' in params)) return params;
  const { machine: _, ...rest } = params;
  return rest;
}

function parse(data: RawData): PageMessage | undefined {
  try {
    return pageMessage.parse(JSON.parse(data.toString()));
  } catch {
    return undefined;
  }
}
