import type { McpServer } from '@flybridge/acp';
import type { Environment } from './environment.ts';

/** A shorter one would match ordinary words. */
export const MIN_SECRET_CHARACTERS = 8;

export const SECRET_NAME = /KEY|TOKEN|SECRET|PASSWORD|AUTHORIZATION|COOKIE/i;

/** The values that are keys, to judge by their names. */
export function secretsIn(env: Environment): string[] {
  return Object.entries(env).flatMap(([name, value = '']) =>
    SECRET_NAME.test(name) && value.length >= MIN_SECRET_CHARACTERS ? [value] : [],
  );
}

/** Those in the variables and headers of MCP servers. A token is often quoted without its "Bearer". */
export function secretsOfServers(servers: readonly McpServer[]): string[] {
  return servers
    .flatMap((server) => ('env' in server ? server.env : 'headers' in server ? server.headers : []))
    .flatMap(({ name, value }) => secretsIn({ [name]: withoutScheme(value) }));
}

export function withoutScheme(credentials: string): string {
  return credentials.replace(/^(Bearer|Basic) /i, '');
}

export function mask(text: string, secrets: readonly string[]): string {
  return secrets.reduce((masked, secret) => masked.replaceAll(secret, '••••'), text);
}
