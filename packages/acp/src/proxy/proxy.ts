import type { Readable, Writable } from 'node:stream';
import { SPELLINGS, type Spelling, spellingOf, unwrap, wrapping } from '../chain/envelope.ts';
import { drained } from '../rpc/drain.ts';
import { ConnectionError, ErrorCode, ProtocolError } from '../rpc/errors.ts';
import { CLAIMED, DECLINED, type Handler, HandlerChain, type Incoming } from '../rpc/handler-chain.ts';
import { Peer } from '../rpc/peer.ts';
import { cancelledInOrder, relay, type Sender, senderInto } from '../rpc/relay.ts';
import { Lane } from './lane.ts';
import { checkHandler, checkSide } from './mistakes.ts';
import { ownStdout } from './own-stdout.ts';
import type { NotificationHandler, Peers, RequestContext, RequestHandler, Shape, Side } from './types.ts';

const OTHER = { client: 'agent', agent: 'client' } as const;

type Held = Incoming & {
  /** Until this is called, the message holds back its sender's later ones. */
  release(): void;
  /** Aborts as soon as a cancellation arrives, where `signal` waits for that one's turn. */
  withdrawn?: AbortSignal;
};

type AnyHandler = (params: unknown, context: RequestContext<unknown, unknown>) => unknown;

/**
 * One component of a proxy chain. A message meets the handlers for its method and sender in the order in which they
 * were added, and what none takes is passed on.
 */
export class AcpProxy {
  readonly #lanes = { client: new Lane(), agent: new Lane() };
  /** For each sender: the whole chain, then the rest of it after the first handler, after the second, and so on. */
  readonly #chains = { client: [this.#newChain('client')], agent: [this.#newChain('agent')] };
  #senders: Record<Side, Sender> | undefined;
  #spelling: Spelling = SPELLINGS[0];
  readonly #peers = {
    request: (to: Side, method: string, params: unknown, signal?: AbortSignal) => {
      checkSide('request', to);
      // Its reply may stand behind a held message, or depend on another reply that does.
      for (const lane of Object.values(this.#lanes)) lane.letRepliesPass();
      return senderInto((message) => this.#send(to, message)).request(method, params, signal);
    },
    notify: (to: Side, method: string, params: unknown) => {
      checkSide('notify', to);
      this.#senders?.[to].notify(method, params);
    },
  } as Peers;

  onRequest<From extends Side, Method extends string, const Result extends Shape<From, 'result', Method>>(
    from: From,
    method: Method,
    handler: RequestHandler<Shape<From, 'request', Method>, Shape<From, 'result', Method>, Result>,
  ): this {
    return this.#add(from, 'request', method, handler as AnyHandler);
  }

  onNotification<From extends Side, Method extends string>(
    from: From,
    method: Method,
    handler: NotificationHandler<Shape<From, 'notification', Method>>,
  ): this {
    return this.#add(from, 'notification', method, handler as AnyHandler);
  }

  /** Talks to the conductor, and resolves when that has gone. */
  run(input: Readable = process.stdin, to: Writable = process.stdout): Promise<void> {
    const output = to === process.stdout ? ownStdout() : to;
    const peer = new Peer({
      input,
      output,
      fallback: (message) => {
        this.#receive(message);
        return CLAIMED;
      },
      throttle: async () => {
        await Promise.all([drained(output), this.#lanes.client.queue.room(), this.#lanes.agent.queue.room()]);
      },
    });
    this.#senders = { client: peer, agent: wrapping(peer, () => this.#spelling) };
    return new Promise((resolve) => peer.closed.addEventListener('abort', () => resolve()));
  }

  #receive(message: Incoming): void {
    if (message.method === 'initialize') {
      const advice = 'List it under an agent’s "proxies", or give it to flybridge conduct with --proxy';
      throw new ProtocolError(ErrorCode.invalidRequest, `This is a proxy, and needs an agent behind it. ${advice}`);
    }
    const spelling = spellingOf(message.method, 'initialize');
    this.#spelling = spelling ?? this.#spelling;
    if (spellingOf(message.method, 'successor')) this.#enqueue('agent', unwrap(message));
    else this.#enqueue('client', spelling ? { ...message, method: 'initialize' } : message);
  }

  #enqueue(from: Side, message: Incoming): void {
    const lane = this.#lanes[from];
    const withdrawn = message.kind === 'request' ? message.signal : undefined;
    const ordered = cancelledInOrder(message, lane.queue);
    lane.hold((release) => this.#chains[from][0]?.dispatch({ ...ordered, withdrawn, release } as Held));
  }

  #newChain(from: Side): HandlerChain {
    return new HandlerChain({
      fallback: (message) => {
        try {
          this.#send(OTHER[from], message);
        } finally {
          (message as Held).release();
        }
        return CLAIMED;
      },
      onDropped: ({ method }, cause) => report(method, cause),
    });
  }

  #send(to: Side, message: Incoming): void {
    relay(message, this.#senders?.[to] as Sender, this.#lanes[to].replies);
  }

  #add(from: Side, kind: Incoming['kind'], method: string, handle: AnyHandler): this {
    checkHandler(from, kind, method, handle);
    const rest = this.#newChain(from);
    const handler: Handler = (message) => {
      if (message.kind !== kind || message.method !== method) return DECLINED;
      void this.#handle(message as Held, handle, rest);
      return CLAIMED;
    };
    for (const chain of this.#chains[from]) chain.add(handler);
    this.#chains[from].push(rest);
    return this;
  }

  async #handle(message: Held, handle: AnyHandler, rest: HandlerChain): Promise<void> {
    const { method, release, withdrawn } = message;
    const signal = message.kind === 'request' ? message.signal : undefined;
    const onward = senderInto((changed) => rest.dispatch({ ...changed, release, withdrawn } as Held));
    let passedOn: { reply?: Promise<unknown> } | undefined;
    const next = (params = message.params): unknown => {
      passedOn = {};
      if (!signal) return onward.notify(method, params);
      passedOn.reply = onward.request(method, params, signal);
      // A handler may return without awaiting it, and a refusal must not then end the process.
      passedOn.reply.catch(() => {});
      return passedOn.reply;
    };
    const context = { ...this.#peers, next, signal: withdrawn, release } as RequestContext<unknown, unknown>;
    try {
      const result = await handle(message.params, context);
      if (message.kind === 'request') {
        if (result === undefined && !passedOn) throw new Error('it neither answered nor called next()');
        message.respond(result === undefined ? await passedOn?.reply : result);
      }
    } catch (error) {
      const isMeant = error instanceof ProtocolError || error instanceof ConnectionError;
      if (message.kind === 'request') message.fail(isMeant ? error : handlerFailed(method, error));
      if (!isMeant || !signal) report(method, error);
    }
    // A later handler may still be at work on it.
    if (!passedOn) release();
  }
}

/** The client would otherwise take it for the agent's. As a ProtocolError, it passes the handlers before this one unchanged. */
function handlerFailed(method: string, error: unknown): ProtocolError {
  const { code, message } = ProtocolError.from(error);
  return new ProtocolError(code, `A proxy's handler for ${method} failed: ${message}`);
}

function report(method: string, error: unknown): void {
  console.error(`A handler for ${method} failed:`, error);
}
