import type { Handler } from '../rpc/handler-chain.ts';
import type { Sender } from '../rpc/relay.ts';

/** Takes what one MCP client sends to the component that provides its server. */
export interface McpRoute {
  /** `related` takes the notifications that belong to this request. */
  request(method: string, params: unknown, signal: AbortSignal, related: Sender['notify']): Promise<unknown>;
  notify(method: string, params: unknown): void;
  close(): void;
}

export interface RouteOptions {
  /** The id by which the server was declared. */
  serverId: string;
  /** Sends ACP messages up the chain, as the agent would. */
  chain: Sender;
  /** Gives `handler` the `mcp/message`s that come down with this `requestId` or `connectionId`, until it is undone. */
  listen(id: string, handler: Handler): () => void;
}
