/** The names that both ends of MCP over ACP use. */

export const MCP_MESSAGE = 'mcp/message';

/** The ACP requests that carry `mcpServers`. */
export const SESSION_OPENERS: readonly string[] = ['session/new', 'session/load', 'session/resume', 'session/fork'];

/** The MCP revision without a handshake, which is what the current `mcp/message` carries. */
export const STATELESS_MCP = '2026-07-28';

/** In that revision, keys of `_meta` say what the handshake said. */
export const META = {
  version: 'io.modelcontextprotocol/protocolVersion',
  clientCapabilities: 'io.modelcontextprotocol/clientCapabilities',
  clientInfo: 'io.modelcontextprotocol/clientInfo',
  serverInfo: 'io.modelcontextprotocol/serverInfo',
} as const;

/** The variable in which the stdio shim gets the secret, since a command line is there for all to read. */
export const SHIM_SECRET_VARIABLE = 'FLYBRIDGE_MCP_SECRET';
