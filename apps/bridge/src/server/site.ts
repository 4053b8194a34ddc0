import { isIP, isIPv4 } from 'node:net';
import { hostname } from 'node:os';
import type { Certificate } from './certificate.ts';

/** What the bridge is known by. Every request and every socket is checked against this before anything else. */
export class Site {
  /** Begins and ends with a slash. */
  readonly basePath: string;
  readonly host: string;
  readonly certificate: Certificate | undefined;
  /** `--preview-url` without its `*.`. */
  readonly wildcard: URL | undefined;
  /** Set once the bridge listens. */
  port = 0;
  readonly #publicUrl: URL | undefined;

  constructor(host: string, publicUrl: URL | undefined, certificate: Certificate | undefined, wildcard?: URL) {
    this.wildcard = wildcard;
    this.host = host;
    this.certificate = certificate;
    this.#publicUrl = publicUrl;
    this.basePath = (publicUrl?.pathname ?? '/').replace(/\/*$/, '/');
  }

  get publicUrl(): string | undefined {
    return this.#publicUrl && this.#publicUrl.origin + this.basePath;
  }

  /** The address at which this machine reaches the bridge. */
  get localUrl(): string {
    const host = { '0.0.0.0': '127.0.0.1', '::': '::1' }[this.host] ?? this.host;
    return `${this.#scheme}://${host.includes(':') ? `[${host}]` : host}:${this.port}${this.basePath}`;
  }

  /** The address for the user's browser. */
  get url(): string {
    return this.publicUrl ?? this.localUrl;
  }

  get #scheme(): string {
    return this.certificate ? 'https' : 'http';
  }

  /** A path as the routes know it, whether or not a proxy has taken the base path off. That may itself begin like a route. */
  routePath(path: string, isRoute: (path: string) => boolean): string {
    const rest = `${path}/`.startsWith(this.basePath) ? path.slice(this.basePath.length - 1) || '/' : path;
    return rest !== path && isRoute(rest) ? rest : path;
  }

  /** Why a request with these headers is refused, or undefined if it is not. */
  refusal(host: string | undefined, origin: string | undefined): string | undefined {
    if (!this.#isKnownBy(hostnameOf(host)))
      return 'This bridge is not known by that host name. Behind a proxy, start it with --public-url.';
    if (origin === undefined || origin === `${this.#scheme}://${host}` || origin === this.#publicUrl?.origin)
      return undefined;
    return 'This bridge does not take requests from other origins.';
  }

  /** A foreign name that resolves to this machine is DNS rebinding. Any port will do, since SSH forwards change it. */
  #isKnownBy(name: string | undefined): boolean {
    if (name === undefined) return false;
    if (isLoopback(name) || name === this.host || name === this.#publicUrl?.hostname.replace(/^\[|\]$/g, ''))
      return true;
    const onNetwork = !isLoopback(this.host) && (isIP(name) !== 0 || name === hostname().toLowerCase());
    return onNetwork || (this.certificate?.covers(name) ?? false);
  }
}

export function isLoopback(name: string): boolean {
  return name === 'localhost' || name === '::1' || (isIPv4(name) && name.startsWith('127.'));
}

export function hostnameOf(host: string | undefined): string | undefined {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(host ?? '') ?? [];
  return (bracketed ?? plain)?.toLowerCase();
}
