import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import { newToken } from '../../platform/tokens.ts';

/** What changes in the headers on their way to an app, and back. */

export const SCRIPT_PATH = '/__flybridge/frame.js';

/** Where one browser sees an app. */
export interface View {
  origin: string;
  pageOrigin: string;
  /** A browser then keeps only partitioned cookies in the frame. */
  isCrossSite: boolean;
  /** The app's own. */
  port: number;
}

const HOP_BY_HOP = /^(connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|expect)$/;
/** Ours, and what a reverse proxy tells us. To the app, the browser is on its own machine. */
const NOT_FOR_THE_APP = /^(x-flybridge-.*|x-forwarded-.*|x-auth-request-.*|x-real-ip|forwarded)$/;
/** These would keep the app out of its frame, reach beyond its origin, or give orders to a reverse proxy. */
const NOT_FROM_THE_APP =
  /^(x-frame-options|clear-site-data|strict-transport-security|alt-svc|x-accel-.*|(.*-)?cdn-cache-control|surrogate-control)$/;
/** The sign-in of any bridge on this host, and the passes of previews. */
const OUR_COOKIE = /^\s*=?\s*flybridge-/i;

const without = (headers: IncomingHttpHeaders, isDropped: (name: string) => boolean): IncomingHttpHeaders =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.test(name) && !isDropped(name)));

/** The request as it would be from a browser at `localhost`. `identityHeaders` are in lower case. */
export function headersForApp(given: IncomingHttpHeaders, view: View, identityHeaders: string[]): OutgoingHttpHeaders {
  const { cookie, origin, referer, ...rest } = given;
  const host = `localhost:${view.port}`;
  const changed = {
    cookie: cookie
      ?.split(';')
      .filter((pair) => !OUR_COOKIE.test(pair))
      .join(';')
      .trim(),
    origin: origin === view.origin ? `http://${host}` : origin,
    referer: referer?.startsWith(`${view.origin}/`) && `http://${host}${referer.slice(view.origin.length)}`,
    // Node sends the body of a GET or DELETE unframed unless it is told.
    'transfer-encoding': given['transfer-encoding'] && 'chunked',
  };
  return {
    ...without(rest, (name) => NOT_FOR_THE_APP.test(name) || identityHeaders.includes(name)),
    ...Object.fromEntries(Object.entries(changed).filter(([, value]) => value)),
    host,
  };
}

/** `nonce` is the one with which the app's content security policy admits our script. */
export function headersForBrowser(
  given: IncomingHttpHeaders,
  view: View,
): { headers: OutgoingHttpHeaders; nonce: string } {
  const headers: OutgoingHttpHeaders = without(given, (name) => NOT_FROM_THE_APP.test(name));
  const { location, 'set-cookie': cookies, 'cache-control': caching = '' } = given;
  const own = new RegExp(
    `^(https?:)?//(localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0|\\[::1?\\]):${view.port}(?=[/?#]|$)`,
    'i',
  );
  if (location) headers.location = location.replace(own, view.origin);
  if (cookies)
    headers['set-cookie'] = cookies.filter((one) => !OUR_COOKIE.test(one)).map((one) => appCookie(one, view));
  headers['cache-control'] = cachingFor(caching);

  const policies = String(given['content-security-policy'] ?? '').split(',');
  const nonce = /'nonce-([\w+/=-]+)'/.exec(policies.join())?.[1] ?? newToken();
  headers['content-security-policy'] = [
    ...policies.map((policy) => appPolicy(policy, view, nonce)).filter(Boolean),
    `frame-ancestors 'self' ${ancestorOf(view)}`,
  ].join(', ');
  return { headers, nonce };
}

/**
 * A cache in front of the bridge must not answer a stranger. The browser must ask again for whatever the agent may have
 * edited: it would keep a file that has only a `Last-Modified` for a tenth of that file's age.
 */
function cachingFor(given: string): string {
  const parts = given.toLowerCase().split(/\s*,\s*/);
  if (parts.includes('no-store')) return 'private, no-store';
  const age = parts.includes('immutable') && parts.find((part) => part.startsWith('max-age='));
  return age ? `private, ${age}, immutable` : 'private, no-cache';
}

/** A policy can't name an IPv6 address. The partitioned pass then keeps other sites' frames out. */
function ancestorOf({ pageOrigin }: View): string {
  return pageOrigin.includes('[') ? '*' : pageOrigin;
}

export const CROSS_SITE_COOKIE = 'SameSite=None; Secure; Partitioned';

function appCookie(cookie: string, { isCrossSite }: View): string {
  const [pair, ...attributes] = cookie.split(';');
  const dropped = isCrossSite ? /^\s*(domain|samesite|secure|partitioned)\s*(=|$)/i : /^\s*domain\s*=/i;
  const kept = [pair, ...attributes.filter((attribute) => !dropped.test(attribute))].join(';');
  return isCrossSite ? `${kept}; ${CROSS_SITE_COOKIE}` : kept;
}

/** The app's policy without `frame-ancestors`, and with room for our script and nothing else. */
function appPolicy(policy: string, { origin }: View, nonce: string): string {
  const directives = policy
    .split(';')
    .map((directive) => directive.trim().split(/\s+/))
    .filter(([name]) => name && name.toLowerCase() !== 'frame-ancestors');
  const scripts = ['script-src-elem', 'script-src', 'default-src']
    .map((wanted) => directives.find(([name]) => name?.toLowerCase() === wanted))
    .find(Boolean);
  if (scripts && !scripts.includes(`'nonce-${nonce}'`)) {
    // A nonce would turn 'unsafe-inline' off, and 'strict-dynamic' ignores addresses.
    const ours = scripts.includes("'strict-dynamic'") ? `'nonce-${nonce}'` : origin + SCRIPT_PATH;
    scripts.splice(0, scripts.length, ...scripts.filter((source) => source !== "'none'"), ours);
  }
  return directives.map((directive) => directive.join(' ')).join('; ');
}
