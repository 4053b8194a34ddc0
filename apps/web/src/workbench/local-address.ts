/** A place in an app on the bridge's machine. */
export interface LocalAddress {
  port: number;
  /** With its query and fragment. It begins with a slash. */
  path: string;
}

const LOOPBACK = /^(localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1?\])$/;

/** Where a link such as `http://localhost:5173/cart` leads. */
export function localAddress(href: string): LocalAddress | undefined {
  try {
    const { protocol, hostname, port, pathname, search, hash } = new URL(href);
    if (protocol !== 'http:' || !LOOPBACK.test(hostname) || port === '0') return undefined;
    return { port: Number(port || 80), path: pathname + search + hash };
  } catch {
    return undefined;
  }
}
