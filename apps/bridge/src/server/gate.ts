import type { IncomingMessage } from 'node:http';
import { KEY_HEADER, KEY_PROTOCOL_PREFIX } from '@flybridge/protocol';
import { log } from '../platform/log.ts';
import type { Audit } from '../store/audit-log.ts';
import type { Grant } from '../store/grant.ts';
import type { Access, Visitor } from './access/access.ts';
import { samePerson } from './access/allow-list.ts';
import { Attempts } from './access/attempts.ts';
import type { Proxies } from './access/reverse-proxies.ts';
import { cookieValues } from './cookies.ts';
import { deviceOf } from './device.ts';
import type { Site } from './site.ts';

export function bearerOf({ headers }: IncomingMessage): string | undefined {
  return /^Bearer (.+)$/.exec(headers.authorization ?? '')?.[1];
}

/** The one guard before every route and every socket: where a request is from, and what it holds. */
export class Gate {
  readonly attempts = new Attempts();
  readonly proxies: Proxies;
  readonly #site: Site;
  readonly #access: Access;
  readonly #audit: Audit;

  constructor({ access, audit }: { access: Access; audit: Audit }, site: Site, proxies: Proxies) {
    this.#access = access;
    this.#audit = audit;
    this.#site = site;
    this.proxies = proxies;
  }

  /** Why the request is not for this bridge, if it is not. */
  foreign(request: IncomingMessage): string | undefined {
    return this.#site.refusal(this.proxies.hostOf(request), request.headers.origin);
  }

  visitorOf(request: IncomingMessage): Visitor {
    return {
      name: deviceOf(request.headers['user-agent']),
      address: this.proxies.addressOf(request),
    };
  }

  cookieOf(request: IncomingMessage): string | undefined {
    const { cookieName, grants } = this.#access;
    return cookieValues(request, cookieName).find((value) => grants.withToken('device', value));
  }

  grantOf(request: IncomingMessage): Grant | undefined {
    const { headers } = request;
    const inProtocol = headers['sec-websocket-protocol']
      ?.split(/\s*,\s*/)
      .find((protocol) => protocol.startsWith(KEY_PROTOCOL_PREFIX));
    const grant = this.#access.verify(
      this.cookieOf(request),
      inProtocol?.slice(KEY_PROTOCOL_PREFIX.length) ?? headers[KEY_HEADER]?.toString(),
    );
    return this.#ifVouched(request, grant);
  }

  /** A program shows a token, or the secret itself. Either opens only a socket. */
  programOf(request: IncomingMessage): Grant | undefined {
    return this.#ifVouched(request, this.#access.programWith(bearerOf(request)));
  }

  /** A device that came in by a proxy's word needs that word every time. */
  #ifVouched(request: IncomingMessage, grant: Grant | undefined): Grant | undefined {
    if (grant?.kind !== 'device' || !grant.vouched) return grant;
    const identity = this.proxies.identityOf(request);
    return typeof identity !== 'string' && samePerson(identity, grant.identity) && this.#access.allows(identity)
      ? grant
      : undefined;
  }

  /** Counts and records a failed attempt to sign in. */
  async refuse(request: IncomingMessage, reason: string, user?: string): Promise<void> {
    const { name: device, address } = this.visitorOf(request);
    log.warn(`Refused a sign-in from ${address}${user ? ` as ${JSON.stringify(user)}` : ''}: ${reason}`, {
      address,
      user,
    });
    this.#audit.record({ event: 'sign-in-refused', reason, by: { device, address, user } });
    await this.attempts.failed(address);
  }
}
