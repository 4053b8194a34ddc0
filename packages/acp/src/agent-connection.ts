import type {
  AgentNotificationMethod,
  AgentNotificationParamsByMethod,
  AgentRequestMethod,
  AgentRequestParamsByMethod,
  AgentRequestResponsesByMethod,
} from '@agentclientprotocol/sdk';
import type { ArchiveSessionRequest, UnarchiveSessionRequest } from '@agentclientprotocol/sdk/unstable';
import { type ConnectionError, ErrorCode, ProtocolError } from './rpc/errors.ts';
import { DECLINED, type Handler, type Incoming, type Verdict } from './rpc/handler-chain.ts';
import { isRecord } from './rpc/message.ts';
import { Peer, type PeerOptions } from './rpc/peer.ts';

/** The SDK's type for a reply, with nothing taken for granted: agents leave out even what the schema requires. */
export type Reply<M extends AgentRequestMethod> = Partial<AgentRequestResponsesByMethod[M]>;

/** The methods that we send from outside the stable schema. `session/set_model` is older than it, and the rest are unstable. */
export interface OtherRequests {
  'session/set_model': { sessionId: string; modelId: string };
  'session/archive': ArchiveSessionRequest;
  'session/unarchive': UnarchiveSessionRequest;
}

/** A client's connection to one agent: typed requests, and a handler for each session. */
export class AgentConnection {
  readonly #peer: Peer;
  readonly #sessions = new Set<string>();
  #opening = 0;

  constructor(options: Omit<PeerOptions, 'fallback'>) {
    this.#peer = new Peer({ ...options, fallback: (message) => this.#unclaimed(message) });
  }

  get closed(): AbortSignal {
    return this.#peer.closed;
  }

  /** Pending while the agent has yet to read what was sent. */
  drained(): Promise<void> | undefined {
    return this.#peer.drained();
  }

  close(reason: ConnectionError): void {
    this.#peer.close(reason);
  }

  async request<M extends AgentRequestMethod>(
    method: M,
    params: AgentRequestParamsByMethod[M],
    signal?: AbortSignal,
  ): Promise<Reply<M>> {
    const result = await this.#peer.request(method, params, signal);
    // Some agents answer null where they have nothing to say.
    return (isRecord(result) ? result : {}) as Reply<M>;
  }

  async requestOther<M extends keyof OtherRequests>(method: M, params: OtherRequests[M]): Promise<void> {
    await this.#peer.request(method, params);
  }

  /** For a request that no type describes, such as one that a person wrote. */
  requestAny(method: string, params: unknown, signal?: AbortSignal): Promise<unknown> {
    return this.#peer.request(method, params, signal);
  }

  notifyAny(method: string, params: unknown): void {
    this.#peer.notify(method, params);
  }

  notify<M extends AgentNotificationMethod>(method: M, params: AgentNotificationParamsByMethod[M]): void {
    this.#peer.notify(method, params);
  }

  /** Gives `handler` every message that names this session, until `signal` aborts or the connection ends. */
  attachSession(sessionId: string, handler: Handler, signal?: AbortSignal): void {
    this.#sessions.add(sessionId);
    signal?.addEventListener('abort', () => this.#sessions.delete(sessionId));
    this.#peer.chain.add((message) => (sessionIdOf(message) === sessionId ? handler(message) : DECLINED), signal);
  }

  /**
   * Creates a session, or forks the one that `params` names. What the agent sent for it before the reply told us its
   * id reaches the session's handler, in order, before this resolves.
   */
  async newSession(
    params: object,
    handlerFor: (sessionId: string, reply: Reply<'session/new'>) => Handler,
  ): Promise<string> {
    this.#opening++;
    try {
      const method = 'sessionId' in params ? 'session/fork' : 'session/new';
      const result = await this.#peer.request(method, params);
      const reply: Reply<'session/new'> = isRecord(result) ? result : {};
      if (typeof reply.sessionId !== 'string') {
        throw new ProtocolError(ErrorCode.internal, `The reply to ${method} has no sessionId`);
      }
      this.attachSession(reply.sessionId, handlerFor(reply.sessionId, reply));
      return reply.sessionId;
    } finally {
      this.#opening--;
      this.#peer.chain.retryHeld();
    }
  }

  #unclaimed(message: Incoming): Verdict {
    const sessionId = sessionIdOf(message);
    if (sessionId === undefined || this.#sessions.has(sessionId)) return DECLINED;
    if (this.#opening > 0) return { claimed: false, retry: true };
    // An extension is unknown to us whichever session it names.
    if (message.method.startsWith('_')) return DECLINED;
    throw new ProtocolError(ErrorCode.invalidParams, `Unknown session: ${sessionId}`);
  }
}

function sessionIdOf({ params }: Incoming): string | undefined {
  return isRecord(params) && typeof params.sessionId === 'string' ? params.sessionId : undefined;
}
