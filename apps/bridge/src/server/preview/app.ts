import type { IncomingMessage, Server } from 'node:http';
import type { Core } from '@flybridge/protocol';
import { same } from '../../platform/tokens.ts';
import type { Access } from '../access/access.ts';
import { Tickets } from '../access/tickets.ts';
import { cookieValues } from '../cookies.ts';
import { CROSS_SITE_COOKIE, type View } from './headers.ts';
import { TunnelAgent } from './tunnel-agent.ts';

/** Time for a frame or a tab to load on a slow link. */
const TICKET_MS = 60_000;

/** A device that has been let into an app. */
export interface Visit {
  deviceId: string;
  view: View;
}

/** One port of one session, and who may see it. A device's page gets a ticket, which its browser exchanges for a pass. */
export class App {
  readonly label: string;
  readonly sessionId: string;
  readonly port: number;
  readonly agents: Record<'pooled' | 'fresh', TunnelAgent>;
  /** Its own port on the page's host, if a browser has needed one. */
  listener: Promise<Server> | undefined;
  readonly #access: Access;
  readonly #tickets = new Tickets<Visit>();
  /** By their pass. */
  readonly #visits = new Map<string, Visit>();
  /** The answers and sockets that are under way, each with its device. */
  readonly #open = new Map<{ destroy(): void }, string>();

  constructor(
    label: string,
    target: { sessionId: string; port: number },
    { core, access }: { core: Core; access: Access },
  ) {
    this.label = label;
    this.sessionId = target.sessionId;
    this.port = target.port;
    this.agents = {
      pooled: new TunnelAgent(core, target, { pooled: true }),
      fresh: new TunnelAgent(core, target, { pooled: false }),
    };
    this.#access = access;
  }

  get #cookieName(): string {
    return `flybridge-${this.label}`;
  }

  issueTicket(visit: Visit): string {
    return this.#tickets.issue(visit, TICKET_MS);
  }

  /** Uses a ticket up, and returns the `Set-Cookie` header of its pass. */
  redeem(ticket: string): string | undefined {
    const visit = this.#tickets.take(ticket);
    if (!visit || !this.#isSignedIn(visit)) return undefined;
    const { deviceId, view } = visit;
    const pass = this.#access.sign('preview pass', `${this.label} ${deviceId} ${view.origin} ${view.pageOrigin}`);
    this.#visits.set(pass, visit);
    const reach = view.isCrossSite
      ? CROSS_SITE_COOKIE
      : `SameSite=Lax${view.origin.startsWith('https:') ? '; Secure' : ''}`;
    return `${this.#cookieName}=${pass}; Path=/; HttpOnly; ${reach}`;
  }

  visitOf(request: IncomingMessage): Visit | undefined {
    const passes = cookieValues(request, this.#cookieName);
    const [, visit] = [...this.#visits].find(([pass]) => passes.some((given) => same(given, pass))) ?? [];
    return visit && this.#isSignedIn(visit) ? visit : undefined;
  }

  /** Cuts it off when its device is signed out. */
  track(
    connection: { destroy(): void; once(event: 'close', listener: () => void): unknown },
    { deviceId }: Visit,
  ): void {
    this.#open.set(connection, deviceId);
    connection.once('close', () => this.#open.delete(connection));
  }

  expel(deviceId: string): void {
    for (const [pass, visit] of this.#visits) if (visit.deviceId === deviceId) this.#visits.delete(pass);
    for (const [connection, owner] of this.#open) if (owner === deviceId) connection.destroy();
  }

  close(): void {
    this.#tickets.clear();
    this.#visits.clear();
    for (const connection of this.#open.keys()) connection.destroy();
    for (const agent of Object.values(this.agents)) agent.destroy();
    this.listener?.then(
      (server) => server.close().closeAllConnections(),
      () => {},
    );
  }

  /** The proxy that vouches for a device does not see the app's requests, so that device needs a page which it has let in. */
  #isSignedIn({ deviceId }: Visit): boolean {
    const { grants } = this.#access;
    const grant = grants.get(deviceId);
    return grant?.kind === 'device' && (!grant.vouched || grants.pagesOf(deviceId) > 0);
  }
}
