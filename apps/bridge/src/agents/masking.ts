import { unescape as unescapeUrl } from 'node:querystring';
import type { McpServer } from '@flybridge/acp';
import type { Environment } from './environment.ts';

/** A shorter one would match ordinary words. */
export const MIN_SECRET_CHARACTERS = 8;

/** A header this long is taken for a key, whatever its name. */
const LONG_HEADER_CHARACTERS = 16;

const SECRET_NAME = /KEY|TOKEN|SECRET|PASSW|PASSPHRASE|AUTHORIZATION|COOKIE/i;

/** These also name what is no secret, such as SSH_AUTH_SOCK and AUTH_TYPE, so the two tests below have a say. */
const LIKELY_NAME = /(?<!BY|ASK)PASS(?![a-z])|(?<![a-z])PAT(?![a-z])|AUTH(?!OR)|CREDENTIAL|CREDS/i;
const SETTING_NAME = /(TYPE|METHOD|MODE|URL|USER|USERNAME)$/i;
const PATH = /^(~|\.\.?|[a-z]:|\/[\w.-]+)[/\\][\w.@ /\\-]+$/i;

/** Their values are long, and are ordinary words of other messages. */
const PLAIN_HEADER = /^(accept|content-type)$/i;

/** The groups are what stands before the user, the user, and the password. */
export const URL_PASSWORD = /(:\/\/)([^\s:/@"']*):([^\s/"]+)(?=@)/g;

/** What must not be shown of one variable's value: all of it, to judge by its name, and the password of any URL in it. */
export function secretsOfVariable(name: string, value: string): string[] {
  const isKey = SECRET_NAME.test(name) || (LIKELY_NAME.test(name) && !SETTING_NAME.test(name) && !PATH.test(value));
  const passwords = [...value.matchAll(URL_PASSWORD)].flatMap(([, , user, password = '']) =>
    password.length < MIN_SECRET_CHARACTERS ? `${user}:${password}` : [password, unescapeUrl(password)],
  );
  return [...(isKey ? [withoutScheme(value)] : []), ...passwords].filter(
    ({ length }) => length >= MIN_SECRET_CHARACTERS,
  );
}

export function secretsOfHeader(name: string, value: string): string[] {
  const isLong = value.length >= LONG_HEADER_CHARACTERS && !PLAIN_HEADER.test(name);
  return [...(isLong ? [withoutScheme(value)] : []), ...secretsOfVariable(name, value)];
}

export function secretsIn(env: Environment): string[] {
  return Object.entries(env).flatMap(([name, value = '']) => secretsOfVariable(name, value));
}

export function secretsOfServers(servers: readonly McpServer[]): string[] {
  return servers.flatMap((server) => [
    ...('env' in server ? server.env : []).flatMap(({ name, value }) => secretsOfVariable(name, value)),
    ...('headers' in server ? server.headers : []).flatMap(({ name, value }) => secretsOfHeader(name, value)),
    ...('url' in server ? secretsOfVariable('', server.url) : []),
  ]);
}

/** A token is often quoted without its "Bearer". */
function withoutScheme(credentials: string): string {
  return credentials.replace(/^(Bearer|Basic) /i, '');
}

export function mask(text: string, secrets: readonly string[]): string {
  return secrets.reduce((masked, secret) => masked.replaceAll(secret, '••••'), text);
}
