import { DECLINED, type Handler, HandlerChain, type Incoming, type IncomingRequest } from '../rpc/handler-chain.ts';
import { recordOf } from '../rpc/message.ts';
import type { Sender } from '../rpc/relay.ts';
import { BASELINE, withAcpTransport } from './capabilities.ts';
import { connectionRoute } from './connection-route.ts';
import type { McpEndpoint } from './endpoint.ts';
import { MCP_MESSAGE, SESSION_OPENERS, SHIM_SECRET_VARIABLE } from './names.ts';
import type { RouteOptions } from './route.ts';
import { statelessRoute } from './stateless-route.ts';

/** How an agent runs `shim.ts`. The endpoint's URL is added to the arguments. */
export interface ShimCommand {
  command: string;
  args: string[];
}

/** Stands before the agent. Unless that takes MCP servers of type `acp` itself, it gets ordinary ones in their place. */
export class McpBridge {
  readonly #chain: Sender;
  readonly #shim: ShimCommand;
  readonly #listeners = new Map<unknown, Handler>();
  /** For an `mcp/message` to an agent that has never heard of it. */
  readonly #bridged = new HandlerChain({
    handlers: [
      (message) => {
        const { requestId, connectionId = requestId } = recordOf(message.params);
        return this.#listeners.get(connectionId)?.(message) ?? DECLINED;
      },
    ],
    onDropped: () => {},
  });
  #support = BASELINE;
  #endpoint: Promise<McpEndpoint> | undefined;
  #closed = false;

  /** `chain` sends to the agent's predecessor. */
  constructor(chain: Sender, shim: ShimCommand) {
    this.#chain = chain;
    this.#shim = shim;
  }

  /** Takes a message on its way to the agent. If it returns a promise, the next must wait for that. */
  toAgent(message: Incoming, deliver: (message: Incoming) => void): Promise<void> | void {
    if (message.kind === 'request' && message.method === 'initialize') return deliver(this.#watchReply(message));
    if (this.#support.acp) return deliver(message);
    if (message.method === MCP_MESSAGE) return this.#bridged.dispatch(message);
    const params = recordOf(message.params);
    const servers =
      SESSION_OPENERS.includes(message.method) && Array.isArray(params.mcpServers) ? params.mcpServers : [];
    if (message.kind !== 'request' || !servers.some(isOverAcp)) return deliver(message);
    return Promise.all(servers.map((server) => (isOverAcp(server) ? this.#bridge(recordOf(server)) : server))).then(
      (bridged) => deliver({ ...message, params: { ...params, mcpServers: bridged.filter(Boolean) } }),
      message.fail,
    );
  }

  close(): void {
    this.#closed = true;
    this.#endpoint?.then((endpoint) => endpoint.close()).catch(() => {});
  }

  #watchReply(request: IncomingRequest): IncomingRequest {
    return {
      ...request,
      respond: (result) => {
        const { support, reply } = withAcpTransport(result);
        this.#support = support;
        request.respond(reply);
      },
    };
  }

  /** The current form declares a `serverId`, and the older one an `id`. */
  async #bridge({ name, serverId, id = serverId, _meta }: Record<string, unknown>): Promise<object | undefined> {
    const { bridged, typedStdio } = this.#support;
    if (typeof id !== 'string') throw new Error(`The MCP server “${name}” has the type "acp", but no serverId`);
    if (!bridged || this.#closed) return undefined;
    // Most chains never need the MCP SDK.
    this.#endpoint ??= import('./endpoint.ts').then((module) => module.McpEndpoint.listen());
    const endpoint = await this.#endpoint;
    const options: RouteOptions = {
      serverId: typeof serverId === 'string' ? serverId : id,
      chain: this.#chain,
      listen: (key, handler) => {
        this.#listeners.set(key, handler);
        return () => this.#listeners.delete(key);
      },
    };
    const url = endpoint.add(id, (client) =>
      typeof serverId === 'string' ? statelessRoute(options) : connectionRoute(options, client),
    );
    if (bridged === 'http')
      return {
        type: 'http',
        name,
        url,
        headers: [{ name: 'Authorization', value: `Bearer ${endpoint.secret}` }],
        _meta,
      };
    return {
      type: typedStdio ? 'stdio' : undefined,
      name,
      command: this.#shim.command,
      args: [...this.#shim.args, url],
      env: [{ name: SHIM_SECRET_VARIABLE, value: endpoint.secret }],
      _meta,
    };
  }
}

function isOverAcp(server: unknown): boolean {
  return recordOf(server).type === 'acp';
}
