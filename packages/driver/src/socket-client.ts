import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BridgeSocket, type Link, newId } from '@flybridge/client';
import {
  applyBatch,
  type BridgeMessage,
  decodeTerminalFrame,
  follows,
  KEY_HEADER,
  KEY_PROTOCOL_PREFIX,
  type MachineInfo,
  type Method,
  type Result,
  type RoutedParams,
  SessionListCopy,
  type SessionSummary,
  type SessionView,
  SHARE_KEY_PREFIX,
  SOCKET_PROTOCOL,
  type TerminalFrame,
} from '@flybridge/protocol';
import { COMMAND_POLICIES, METHODS, sessionEvent } from '@flybridge/protocol/methods';
import { WebSocket } from 'ws';

export { newId };

export interface Credentials {
  cookie: string;
  key: string;
}

/** What the page makes of a read-only link. */
export function viewerOf(path: string): Credentials {
  return { cookie: '', key: SHARE_KEY_PREFIX + path.replace(/.*#share=/, '') };
}

/** Exchanges a sign-in link for credentials, as the page does. */
export async function signIn(
  link: string,
  headers: Record<string, string> = {},
): Promise<Credentials & { setCookie: string }> {
  const token = new URL(link).hash.replace('#token=', '');
  const response = await fetch(new URL('api/sign-in', link), {
    method: 'POST',
    headers: { Authorization: `Bearer ${token}`, ...headers },
  });
  const setCookie = response.headers.get('set-cookie') ?? '';
  return { cookie: setCookie.replace(/;.*/, ''), key: ((await response.json()) as { key: string }).key, setCookie };
}

/** Asks one of the bridge's HTTP routes as a signed-in page does. */
export async function fetchSignedIn(link: string, path: string, init?: RequestInit): Promise<Response> {
  const { cookie, key } = await signIn(link);
  return fetch(new URL(path, link), { ...init, headers: { cookie, [KEY_HEADER]: key, ...init?.headers } });
}

/** What a shape refuses or leaves out would be lost on its way from another machine. So every test checks the shapes. */
function expectShape(name: string, shape: { parse(value: unknown): unknown }, value: unknown): void {
  assert.deepEqual({ [name]: shape.parse(value) }, { [name]: value });
}

/** The bridge adds it. */
function withoutMachine({ machine: _, ...message }: BridgeMessage & { machine?: string }): object {
  return message;
}

/** A page without a browser: it records all that comes over one connection, and keeps each attached session's view. */
export class SocketClient {
  readonly socket: WebSocket;
  readonly received: BridgeMessage[] = [];
  readonly frames: TerminalFrame[] = [];
  readonly views = new Map<string, SessionView>();
  /** Turn it off to be a page that has stopped keeping up. */
  acknowledges = true;
  readonly #events = new EventEmitter().setMaxListeners(0);

  readonly #bridge: BridgeSocket;

  private constructor(socket: WebSocket) {
    this.socket = socket;
    const connect = (link: Link): Promise<undefined> => this.#connect(link);
    this.#bridge = new BridgeSocket({ connect, signIn: () => undefined, canGoSilent: false }, COMMAND_POLICIES);
    this.#bridge.reconnect();
  }

  #connect({ onOpen, onMessage }: Link): Promise<undefined> {
    const { socket } = this;
    socket.on('open', () => onOpen((message) => socket.send(message)));
    socket.on('message', (data: Buffer, binary) => {
      if (binary) this.#receiveFrame(decodeTerminalFrame(data));
      else this.#receive(JSON.parse(data.toString()));
      onMessage(binary ? data : data.toString());
      this.#events.emit('message');
    });
    // A test that ends the connection makes the next one itself.
    return new Promise((resolve) => socket.on('close', () => resolve(void this.#bridge.close())));
  }

  static async connect(
    link: string,
    credentials?: Credentials,
    headers: Record<string, string> = {},
  ): Promise<SocketClient> {
    const { cookie, key } = credentials ?? (await signIn(link));
    const client = new SocketClient(
      new WebSocket(new URL('api/socket', link), [SOCKET_PROTOCOL, KEY_PROTOCOL_PREFIX + key], {
        headers: { cookie, ...headers },
      }),
    );
    await once(client.socket, 'open');
    return client;
  }

  async request<M extends Method>(method: M, params: RoutedParams<M>, id?: string): Promise<Result<M>> {
    const result = await this.#bridge.request(method, params, id);
    expectShape(method, METHODS[method].result, result);
    return result;
  }

  /** The whole session list. */
  async sessions(): Promise<SessionSummary[]> {
    const list = new SessionListCopy();
    await list.load((cursor) => this.request('sessions.list', { cursor }));
    return list.all();
  }

  /** Waits until `test` holds for another machine, which by default is that it is online. */
  async untilMachine(
    name: string,
    test = (machine: MachineInfo): unknown => machine.link.name === 'online',
  ): Promise<MachineInfo> {
    for (; ; await sleep(25)) {
      const machine = (await this.request('machines.list', {})).find((one) => one.name === name);
      if (machine && test(machine)) return machine;
    }
  }

  /** Waits until `test` holds for a session's view. */
  async until(sessionId: string, test: (view: SessionView) => unknown): Promise<SessionView> {
    for (;;) {
      const view = this.views.get(sessionId);
      if (view && test(view)) return view;
      await once(this.#events, 'message');
    }
  }

  #receive(message: BridgeMessage): void {
    this.received.push(message);
    if (['view', 'batch', 'halted'].includes(message.type))
      expectShape(message.type, sessionEvent, withoutMachine(message));
    if (message.type === 'view') this.views.set(message.sessionId, message.view);
    if (message.type === 'lagged' && this.acknowledges) {
      void this.#bridge.subscription('session.attach', { sessionId: message.sessionId, place: { at: 'end' } });
    }
    if (message.type !== 'batch') return;
    const { sessionId, batch } = message;
    const view = this.views.get(sessionId);
    if (!view || !follows(view, batch)) throw new Error(`Batch ${batch.seq} does not follow change ${view?.seq}`);
    this.views.set(sessionId, applyBatch(view, batch));
    if (this.acknowledges) this.#bridge.send({ type: 'applied', sessionId, seq: batch.seq });
  }

  #receiveFrame(frame: TerminalFrame): void {
    this.frames.push(frame);
    if (this.acknowledges)
      this.#bridge.send({ type: 'drawn', stream: frame.stream, offset: frame.offset + frame.bytes.length });
  }
}
