import { type Dispatcher, EnvHttpProxyAgent, fetch, type RequestInit, type Response } from 'undici';
import { messageOf } from './errors.ts';
import { maskKeysIn } from './masking.ts';

let dispatcher: Dispatcher | undefined;

/**
 * `fetch` for every request to another server: it follows HTTP_PROXY, HTTPS_PROXY and NO_PROXY. It must not be used for
 * the bridge itself, since a proxy would see the secret. An error's message is its cause, as a clause.
 */
export async function outgoingFetch(url: string, init: RequestInit): Promise<Response> {
  dispatcher ??= new EnvHttpProxyAgent({
    httpProxy: proxyIn('HTTP_PROXY'),
    httpsProxy: proxyIn('HTTPS_PROXY'),
    noProxy: process.env.no_proxy || process.env.NO_PROXY,
    // Many proxies allow a tunnel only to port 443, so plain HTTP is sent as a plain request.
    proxyTunnel: false,
  });
  return fetch(url, { ...init, dispatcher }).catch((error: unknown) => {
    throw new Error(maskKeysIn(rootCauseOf(error)));
  });
}

/** As curl reads it: the lower-case name wins, and the scheme may be left out. */
function proxyIn(variable: string): string {
  const name = process.env[variable.toLowerCase()] ? variable.toLowerCase() : variable;
  const value = process.env[name]?.trim();
  if (!value) return '';
  // With undici, a SOCKS proxy always looks up the names, which is what curl's `socks5h` asks for.
  const url = value.includes('://') ? value.replace(/^socks5h:/i, 'socks5:') : `http://${value}`;
  if (/^(https?|socks5?):/i.test(url) && URL.canParse(url)) return url;
  // The value may hold a password.
  throw new Error(`${name} must be the URL of a proxy, such as http://proxy.example.com:3128`);
}

/** All that `fetch` itself says is "fetch failed". A host with several addresses has an error for each. */
function rootCauseOf(error: unknown): string {
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error instanceof Error && error.cause;
  return (cause instanceof Error && rootCauseOf(cause)) || messageOf(error);
}
