import { ErrorCode, ProtocolError } from '../rpc/errors.ts';
import { CLAIMED } from '../rpc/handler-chain.ts';
import { recordOf } from '../rpc/message.ts';
import type { Sender } from '../rpc/relay.ts';
import { MCP_MESSAGE } from './names.ts';
import type { McpRoute, RouteOptions } from './route.ts';

/** The older form: `mcp/connect`, then `mcp/message` both ways by `connectionId`, then `mcp/disconnect`. */
export function connectionRoute({ serverId, chain, listen }: RouteOptions, client: Sender): McpRoute {
  let stopListening = (): void => {};
  const connected = chain.request('mcp/connect', { acpId: serverId }).then((reply) => {
    const { connectionId } = recordOf(reply);
    if (typeof connectionId !== 'string')
      throw new ProtocolError(ErrorCode.internal, 'The reply to mcp/connect has no connectionId');
    stopListening = listen(connectionId, (message) => {
      const { method, params } = recordOf(message.params);
      if (message.kind === 'notification') client.notify(String(method), params ?? undefined);
      else client.request(String(method), params ?? undefined, message.signal).then(message.respond, message.fail);
      return CLAIMED;
    });
    return connectionId;
  });
  // Each request reports a failed connect. There is nobody else to tell.
  const quietly = (send: (connectionId: string) => unknown): void => void connected.then(send).catch(() => {});
  quietly(() => {});
  return {
    request: (method, params, signal) =>
      connected.then((connectionId) => chain.request(MCP_MESSAGE, { connectionId, method, params }, signal)),
    notify: (method, params) => quietly((connectionId) => chain.notify(MCP_MESSAGE, { connectionId, method, params })),
    close: () =>
      quietly((connectionId) => {
        stopListening();
        return chain.request('mcp/disconnect', { connectionId });
      }),
  };
}
