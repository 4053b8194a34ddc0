import { type BridgeMessage, HEARTBEAT_MS, type Method, type PageMessage, Refusal } from '@flybridge/protocol';
import { pageMessage } from '@flybridge/protocol/methods';
import type { RawData, WebSocket } from 'ws';
import type { Bridge } from '../bridge.ts';
import { messageOf } from '../errors.ts';
import { log } from '../log.ts';
import type { MethodTable } from './methods.ts';
import { Subscriptions } from './subscriptions.ts';

/** Feeds have their own flow control. This bounds replies, of which the largest is a diff from a 64 MiB line. */
const MAX_BUFFERED_BYTES = 128 * 1024 * 1024;
/** The WebSocket close code for a message that breaks the protocol. */
const POLICY_VIOLATION = 1008;

/** One signed-in page's socket. */
export class PageConnection {
  readonly #socket: WebSocket;
  readonly #device: string | undefined;
  readonly #methods: MethodTable;
  readonly #subscriptions: Subscriptions;

  constructor(socket: WebSocket, device: string | undefined, bridge: Bridge, methods: MethodTable) {
    this.#device = device;
    this.#socket = socket;
    this.#methods = methods;
    this.#subscriptions = new Subscriptions(bridge, (message) => this.#sendRaw(message));
    const onStale = (method: Method): void => this.#send({ type: 'stale', method });
    const onStorage = (problem: string | null): void => this.#send({ type: 'storage', problem });
    bridge.on('stale', onStale).on('storage', onStorage);
    onStorage(bridge.storageProblem);

    let heard = true;
    const heartbeat = setInterval(() => {
      if (!heard) return socket.terminate();
      heard = false;
      socket.ping();
      // A page can't see pings, and it needs a sign of life too.
      this.#send({ type: 'heartbeat' });
    }, HEARTBEAT_MS);
    socket.on('pong', () => {
      heard = true;
    });
    socket.on('message', (data) => {
      heard = true;
      this.#receive(data);
    });
    socket.on('error', (error) => log.warn(`A page's socket failed: ${error.message}`));
    socket.on('close', () => {
      clearInterval(heartbeat);
      bridge.off('stale', onStale).off('storage', onStorage);
      this.#subscriptions.close();
    });
  }

  #receive(data: RawData): void {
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
    try {
      const result = await this.#methods.call(method, params, {
        id,
        device: this.#device,
        subscriptions: this.#subscriptions,
      });
      this.#send({ type: 'result', id, result: result ?? null });
    } catch (error) {
      if (!(error instanceof Refusal)) log.error(`${method} failed`, error);
      this.#send({
        type: 'error',
        id,
        code: error instanceof Refusal ? error.code : 'internal',
        message: messageOf(error),
      });
    }
  }

  #send(message: BridgeMessage): void {
    this.#sendRaw(JSON.stringify(message));
  }

  #sendRaw(message: string | Uint8Array): void {
    if (this.#socket.bufferedAmount > MAX_BUFFERED_BYTES) this.#socket.terminate();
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
