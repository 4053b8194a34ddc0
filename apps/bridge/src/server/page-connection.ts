import {
  type Actor,
  type BridgeMessage,
  HEARTBEAT_MS,
  type Method,
  type PageMessage,
  Refusal,
} from '@flybridge/protocol';
import { pageMessage } from '@flybridge/protocol/methods';
import type { RawData, WebSocket } from 'ws';
import { actorOf, type Visitor } from '../access/access.ts';
import type { Grant } from '../access/grants.ts';
import { forViewer, resultForViewer, viewerMay } from '../access/viewing.ts';
import type { Bridge } from '../bridge.ts';
import { messageOf } from '../errors.ts';
import { log } from '../log.ts';
import { isOutOfDescriptors, OutOfDescriptors } from '../processes/descriptors.ts';
import type { MethodTable } from './methods.ts';
import { Subscriptions } from './subscriptions.ts';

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
  readonly #methods: MethodTable;
  readonly #subscriptions: Subscriptions;

  constructor(socket: WebSocket, grant: Grant, visitor: Visitor, bridge: Bridge, methods: MethodTable) {
    this.#grant = grant;
    this.#closing = bridge.closing;
    this.#actor = { ...(grant.kind === 'device' && actorOf(grant)), device: visitor.name, address: visitor.address };
    this.#socket = socket;
    this.#methods = methods;
    this.#subscriptions = new Subscriptions(bridge, (message) =>
      grant.kind === 'share' && typeof message === 'string' ? this.#send(JSON.parse(message)) : this.#sendRaw(message),
    );
    const onStale = (method: Method): void => this.#send({ type: 'stale', method });
    const onStorage = (problem: string | null): void => this.#send({ type: 'storage', problem });
    bridge.on('stale', onStale).on('storage', onStorage);
    onStorage(bridge.storageProblem);

    const beat = (): void => this.#send({ type: 'heartbeat', now: Date.now() });
    beat();
    let heard = true;
    const heartbeat = setInterval(() => {
      if (!heard) return socket.terminate();
      heard = false;
      socket.ping();
      // A page can't see pings, and it needs a sign of life too.
      beat();
    }, HEARTBEAT_MS);
    socket.on('pong', () => {
      heard = true;
    });
    socket.on('message', (data) => {
      heard = true;
      this.#receive(data);
    });
    socket.on('error', (error) => log.warn(`A page's socket failed: ${error.message}`));
    socket.on('close', () => this.#open.abort());
    this.#open.signal.addEventListener('abort', () => {
      // Without the closing handshake, during which the other side could go on sending.
      socket.terminate();
      clearInterval(heartbeat);
      bridge.off('stale', onStale).off('storage', onStorage);
      this.#subscriptions.close();
    });
    bridge.access.grants.admit(grant.id, this.#open);
    bridge.access.noteVisit(grant, this.#actor);
  }

  #receive(data: RawData): void {
    if (this.#open.signal.aborted) return;
    const message = parse(data);
    switch (message?.type) {
      case 'request':
        void this.#answer(message);
        return;
      case 'applied':
        this.#subscriptions.applied(message.sessionId, message.seq);
        return;
      case 'drawn':
        this.#subscriptions.drawn(message.stream, message.offset);
        return;
      case undefined:
        this.#socket.close(POLICY_VIOLATION, 'Not a message of this protocol');
        return;
    }
  }

  async #answer({ id, method, params }: PageMessage & { type: 'request' }): Promise<void> {
    const grant = this.#grant;
    this.#unanswered++;
    try {
      if (grant.kind === 'share' && !viewerMay(grant, method, params))
        throw new Refusal('forbidden', 'This link is read-only.');
      if (grant.kind === 'share' && this.#unanswered > MAX_VIEWER_REQUESTS)
        throw new Refusal('conflict', 'Too many requests at once.');
      const result = await this.#methods.call(method, params, {
        id,
        deviceId: grant.id,
        actor: this.#actor,
        subscriptions: this.#subscriptions,
      });
      this.#send({
        type: 'result',
        id,
        result: (grant.kind === 'share' ? resultForViewer(method, result) : result) ?? null,
      });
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

  #send(message: BridgeMessage): void {
    const shown = this.#grant.kind === 'share' ? forViewer(message) : message;
    if (shown) this.#sendRaw(JSON.stringify(shown));
  }

  #sendRaw(message: string | Uint8Array): void {
    const limit = this.#grant.kind === 'share' ? MAX_VIEWER_BUFFERED_BYTES : MAX_BUFFERED_BYTES;
    if (this.#socket.bufferedAmount > limit) this.#socket.terminate();
    else if (this.#socket.readyState === this.#socket.OPEN) this.#socket.send(message);
  }
}

function parse(data: RawData): PageMessage | undefined {
  try {
    return pageMessage.parse(JSON.parse(data.toString()));
  } catch {
    return undefined;
  }
}
