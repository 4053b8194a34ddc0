import { readFileSync } from 'node:fs';
import { messageOf, UserError } from '../platform/errors.ts';
import { toText } from '../platform/files/to-text.ts';
import { log } from '../platform/log.ts';
import type { OidcOptions } from '../server/access/oidc.ts';
import { Certificate } from '../server/certificate.ts';
import type { ServerOptions } from '../server/server.ts';
import { isLoopback, Site } from '../server/site.ts';
import type { Flags } from './flags.ts';
import { takeVariable, variableFor } from './variables.ts';

/** Too many to guess, even at the rate of the routes that have no limit. */
const MIN_TOKEN_CHARACTERS = 32;

/** A secret is no flag's value, since every user of a machine can read a command line. */
const given = Object.fromEntries(
  ['--oidc-client-secret', '--proxy-secret', '--metrics-token'].map((flag) => [flag, takeVariable(variableFor(flag))]),
);

function secretOf(flag: string, file: string | undefined, minLength: number): string | undefined {
  let text = given[flag];
  try {
    if (file !== undefined) text = toText(readFileSync(file));
  } catch (error) {
    throw new UserError(`Can't read ${flag}-file ${file}: ${messageOf(error)}.`);
  }
  if (text === undefined || text.trim().length >= minLength) return text?.trim();
  throw new UserError(
    `${file ?? variableFor(flag)} must hold a secret${minLength > 1 ? ` of at least ${minLength} characters, such as \`openssl rand -hex 32\` makes` : ''}.`,
  );
}

function isOnLoopback({ hostname }: URL): boolean {
  return isLoopback(hostname.replace(/^\[|\]$/g, ''));
}

function oidcOf({
  oidcIssuer: issuer,
  oidcClientId: clientId,
  oidcClientSecretFile,
  oidcClientAuth: clientAuth,
  oidcScopes,
  oidcGroupsClaim,
}: Flags): OidcOptions | undefined {
  if (!issuer && !clientId) return undefined;
  if (!issuer || !clientId) throw new UserError('OpenID Connect needs both --oidc-issuer and --oidc-client-id.');
  if (issuer.protocol !== 'https:' && !isOnLoopback(issuer)) throw new UserError('--oidc-issuer must be an https URL.');
  const scopes = [...new Set(['openid', ...oidcScopes.split(/[\s,]+/).filter(Boolean)])].join(' ');
  return {
    issuer,
    clientId,
    clientSecret: secretOf('--oidc-client-secret', oidcClientSecretFile, 1),
    clientAuth,
    scopes,
    groupsClaim: oidcGroupsClaim,
  };
}

/** The server's options. Flags that would let in more than was meant are refused here, before anything starts. */
export function hostingOf(flags: Flags): ServerOptions {
  const { host, port, publicUrl, tlsCert, tlsKey, allow = [], trustedProxy: trusted = [] } = flags;
  const { proxyUserHeader: userHeader, proxyEmailHeader: emailHeader, proxyGroupsHeader: groupsHeader } = flags;
  const oidc = oidcOf(flags);
  const secret = secretOf('--proxy-secret', flags.proxySecretFile, MIN_TOKEN_CHARACTERS);
  const vouches = Boolean(userHeader ?? emailHeader);
  const unmatched = allow.find(({ kind }) => !{ subject: userHeader, email: emailHeader, group: groupsHeader }[kind]);
  const isEncrypted = tlsCert !== undefined || publicUrl?.protocol === 'https:';
  const problems = {
    'TLS needs both --tls-cert and --tls-key.': !tlsCert !== !tlsKey,
    [`--host ${host} would send the secret over the network unencrypted. Forward the port with SSH, give --tls-cert and --tls-key, or put an HTTPS proxy in front and give its address as --public-url. On a network that you trust, --accept-unencrypted-network allows it.`]:
      !isLoopback(host) && !isEncrypted && !flags.acceptUnencryptedNetwork,
    '--preview-url must start with https://, since a page that came by HTTPS can’t show a frame that does not.':
      isEncrypted && flags.previewUrl?.protocol === 'http:',
    'OpenID Connect on a network needs --public-url, to which the provider sends the user back.':
      oidc && !publicUrl && !isLoopback(host),
    'Whoever signs in gets a shell, so say who may with --allow subject:ID, email:ADDRESS or group:NAME.':
      (oidc || vouches) && allow.length === 0,
    'Anyone can write a header. Give --proxy-secret-file or --trusted-proxy, so that only your proxy is believed.':
      vouches && !secret && trusted.length === 0,
    "The proxy's secret and groups need --proxy-user-header or --proxy-email-header.":
      !vouches && (secret || groupsHeader),
    [`No header can match --allow ${unmatched?.kind}:${unmatched?.value}. Name one with --proxy-${unmatched?.kind === 'email' ? 'email' : unmatched?.kind === 'group' ? 'groups' : 'user'}-header.`]:
      vouches && !oidc && unmatched,
    '--allow holds for OpenID Connect or a proxy’s headers, and neither is set up. The link would let in whoever has it.':
      allow.length > 0 && !oidc && !vouches,
  };
  const problem = Object.entries(problems).find(([, holds]) => holds)?.[0];
  if (problem) throw new UserError(problem);
  if (!isEncrypted && (!isLoopback(host) || (publicUrl && !isOnLoopback(publicUrl))))
    log.warn('This bridge is reached without encryption. Whoever can read that network gets a shell.');
  if (tlsCert && publicUrl?.protocol === 'http:')
    log.warn('The bridge serves HTTPS, but --public-url starts with http://.');
  return {
    port,
    site: new Site(host, publicUrl, tlsCert && tlsKey ? new Certificate(tlsCert, tlsKey) : undefined, flags.previewUrl),
    proxies: { trusted, secret, userHeader, emailHeader, groupsHeader },
    oidc,
    metricsToken: secretOf('--metrics-token', flags.metricsTokenFile, MIN_TOKEN_CHARACTERS),
  };
}
