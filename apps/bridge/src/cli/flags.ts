import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { expandHome } from '../platform/files/folders.ts';
import { LOG_FORMATS, type LogFormat } from '../platform/log.ts';
import { DEFAULT_CONFIG_FILE, DEFAULT_DATA_FOLDER } from '../platform/user-folders.ts';
import { type Allowed, parseAllowed } from '../server/access/allow-list.ts';
import { CLIENT_AUTH_METHODS, type ClientAuthMethod } from '../server/access/oidc.ts';
import { checkRange } from '../server/access/reverse-proxies.ts';
import { parseWildcard } from '../server/preview/addresses.ts';

const DEFAULT_PORT = 4780;
const DEFAULT_SIGN_IN_DAYS = 30;

export interface Flags {
  agent?: string;
  config?: string;
  dataDir: string;
  traceDir?: string;
  port: number;
  host: string;
  publicUrl?: URL;
  /** Without its `*.`. */
  previewUrl?: URL;
  open: boolean;
  printLink: boolean;
  logFormat: LogFormat;
  tlsCert?: string;
  tlsKey?: string;
  acceptUnencryptedNetwork?: boolean;
  trustedProxy?: string[];
  allow?: Allowed[];
  signInDays: number;
  oidcIssuer?: URL;
  oidcClientId?: string;
  oidcClientSecretFile?: string;
  oidcClientAuth?: ClientAuthMethod;
  oidcScopes: string;
  oidcGroupsClaim: string;
  proxyUserHeader?: string;
  proxyEmailHeader?: string;
  proxyGroupsHeader?: string;
  proxySecretFile?: string;
  metricsTokenFile?: string;
}

export function addFlags(command: Command): Command {
  return command
    .option('--agent <command>', 'an id from the config or catalogue, or a command line; selected at start')
    .option('--config <file>', `the config file (default: "${DEFAULT_CONFIG_FILE}")`, fullPath)
    .option('--data-dir <dir>', 'where sessions and the secret are kept', fullPath, DEFAULT_DATA_FOLDER)
    .option('--port <n>', '0 takes any free port', port, DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--public-url <url>', 'the address behind a reverse proxy; its path is the base path', httpUrl)
    .option('--trace-dir <dir>', "record each session's messages to and from its agent", fullPath)
    .option('--no-open', "don't open a browser")
    .option('--no-print-link', "keep the link out of a service's log")
    .addOption(new Option('--log-format <format>', 'of standard error').choices(LOG_FORMATS).default('text'))
    .optionsGroup('On a network:')
    .option('--tls-cert <file>', 'serve HTTPS with this PEM certificate', fullPath)
    .option('--tls-key <file>', "the certificate's key", fullPath)
    .option(
      '--accept-unencrypted-network',
      'serve plain HTTP beyond loopback: whoever can read that network gets a shell',
    )
    .option(
      '--preview-url <wildcard>',
      'a wildcard address for apps, such as https://*.preview.example.com',
      wildcardUrl,
    )
    .option('--trusted-proxy <addresses>', 'addresses or ranges whose forwarded headers count', listOf(range))
    .option('--metrics-token-file <file>', 'holds a bearer token that reads /metrics and nothing else', fullPath)
    .optionsGroup('Signing in:')
    .option('--sign-in-days <n>', 'how long a sign-in lasts', days, DEFAULT_SIGN_IN_DAYS)
    .option(
      '--allow <who>',
      'subject:ID, email:ADDRESS or group:NAME; required with OpenID or a proxy',
      listOf(allowed),
    )
    .option('--oidc-issuer <url>', 'an OpenID provider', httpUrl)
    .option('--oidc-client-id <id>', "the bridge's id there")
    .option('--oidc-client-secret-file <file>', 'holds its secret, unless it is a public client', fullPath)
    .addOption(
      new Option('--oidc-client-auth <method>', 'how that secret is sent; by default, as suits the provider').choices(
        CLIENT_AUTH_METHODS,
      ),
    )
    .option('--oidc-scopes <scopes>', 'to ask for', 'openid email profile')
    .option('--oidc-groups-claim <name>', "the claim with a user's groups", 'groups')
    .option('--proxy-user-header <name>', "the header in which a proxy names the user's subject", headerName)
    .option('--proxy-email-header <name>', "the same for the user's e-mail address", headerName)
    .option('--proxy-groups-header <name>', "the same for the user's groups", headerName)
    .option(
      '--proxy-secret-file <file>',
      'holds the secret that the proxy sends as X-Flybridge-Proxy-Secret',
      fullPath,
    );
}

export function fullPath(value: string): string {
  return resolve(expandHome(value));
}

function port(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 65_535) return Number(value);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

function httpUrl(value: string): URL {
  if (/^https?:\/\//i.test(value) && URL.canParse(value)) return new URL(value);
  throw new InvalidArgumentError('It must be a whole URL that starts with http:// or https://.');
}

function wildcardUrl(value: string): URL {
  const url = parseWildcard(value);
  if (url) return url;
  throw new InvalidArgumentError('It must be a wildcard address with no path, such as https://*.preview.example.com.');
}

/** For a flag that may be repeated, and takes a list with commas. */
function listOf<T>(read: (item: string) => T): (value: string, earlier: T[] | undefined) => T[] {
  return (value, earlier = []) => [
    ...earlier,
    ...value
      .split(/[,\n]/)
      .map((item) => item.trim())
      .filter(Boolean)
      .map(read),
  ];
}

function range(value: string): string {
  try {
    checkRange(value);
    return value;
  } catch {
    throw new InvalidArgumentError(`${value} is neither an IP address nor a range such as 10.0.0.0/8.`);
  }
}

function allowed(value: string): Allowed {
  const parsed = parseAllowed(value);
  if (parsed) return parsed;
  throw new InvalidArgumentError(`Write ${value} as subject:ID, email:ADDRESS or group:NAME.`);
}

function days(value: string): number {
  if (Number(value) > 0 && Number(value) <= 400) return Number(value);
  throw new InvalidArgumentError('It must be above 0, and at most 400, for which browsers keep a cookie.');
}

function headerName(value: string): string {
  if (/^[\w-]+$/.test(value)) return value;
  throw new InvalidArgumentError('It must be the name of a header, such as X-Forwarded-Email.');
}
