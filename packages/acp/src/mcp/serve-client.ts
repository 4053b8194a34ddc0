import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { JSONRPCMessage, JSONRPCRequest } from '@modelcontextprotocol/sdk/types.js';
import { ErrorCode, ProtocolError } from '../rpc/errors.ts';
import { type RequestId, readError } from '../rpc/message.ts';
import type { Sender } from '../rpc/relay.ts';
import type { McpRoute } from './route.ts';

const CANCELLED = 'notifications/cancelled';

export type OpenRoute = (client: Sender) => McpRoute;

/** Carries one MCP client's messages between its transport and a route, which is opened for the first of them. */
export function serveClient(transport: Transport, open: OpenRoute, onClose: () => void): Promise<void> {
  const unanswered = new Map<unknown, AbortController>();
  const pending = new Map<unknown, { resolve(result: unknown): void; reject(error: unknown): void }>();
  let route: McpRoute | undefined;
  let nextId = 0;

  // A client that has gone misses the message, which is all that can fail here.
  const send = (fields: object, relatedRequestId?: RequestId): void =>
    void transport.send({ jsonrpc: '2.0', ...fields } as JSONRPCMessage, { relatedRequestId }).catch(() => {});

  const client: Sender = {
    notify: (method, params) => send({ method, params }),
    request: (method, params, signal) =>
      new Promise((resolve, reject) => {
        const id = nextId++;
        pending.set(id, { resolve, reject });
        send({ id, method, params });
        signal?.addEventListener('abort', () => {
          if (pending.delete(id)) send({ method: CANCELLED, params: { requestId: id } });
          reject(new ProtocolError(ErrorCode.cancelled, 'Request cancelled'));
        });
      }),
  };

  const answer = async (to: McpRoute, { id, method, params }: JSONRPCRequest): Promise<void> => {
    const cancelled = new AbortController();
    unanswered.set(id, cancelled);
    const outcome = await to
      .request(method, params, cancelled.signal, (name, value) => send({ method: name, params: value }, id))
      .then(
        (result) => ({ result: result ?? {} }),
        (error: unknown) => {
          const { code, message, data } = ProtocolError.from(error);
          return { error: { code, message, data } };
        },
      );
    unanswered.delete(id);
    // MCP wants no reply to a cancelled request.
    if (!cancelled.signal.aborted) send({ id, ...outcome });
  };

  transport.onmessage = (message) => {
    route ??= open(client);
    if (!('method' in message)) {
      if ('result' in message) pending.get(message.id)?.resolve(message.result);
      else pending.get(message.id)?.reject(readError(message.error));
      pending.delete(message.id);
    } else if ('id' in message) void answer(route, message);
    else if (message.method === CANCELLED) unanswered.get(message.params?.requestId)?.abort();
    else route.notify(message.method, message.params);
  };
  transport.onclose = () => {
    for (const request of unanswered.values()) request.abort();
    for (const { reject } of pending.values()) reject(new Error('The MCP client has gone'));
    route?.close();
    route = undefined;
    onClose();
  };
  return transport.start();
}
