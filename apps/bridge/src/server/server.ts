import { once } from 'node:events';
import { createServer, type IncomingMessage, STATUS_CODES } from 'node:http';
import type { AddressInfo } from 'node:net';
import { KEY_PROTOCOL_PREFIX, MAX_PAGE_MESSAGE_BYTES, SOCKET_PROTOCOL } from '@flybridge/protocol';
import { getRequestListener } from '@hono/node-server';
import { parse as parseCookies } from 'hono/utils/cookie';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Bridge } from '../bridge.ts';
import { codeOf, messageOf, UserError } from '../errors.ts';
import { Credentials } from './credentials.ts';
import { deviceOf } from './device.ts';
import { MethodTable } from './methods.ts';
import { PageConnection } from './page-connection.ts';
import { createRoutes } from './routes.ts';
import type { Site } from './site.ts';

export interface ServerOptions {
  host: string;
  port: number;
  site: Site;
  secret: string;
}

export interface Server {
  port: number;
  close(): void;
}

export async function startServer(bridge: Bridge, { host, port, site, secret }: ServerOptions): Promise<Server> {
  const credentials = new Credentials(secret);
  const methods = new MethodTable(bridge);
  const http = createServer(getRequestListener(createRoutes(bridge, site, credentials).fetch));
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_PAGE_MESSAGE_BYTES,
    handleProtocols: () => SOCKET_PROTOCOL,
  });

  /** The status with which an upgrade is refused, if it is. */
  const refusal = ({ headers, url = '' }: IncomingMessage): number | undefined => {
    if (site.refusal(headers.host, headers.origin)) return 403;
    const cookie = parseCookies(headers.cookie ?? '', credentials.cookieName)[credentials.cookieName];
    const key = headers['sec-websocket-protocol']
      ?.split(/\s*,\s*/)
      .find((protocol) => protocol.startsWith(KEY_PROTOCOL_PREFIX))
      ?.slice(KEY_PROTOCOL_PREFIX.length);
    if (!credentials.verify(cookie, key)) return 401;
    return site.routePath(url) === '/api/socket' ? undefined : 404;
  };
  http.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const status = refusal(request);
    const connect = (page: WebSocket): PageConnection =>
      new PageConnection(page, deviceOf(request.headers['user-agent']), bridge, methods);
    if (status)
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
    else sockets.handleUpgrade(request, socket, head, connect);
  });

  await once(http.listen(port, host), 'listening').catch((error: unknown) => {
    throw new UserError(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} on ${host} is already in use by another program. Choose another with --port, or --port 0 for any free one.`
        : `Can't listen on ${host}, port ${port}: ${messageOf(error)}.`,
    );
  });
  return {
    port: (http.address() as AddressInfo).port,
    close() {
      http.close();
      http.closeAllConnections();
      for (const page of sockets.clients) page.terminate();
    },
  };
}
