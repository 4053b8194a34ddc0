import type { IncomingMessage } from 'node:http';
import proxyAddr from 'proxy-addr';
import { same } from '../../platform/tokens.ts';
import type { Identity } from '../../store/grant.ts';

/** The longest way to write an IPv6 address. */
const MAX_ADDRESS_CHARACTERS = 45;

const SECRET_HEADER = 'x-flybridge-proxy-secret';

export interface ProxyOptions {
  /** Addresses and ranges. */
  trusted: string[];
  secret: string | undefined;
  userHeader: string | undefined;
  emailHeader: string | undefined;
  groupsHeader: string | undefined;
}

/** Throws if it is neither an address nor a range. */
export function checkRange(range: string): void {
  proxyAddr.compile(range);
}

/** What the proxies in front say about a request, as far as they are believed. */
export class Proxies {
  readonly #options: ProxyOptions;
  readonly #trusts: (address: string, hop: number) => boolean;

  constructor(options: ProxyOptions) {
    this.#options = options;
    this.#trusts = proxyAddr.compile(options.trusted);
  }

  get vouch(): boolean {
    return Boolean(this.#options.userHeader ?? this.#options.emailHeader);
  }

  /** The headers in which a proxy names the user, in lower case. */
  get identityHeaders(): string[] {
    const { userHeader, emailHeader, groupsHeader } = this.#options;
    return [userHeader, emailHeader, groupsHeader].flatMap((name) => name?.toLowerCase() ?? []);
  }

  /** The nearest address that is not a trusted proxy's. */
  addressOf(request: IncomingMessage): string {
    return (proxyAddr(request, this.#trusts) ?? '')
      .replace(/^::ffff:(?=\d+\.)/, '')
      .replace(/[^\w.:]/g, '')
      .slice(0, MAX_ADDRESS_CHARACTERS);
  }

  hostOf(request: IncomingMessage): string | undefined {
    return (this.#isFromProxy(request) && headerOf(request, 'x-forwarded-host')?.split(',')[0]) || request.headers.host;
  }

  /** The user that the proxy vouches for, or why there is none. Each proof that is configured is needed. */
  identityOf(request: IncomingMessage): Identity | string {
    const { trusted, secret, userHeader, emailHeader, groupsHeader } = this.#options;
    if (!this.vouch) return 'This bridge takes no identity from a proxy.';
    if (secret !== undefined && !same(headerOf(request, SECRET_HEADER), secret))
      return 'The request lacks the proxy’s secret.';
    if ((secret === undefined || trusted.length > 0) && !this.#isFromProxy(request))
      return 'The request did not come from a trusted proxy.';
    const [subject, email, groups] = [userHeader, emailHeader, groupsHeader].map(
      (name) => name && headerOf(request, name),
    );
    if (!subject && !email) return 'The proxy did not say who you are.';
    return { subject: subject || undefined, email: email || undefined, groups: groups ? groups.split(/\s*,\s*/) : [] };
  }

  #isFromProxy({ socket }: IncomingMessage): boolean {
    return socket.remoteAddress !== undefined && this.#trusts(socket.remoteAddress, 0);
  }
}

/** Node reads a header as Latin-1, and proxies write UTF-8. */
function headerOf({ headers }: IncomingMessage, name: string): string | undefined {
  const value = headers[name.toLowerCase()];
  return typeof value === 'string' ? Buffer.from(value, 'latin1').toString().trim() : undefined;
}
