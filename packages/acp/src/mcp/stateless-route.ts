import { randomUUID } from 'node:crypto';
import { ErrorCode, ProtocolError } from '../rpc/errors.ts';
import { CLAIMED } from '../rpc/handler-chain.ts';
import { readError, recordOf } from '../rpc/message.ts';
import { MCP_MESSAGE, META, STATELESS_MCP } from './names.ts';
import type { McpRoute, RouteOptions } from './route.ts';

/** The revisions with a handshake, the newest first. */
const HANDSHAKE_REVISIONS = ['2025-11-25', '2025-06-18', '2025-03-26', '2024-11-05'];

/** What both kinds of MCP offer by plain requests. Subscriptions and log levels work differently in each. */
const SHARED_CAPABILITIES = ['tools', 'prompts', 'resources', 'completions'];

/**
 * The current form: each MCP request is one `mcp/message`, by `serverId`. It carries MCP without a handshake, while
 * agents' MCP clients begin with one, so that is answered here from `server/discover`.
 */
export function statelessRoute({ serverId, chain, listen }: RouteOptions): McpRoute {
  /** Set by a handshake. A client that makes none says all this itself. */
  let introduction: object | undefined;

  const send: McpRoute['request'] = async (method, plain, signal, related) => {
    const requestId = randomUUID();
    const params = { ...recordOf(plain), _meta: { ...introduction, ...recordOf(recordOf(plain)._meta) } };
    const stopListening = listen(requestId, (message) => {
      const inner = recordOf(message.params);
      if (message.kind === 'request') throw new ProtocolError(ErrorCode.invalidRequest, 'A server sends no requests');
      related(String(inner.method), inner.params ?? undefined);
      return CLAIMED;
    });
    const outcome = recordOf(
      await chain.request(MCP_MESSAGE, { serverId, requestId, method, params }, signal).finally(stopListening),
    );
    if (!('result' in outcome)) throw readError(outcome.error ?? 'The reply to mcp/message has no result');
    if (introduction && recordOf(outcome.result).resultType === 'input_required')
      throw new ProtocolError(ErrorCode.internal, `The server asks for input, which takes MCP ${STATELESS_MCP}`);
    return outcome.result;
  };

  return {
    async request(method, params, signal, related) {
      if (method === 'ping') return {};
      if (method !== 'initialize') return send(method, params, signal, related);
      const { protocolVersion, clientInfo } = recordOf(params);
      introduction = { [META.version]: STATELESS_MCP, [META.clientCapabilities]: {}, [META.clientInfo]: clientInfo };
      const server = recordOf(await send('server/discover', {}, signal, related));
      const offered = SHARED_CAPABILITIES.filter((name) => recordOf(server.capabilities)[name]);
      return {
        protocolVersion: HANDSHAKE_REVISIONS.find((known) => known === protocolVersion) ?? HANDSHAKE_REVISIONS[0],
        capabilities: Object.fromEntries(offered.map((name) => [name, {}])),
        serverInfo: recordOf(server._meta)[META.serverInfo] ?? { name: serverId, version: '0' },
        instructions: server.instructions,
      };
    },
    // This form has no notifications from a client, and nothing to close.
    notify() {},
    close() {},
  };
}
