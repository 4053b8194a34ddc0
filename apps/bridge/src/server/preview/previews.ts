import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { notListeningText, type Params, type PreviewEntry, Refusal } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { log } from '../../platform/log.ts';
import type { Proxies } from '../access/reverse-proxies.ts';
import type { Services } from '../services.ts';
import type { Site } from '../site.ts';
import { labelIn, placeApp } from './addresses.ts';
import { App } from './app.ts';
import { ENTRY_PATH, serveRequest, serveUpgrade } from './routes.ts';

/** More than anyone has open. The one that was entered longest ago gives way. */
const MAX_APPS = 64;

type Upgrade = [request: IncomingMessage, socket: Duplex, head: Buffer];

/** The apps that devices have asked to see, each on an origin of its own. */
export class Previews {
  /** The ports on which the server listens. */
  readonly ownPorts = new Set<number>();
  readonly #services: Services;
  readonly #site: Site;
  readonly #proxies: Proxies;
  readonly #apps = new Map<string, App>();

  constructor(services: Services, site: Site, proxies: Proxies) {
    this.#services = services;
    this.#site = site;
    this.#proxies = proxies;
    services.access.grants.on('ended', (id) => {
      for (const app of this.#apps.values()) app.expel(id);
    });
    services.watch.on('sessions', ({ removed }) => this.#close(({ sessionId }) => removed.includes(sessionId)));
    services.closing.addEventListener('abort', () => this.#close(() => true));
  }

  async enter({ sessionId, port, origin, ownPort }: Params<'preview.enter'>, deviceId: string): Promise<PreviewEntry> {
    const { access, watch } = this.#services;
    const page = new URL(origin);
    const foreign = this.#site.refusal(page.host, page.origin);
    if (foreign) throw new Refusal('invalid', foreign);
    if (this.ownPorts.has(port) && this.#services.core.machineOf(sessionId) === undefined)
      throw new Refusal('forbidden', `Port ${port} is the bridge’s own, and is never shown in a preview.`);
    // The same for as long as the secret lasts, so that the app keeps what it has stored in the browser.
    const label = `p${access.sign('preview', `${sessionId} ${port}`).slice(0, 24)}`;
    const place = placeApp(label, page, this.#site, ownPort ?? false);
    const { ports } = await watch.connection.call('ports.list', { sessionId });
    if (!ports.some((one) => one.port === port)) throw new Refusal('not-found', notListeningText(port));

    const app = this.#apps.get(label) ?? new App(label, { sessionId, port }, this.#services);
    this.#apps.delete(label);
    const [oldest] = this.#apps.values();
    if (this.#apps.size >= MAX_APPS) this.#close((other) => other === oldest);
    this.#apps.set(label, app);
    const at =
      place.kind === 'name'
        ? place
        : { origin: `${page.protocol}//${page.hostname}:${await this.#portOf(app)}`, isCrossSite: false };
    const view = { origin: at.origin, isCrossSite: at.isCrossSite, pageOrigin: page.origin, port };
    const url = `${view.origin}${ENTRY_PATH}?ticket=${app.issueTicket({ deviceId, view })}`;
    return { url, hasFallback: place.hasFallback, advice: place.advice };
  }

  /** Answers the request if its host is a preview's, and tells whether it was. */
  takeRequest(request: IncomingMessage, response: ServerResponse): boolean {
    const label = this.#labelOf(request);
    if (label) this.#serve(this.#apps.get(label), request, response);
    return label !== undefined;
  }

  takeUpgrade(...upgrade: Upgrade): boolean {
    const label = this.#labelOf(upgrade[0]);
    if (label) this.#upgrade(this.#apps.get(label), upgrade);
    return label !== undefined;
  }

  /** By `Host` first: an app's script can set `X-Forwarded-Host`, and a browser on loopback may pass for a trusted proxy. */
  #labelOf(request: IncomingMessage): string | undefined {
    const { wildcard } = this.#site;
    return labelIn(request.headers.host, wildcard) ?? labelIn(this.#proxies.hostOf(request), wildcard);
  }

  #serve(app: App | undefined, request: IncomingMessage, response: ServerResponse): void {
    serveRequest(app, request, response, this.#proxies.identityHeaders).catch((error: unknown) => {
      log.warn(`A request to a preview failed: ${messageOf(error)}`);
      response.destroy();
    });
  }

  #upgrade(app: App | undefined, upgrade: Upgrade): void {
    try {
      serveUpgrade(app, upgrade, this.#proxies.identityHeaders);
    } catch (error) {
      log.warn(`A socket to a preview failed: ${messageOf(error)}`);
      upgrade[1].destroy();
    }
  }

  async #portOf(app: App): Promise<number> {
    app.listener ??= this.#listen(app);
    const server = await app.listener.catch((error: unknown) => {
      app.listener = undefined;
      throw new Refusal('conflict', `Can't open a port for the preview: ${messageOf(error)}.`);
    });
    return (server.address() as AddressInfo).port;
  }

  async #listen(app: App): Promise<Server> {
    const { certificate, host } = this.#site;
    const secure = certificate && createTlsServer(certificate.pair);
    // The certificate may have been renewed since.
    secure?.prependListener('connection', () => certificate && secure.setSecureContext(certificate.pair));
    const server: Server = secure ?? createServer();
    server.on('request', (request, response) => this.#serve(app, request, response));
    server.on('upgrade', (...upgrade) => this.#upgrade(app, upgrade));
    await once(server.listen(0, host), 'listening');
    const { port } = server.address() as AddressInfo;
    this.ownPorts.add(port);
    server.once('close', () => this.ownPorts.delete(port));
    return server.on('error', (error) => log.warn(`Can't accept a connection: ${error.message}`));
  }

  #close(test: (app: App) => boolean): void {
    for (const app of [...this.#apps.values()].filter(test)) {
      this.#apps.delete(app.label);
      app.close();
    }
  }
}
