import { isRecord, recordOf } from '../rpc/message.ts';

/** How an agent can be given an MCP server, by its reply to `initialize`. */
export interface McpSupport {
  acp: boolean;
  /** The ordinary transport to bridge to. HTTP comes first, since it needs no process. */
  bridged: 'http' | 'stdio' | undefined;
  /** ACP v2 wants a `type` on a stdio server, where v1 has none. */
  typedStdio: boolean;
}

/** All that ACP v1 requires of an agent. */
export const BASELINE: McpSupport = { acp: false, bridged: 'stdio', typedStdio: false };

/** Reads an agent's reply to `initialize`, and returns it as the chain gives it: able to take servers of type `acp`. */
export function withAcpTransport(reply: unknown): { support: McpSupport; reply: unknown } {
  if (!isRecord(reply)) return { support: BASELINE, reply };
  const isV2 = reply.protocolVersion === 2;
  const path = isV2 ? ['capabilities', 'session', 'mcp'] : ['agentCapabilities', 'mcpCapabilities'];
  const { acp, http, stdio = !isV2 } = path.reduce((object, key) => recordOf(object[key]), reply);
  const bridged = http ? 'http' : stdio ? 'stdio' : undefined;
  return {
    support: { acp: Boolean(acp), bridged, typedStdio: isV2 },
    reply: acp || !bridged ? reply : withValue(reply, [...path, 'acp'], isV2 ? {} : true),
  };
}

function withValue(object: unknown, [key, ...rest]: string[], value: unknown): unknown {
  return key === undefined ? value : { ...recordOf(object), [key]: withValue(recordOf(object)[key], rest, value) };
}
