import { once } from 'node:events';
import { createServer, type Server as HttpServer, type IncomingMessage, type RequestListener } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { MAX_PAGE_MESSAGE_BYTES, SOCKET_PROTOCOL } from '@flybridge/protocol';
import { getRequestListener } from '@hono/node-server';
import { WebSocketServer } from 'ws';
import { codeOf, messageOf, UserError } from '../platform/errors.ts';
import { installation } from '../platform/installation.ts';
import { listenLocally } from '../platform/local-socket.ts';
import { log } from '../platform/log.ts';
import { type OidcOptions, OidcProvider } from './access/oidc.ts';
import { Proxies, type ProxyOptions } from './access/reverse-proxies.ts';
import { Assets } from './assets.ts';
import { Gate } from './gate.ts';
import { serverDispatcher } from './methods.ts';
import { PageConnection } from './page-connection.ts';
import { Previews } from './preview/previews.ts';
import { refuseUpgrade } from './refuse-upgrade.ts';
import { createRouter } from './router.ts';
import { SOCKET_PATH } from './routes.ts';
import { type ServiceOptions, Services } from './services.ts';
import type { Site } from './site.ts';

/** Longer than proxies keep an idle connection, so that none sends a request into one that is closing. */
const KEEP_ALIVE_MS = 125_000;
/** An audience, and no more than the bridge serves without its owner noticing. */
const MAX_VIEWERS = 50;
/** A viewer sends only ids and a search's words. */
const MAX_VIEWER_MESSAGE_BYTES = 16 * 1024;

/** Each message is compressed by itself, so its size tells nothing of any other's content. Most batches are too small for it. */
const COMPRESSION = { threshold: 2_048, serverNoContextTakeover: true, clientNoContextTakeover: true };

export interface ServerOptions {
  port: number;
  /** Another free one will do if it is taken. */
  anyPort?: boolean;
  /** It opens no port until a command asks for one, and takes commands on a socket at this path. */
  headless?: { socket: string; onPort(): void };
  site: Site;
  proxies: ProxyOptions;
  oidc: OidcOptions | undefined;
  metricsToken: string | undefined;
}

export interface Server {
  /** Where the `flybridge` command reaches it. */
  commandUrl(): string;
  /** A ticket with which one browser can sign in. */
  browserTicket(): string;
  close(): void;
}

export async function startServer(
  parts: ServiceOptions,
  { port, anyPort, headless, site, proxies, oidc, metricsToken }: ServerOptions,
): Promise<Server> {
  const services = await Services.start(parts);
  const { call } = services.watch.connection;
  const gate = new Gate(services, site, new Proxies(proxies));
  const assets = new Assets(installation.page, site.basePath);
  const previews = new Previews(services, site, gate.proxies);
  const routes = getRequestListener(
    createRouter({
      services,
      call,
      site,
      gate,
      assets,
      metricsToken,
      openPort: (wanted) => openPort(wanted),
      oidc: oidc && new OidcProvider(oidc),
    }).fetch,
  );
  const listener: RequestListener = (request, response) => {
    if (!previews.takeRequest(request, response)) void routes(request, response);
  };
  const methods = serverDispatcher(services, site, previews);
  const socketServer = (maxPayload: number, perMessageDeflate?: typeof COMPRESSION): WebSocketServer =>
    new WebSocketServer({
      noServer: true,
      maxPayload,
      perMessageDeflate: perMessageDeflate ?? false,
      handleProtocols: () => SOCKET_PROTOCOL,
    });
  // Whoever has a read-only link could keep the bridge busy compressing, so viewers go without.
  const sockets = {
    device: socketServer(MAX_PAGE_MESSAGE_BYTES, COMPRESSION),
    share: socketServer(MAX_VIEWER_MESSAGE_BYTES),
  };

  const upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer): void => {
    if (previews.takeUpgrade(request, socket, head)) return;
    socket.on('error', () => socket.destroy());
    const refuse = (status: number): void => refuseUpgrade(socket, status);
    const grant = gate.grantOf(request) ?? gate.programOf(request);
    const isSocket = (path: string): boolean => path === SOCKET_PATH;
    if (gate.foreign(request)) refuse(403);
    else if (!grant) refuse(401);
    else if (!isSocket(site.routePath(request.url ?? '', isSocket))) refuse(404);
    else if (grant.kind === 'share' && services.access.grants.pagesOf(grant.id) >= MAX_VIEWERS) refuse(503);
    else
      sockets[grant.kind].handleUpgrade(
        request,
        socket,
        head,
        (page) => new PageConnection(page, socket, grant, gate.visitorOf(request), services, methods),
      );
  };

  const { certificate, host } = site;
  const secure = certificate && createTlsServer(certificate.pair, listener);
  certificate?.watch((pair) => secure?.setSecureContext(pair), services.closing);
  const main = secure ?? createServer(listener);
  main.keepAliveTimeout = KEEP_ALIVE_MS;
  main.on('upgrade', upgrade);
  const listenOn = async (wanted: number): Promise<void> => {
    site.port = await listen(main, wanted, host).catch((error: unknown) => {
      if (anyPort || headless) return listen(main, 0, host);
      throw error;
    });
    previews.ownPorts.add(site.port);
    headless?.onPort();
  };
  let listening = headless ? undefined : listenOn(port);
  const openPort = (wanted: number): Promise<void> => {
    listening ??= listenOn(wanted);
    return listening;
  };
  await listening;
  const local = headless && createServer(listener).on('upgrade', upgrade);
  if (local) await listenLocally(local, headless.socket);
  // The certificate is for the name that browsers use, and the command could not check it.
  const plain = secure && createServer(listener).on('upgrade', upgrade);
  const plainPort = plain && (await listen(plain, 0, '127.0.0.1'));
  if (plainPort) previews.ownPorts.add(plainPort);
  return {
    commandUrl: () => (plain ? `http://127.0.0.1:${plainPort}/` : site.localUrl),
    browserTicket: () => services.access.browserTicket(),
    close() {
      services.close();
      for (const server of [main, plain, local]) {
        server?.close();
        server?.closeAllConnections();
      }
      for (const page of [...sockets.device.clients, ...sockets.share.clients]) page.terminate();
    },
  };
}

async function listen(server: HttpServer, port: number, host: string): Promise<number> {
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw new UserError(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} on ${host} is already in use by another program. Choose another with --port, or --port 0 for any free one.`
        : `Can't listen on ${host}, port ${port}: ${messageOf(error)}.`,
    );
  });
  // A connection that can't be accepted, as when file descriptors have run out, fails alone.
  server.on('error', (error) => log.warn(`Can't accept a connection: ${error.message}`));
  return (server.address() as AddressInfo).port;
}
