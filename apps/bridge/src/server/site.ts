import { isIPv4 } from 'node:net';

/** What the bridge is known by. Every request and every socket is checked against this before anything else. */
export class Site {
  /** Begins and ends with a slash. */
  readonly basePath: string;
  readonly #host: string;
  readonly #publicUrl: URL | undefined;

  constructor(host: string, publicUrl: URL | undefined) {
    this.#host = host;
    this.#publicUrl = publicUrl;
    this.basePath = (publicUrl?.pathname ?? '/').replace(/\/*$/, '/');
  }

  /** The address at which this machine reaches the bridge. */
  localUrl(port: number): string {
    const host = { '0.0.0.0': '127.0.0.1', '::': '::1' }[this.#host] ?? this.#host;
    return `http://${host.includes(':') ? `[${host}]` : host}:${port}${this.basePath}`;
  }

  /** The address for the user's browser. */
  url(port: number): string {
    return this.#publicUrl ? this.#publicUrl.origin + this.basePath : this.localUrl(port);
  }

  /** A path as the routes know it, whether or not a proxy has taken the base path off. */
  routePath(path: string): string {
    return `${path}/`.startsWith(this.basePath) ? path.slice(this.basePath.length - 1) || '/' : path;
  }

  /** Why a request with these headers is refused, or undefined if it is not. */
  refusal(host: string | undefined, origin: string | undefined): string | undefined {
    // A foreign name that resolves to this machine is DNS rebinding. Any port will do, since SSH forwards change it.
    const name = hostnameOf(host);
    const known =
      name !== undefined &&
      (isLoopback(name) || name === this.#host || name === this.#publicUrl?.hostname.replace(/^\[|\]$/g, ''));
    if (!known) return 'This bridge is not known by that host name. Behind a proxy, start it with --public-url.';
    if (origin === undefined || origin === `http://${host}` || origin === this.#publicUrl?.origin) return undefined;
    return 'This bridge does not take requests from other origins.';
  }
}

export function isLoopback(name: string): boolean {
  return name === 'localhost' || name === '::1' || (isIPv4(name) && name.startsWith('127.'));
}

function hostnameOf(host: string | undefined): string | undefined {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(host ?? '') ?? [];
  return (bracketed ?? plain)?.toLowerCase();
}
