import { createServer, type Socket } from 'node:net';
import {
  type BridgeMessage,
  type Core,
  type CoreConnection,
  decodeTerminalFrame,
  MAX_IMPORT_BYTES,
  Refusal,
} from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { linkSocketOf, listenLocally } from '../../platform/local-socket.ts';
import { log } from '../../platform/log.ts';
import { Lanes } from './lanes.ts';
import {
  concernsTurns,
  decodeMessage,
  encodeMessage,
  type FromCore,
  type Hello,
  hasTooManyValues,
  LINK_VERSION,
  type ToCore,
} from './messages.ts';

/** Longer than a bridge waits, so that a link which is only slow is given up by the side that can make another. */
const SILENCE_MS = 60_000;

/**
 * Offers this machine's core, and none of the machines that it is linked to, on a socket in the data folder. The other side
 * only ever asks, so this one learns nothing of it. Returns a function that ends the offer.
 */
export async function offerCore(core: Core, dataFolder: string, isHeadless: () => boolean): Promise<() => void> {
  const links = new Set<OfferedLink>();
  const server = createServer((socket) => {
    const link = new OfferedLink(core, socket);
    links.add(link);
    socket.on('error', () => {}).on('close', () => links.delete(link));
    link.greet(isHeadless()).catch(() => socket.destroy());
  });
  await listenLocally(server, linkSocketOf(dataFolder));
  server.on('error', (error) => log.warn(`Can't accept a link: ${error.message}`));
  return () => {
    server.close();
    for (const link of links) link.sayGoodbye();
  };
}

class OfferedLink {
  readonly #core: Core;
  readonly #socket: Socket;
  readonly #channels = new Map<number, CoreConnection>();
  #lanes: Lanes | undefined;

  constructor(core: Core, socket: Socket) {
    this.#core = core;
    this.#socket = socket;
  }

  async greet(isHeadless: boolean): Promise<void> {
    const socket = this.#socket;
    const own = this.#core.connect({}, () => {});
    const { version, build, mark, mode } = await own.call('bridge.status', {}).finally(() => own.close());
    const canRestart = mode !== 'plain';
    const hello: Hello = {
      link: LINK_VERSION,
      version,
      build,
      instance: mark,
      canRestart,
      isHeadless,
      now: Date.now(),
    };
    socket.write(`${JSON.stringify(hello)}\n`);
    this.#lanes = new Lanes({
      input: socket,
      output: socket,
      maxBytes: 2 * MAX_IMPORT_BYTES,
      silenceMs: SILENCE_MS,
      onMessage: (encoded) => {
        const { message, bytes } = decodeMessage(encoded);
        this.#receive(message as ToCore, bytes);
      },
      onEnd: () => {
        for (const connection of this.#channels.values()) connection.close();
        socket.destroy();
      },
    });
  }

  sayGoodbye(): void {
    this.#send('link', { type: 'goodbye' });
    this.#lanes?.end('The bridge is shutting down.');
  }

  #receive(message: ToCore, bytes: Uint8Array | undefined): void {
    const { channel } = message;
    const connection = this.#channels.get(channel);
    if (message.type === 'open') {
      this.#channels.set(
        channel,
        this.#core.connect(message.actor, (event) => this.#feed(channel, event, message.watches)),
      );
    } else if (message.type === 'close') {
      connection?.close();
      this.#channels.delete(channel);
    } else if (message.type === 'acknowledge') connection?.acknowledge(message.message);
    else if (connection) void this.#answer(connection, message, bytes);
  }

  #feed(channel: number, event: string | Uint8Array, watches: boolean): void {
    if (typeof event !== 'string') {
      this.#send(`${channel} ${decodeTerminalFrame(event).stream}`, { type: 'feed', channel }, event);
      return;
    }
    const message: BridgeMessage = JSON.parse(event);
    if (watches !== (message.type === 'sessions' || message.type === 'storage')) return;
    this.#send(`${channel} ${'sessionId' in message ? message.sessionId : 'list'}`, { type: 'feed', channel, message });
  }

  async #answer(
    connection: CoreConnection,
    request: ToCore & { type: 'call' },
    bytes: Uint8Array | undefined,
  ): Promise<void> {
    const { channel, call, method, params, id } = request;
    // A prompt is acknowledged after the change that shows it.
    const lane = concernsTurns(method) && 'sessionId' in params ? `${channel} ${params.sessionId}` : `call ${call}`;
    try {
      const result: unknown = await connection.call(method, (bytes ? { ...params, bytes } : params) as never, id);
      if (result instanceof Uint8Array) this.#send(lane, { type: 'result', call }, result);
      else this.#send(lane, { type: 'result', call, result });
    } catch (error) {
      if (!(error instanceof Refusal) && !this.#socket.destroyed) log.error(`${method} failed`, error);
      const code = error instanceof Refusal && error.code !== 'away' ? error.code : 'internal';
      this.#send(lane, { type: 'error', call, code, message: messageOf(error) });
    }
  }

  #send(lane: string, message: FromCore, bytes?: Uint8Array): void {
    const encoded = encodeMessage(message, bytes);
    // The other side would end the link for it.
    if (message.type === 'result' && hasTooManyValues(encoded))
      throw new Refusal('invalid', 'The answer is too large to send to another machine.');
    this.#lanes?.send(lane, encoded);
  }
}
