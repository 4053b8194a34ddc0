import { Refusal } from '@flybridge/protocol';
import { getDomain } from 'tldts';
import { hostnameOf, isLoopback, type Site } from '../site.ts';

/** Where an app is shown. It is never the page's origin. */

/** The first part of a preview's host name. No other name is taken for one, so a wildcard may cover the page's too. */
const LABEL = /^(p[\da-f]{24})\.(.+)$/;

export type Placement = { hasFallback: boolean; advice: string } & (
  | { kind: 'name'; origin: string; isCrossSite: boolean }
  /** A port of the page's host, which the bridge opens for this app. */
  | { kind: 'port' }
);

const NEEDS_WILDCARD =
  'Start the bridge with --preview-url and a wildcard name that leads to it, such as https://*.preview.example.com.';

/** Reads `https://*.preview.example.com`, and returns the address without `*.`. */
export function parseWildcard(value: string): URL | undefined {
  const [, scheme, rest] = /^(https?:\/\/)\*\.([a-z\d-]+(?:\.[a-z\d-]+)*(?::\d+)?)\/?$/i.exec(value) ?? [];
  return scheme && URL.canParse(`${scheme}p.${rest}`) && URL.canParse(scheme + rest)
    ? new URL(scheme + rest)
    : undefined;
}

/** The label of the preview that a request's host names, if it names one. */
export function labelIn(host: string | undefined, wildcard: URL | undefined): string | undefined {
  const [, label, domain] = LABEL.exec(hostnameOf(host) ?? '') ?? [];
  return domain === 'localhost' || domain === wildcard?.hostname ? label : undefined;
}

/** Throws a Refusal that says what to set, if a page at this address can have no preview. */
export function placeApp(label: string, page: URL, site: Site, ownPort: boolean): Placement {
  const { wildcard } = site;
  const pagePort = Number(page.port || (page.protocol === 'https:' ? 443 : 80));
  const isDirect = pagePort === site.port && page.protocol === new URL(site.localUrl).protocol;
  // A content security policy can't name an IPv6 address.
  const canHavePort = isDirect && !page.hostname.startsWith('[');
  const isLocal = page.protocol === 'http:' && isLoopback(hostnameOf(page.host) ?? '');

  const takesWildcard = wildcard && (!isLocal || site.publicUrl?.startsWith(`${page.origin}/`));

  if (isLocal && !takesWildcard && !(ownPort && canHavePort)) {
    const advice = `This browser must resolve names under .localhost and keep cookies in a frame, as Chrome and Firefox do. Or try Open in a tab. Behind a reverse proxy: ${NEEDS_WILDCARD}`;
    const origin = `http://${label}.localhost${page.port && `:${page.port}`}`;
    return { kind: 'name', origin, isCrossSite: true, hasFallback: canHavePort, advice };
  }
  if (takesWildcard) {
    const siteOf = ({ protocol, hostname }: URL): string =>
      protocol + (getDomain(hostname, { allowPrivateDomains: true }) ?? hostname);
    const url = new URL(`${wildcard.protocol}//${label}.${wildcard.host}`);
    const advice = `Check that *.${wildcard.hostname} resolves, has a certificate, and is passed to the bridge with its Host header.`;
    return { kind: 'name', origin: url.origin, isCrossSite: siteOf(url) !== siteOf(page), hasFallback: false, advice };
  }
  if (!canHavePort) throw new Refusal('conflict', `An app needs a host name of its own here. ${NEEDS_WILDCARD}`);
  const advice = `The app is on another port of ${page.hostname}, which a firewall or an SSH forward may not pass. ${NEEDS_WILDCARD}`;
  return { kind: 'port', hasFallback: false, advice };
}

/** The sources of `frame-src` for a page that was asked for under this host. */
export function frameSources(host: string | undefined, { wildcard, localUrl }: Site): string {
  const name = hostnameOf(host);
  return [
    'http://*.localhost:*',
    wildcard && `${wildcard.protocol}//*.${wildcard.host}`,
    name && !name.includes(':') && `${new URL(localUrl).protocol}//${name}:*`,
  ]
    .filter(Boolean)
    .join(' ');
}
