import { once } from 'node:events';
import { McpBridge, type ShimCommand } from '../mcp/bridge.ts';
import { drained } from '../rpc/drain.ts';
import { ConnectionError } from '../rpc/errors.ts';
import { CLAIMED, type Incoming, type IncomingRequest } from '../rpc/handler-chain.ts';
import { OrderedQueue } from '../rpc/ordered-queue.ts';
import { Peer, type PeerOptions } from '../rpc/peer.ts';
import { cancelledInOrder, relay, type Sender, senderInto } from '../rpc/relay.ts';
import { ProxyLink } from './proxy-link.ts';

export type Wire = Pick<PeerOptions, 'input' | 'output' | 'onTraffic' | 'onDiagnostic'>;

export interface ConductorOptions {
  client: Wire;
  /** From the client's side to the agent's. */
  proxies: readonly (Wire & { name: string })[];
  agent: Wire;
  mcpShim: ShimCommand;
}

/**
 * Joins a client, proxies and an agent into a chain. Their places count from 0, the client.
 *
 * Every request, notification, reply and cancellation passes through one queue, so none overtakes another.
 */
export class Conductor {
  /** By place. Each aborts when that connection ends, which leaves the others open until `close`. */
  readonly closed: readonly AbortSignal[];
  readonly #queue = new OrderedQueue();
  readonly #wires: readonly Wire[];
  readonly #peers: readonly Peer[];
  readonly #proxies = new Map<number, ProxyLink>();
  readonly #mcp: McpBridge;
  readonly #unanswered = new Set<IncomingRequest>();
  /** By place, the requests from the client's side that each has been given and has not answered. */
  readonly #held: readonly Set<IncomingRequest>[];

  constructor({ client, proxies, agent, mcpShim }: ConductorOptions) {
    this.#wires = [client, ...proxies, agent];
    this.#held = this.#wires.map(() => new Set());
    this.#peers = this.#wires.map((wire, place) => this.#connect(wire, place));
    this.closed = this.#peers.map((peer) => peer.closed);
    for (const [index, { name }] of proxies.entries())
      this.#proxies.set(index + 1, new ProxyLink(name, this.#sender(index + 1)));
    const asAgent = senderInto((message) => this.#queue.run(() => this.#up(proxies.length, message)));
    this.#mcp = new McpBridge(asAgent, mcpShim);
  }

  /** The place of the last component that owes a reply, for which those before it are waiting. */
  get waitingFor(): number | undefined {
    const place = this.#held.findLastIndex(({ size }) => size > 0);
    return place === -1 ? undefined : place;
  }

  /** Once the client has closed, ends each component's input in turn, so that its last messages still reach the agent. */
  async windDown(): Promise<void> {
    for (const [index, { output }] of this.#wires.slice(1).entries()) {
      const predecessor = this.closed[index] as AbortSignal;
      if (!predecessor.aborted) await once(predecessor, 'abort');
      await new Promise<void>((resolve) => this.#queue.run(resolve));
      output.end();
    }
  }

  /** Answers the client's open requests with `reason`, and ends every connection. */
  close(reason: Error): void {
    for (const request of this.#unanswered) request.fail(reason);
    for (const peer of this.#peers.toReversed()) peer.close(new ConnectionError(reason.message));
    this.#mcp.close();
  }

  #connect(wire: Wire, place: number): Peer {
    return new Peer({
      ...wire,
      fallback: (arrived) => {
        const message = cancelledInOrder(place === 0 ? this.#track(arrived, this.#unanswered) : arrived, this.#queue);
        const onward = place === 0 ? message : this.#proxies.get(place)?.forSuccessor(message);
        this.#queue.run(() => (onward ? this.#down(place + 1, onward) : this.#up(place - 1, message)));
        return CLAIMED;
      },
      // Floods come from the agent's side. Waiting only for those nearer the client can't close a circle.
      throttle: async () => {
        await this.#queue.room();
        for (const { output } of this.#wires.slice(0, place)) await drained(output);
      },
    });
  }

  #up(place: number, message: Incoming): void {
    relay(message, this.#proxies.get(place)?.fromSuccessor ?? this.#sender(place), this.#queue);
  }

  #down(place: number, arrived: Incoming): Promise<void> | void {
    const message = this.#track(arrived, this.#held[place] as Set<IncomingRequest>);
    const proxy = this.#proxies.get(place);
    if (proxy) return relay(message, proxy.fromPredecessor, this.#queue);
    return this.#mcp.toAgent(message, (adapted) => relay(adapted, this.#sender(place), this.#queue));
  }

  /** Keeps a request in `open` until it is answered. */
  #track(message: Incoming, open: Set<IncomingRequest>): Incoming {
    if (message.kind === 'notification') return message;
    const then =
      (answer: (value: unknown) => void) =>
      (value: unknown): void => {
        open.delete(request);
        answer(value);
      };
    const request: IncomingRequest = { ...message, respond: then(message.respond), fail: then(message.fail) };
    open.add(request);
    return request;
  }

  /** A request whose next hop has closed stays open, for `close` to answer with the cause. */
  #sender(place: number): Sender {
    const peer = this.#peers[place] as Peer;
    return {
      notify: (method, params) => peer.notify(method, params),
      request: (method, params, signal) =>
        peer
          .request(method, params, signal)
          .catch((error: unknown) =>
            error instanceof ConnectionError ? new Promise(() => {}) : Promise.reject(error),
          ),
    };
  }
}
