import type { Config } from '../../../config/config.ts';
import {
  type Secret,
  secretsOfArguments,
  secretsOfHeader,
  secretsOfText,
  secretsOfVariable,
} from '../../../platform/secrets.ts';
import { isRecord } from './json.ts';

/** All of the config counts, since any agent can read the file and quote it. */
export function secretsOfConfig({ agents, extras, written }: Config): Secret[] {
  return secretsWithin([extras, agents, written]);
}

/** The keys of the agents, proxies and MCP servers in `value`, in the config's form or in ACP's. */
export function secretsWithin(value: unknown, key = ''): Secret[] {
  if (typeof value === 'string') return /command$|url$/i.test(key) ? secretsOfText(value) : [];
  if (key === 'env' || key === 'environment')
    return pairsOf(value).flatMap(([name, text]) => secretsOfVariable(name, text));
  if (key === 'headers') return pairsOf(value).flatMap(([name, text]) => secretsOfHeader(name, text));
  const isWords = key === 'args' || key === 'command';
  if (Array.isArray(value))
    return isWords ? secretsOfArguments(value.map(String)) : value.flatMap((item) => secretsWithin(item));
  return isRecord(value) ? Object.entries(value).flatMap(([name, member]) => secretsWithin(member, name)) : [];
}

function pairsOf(holder: unknown): [name: string, value: string][] {
  const pairs = Array.isArray(holder)
    ? holder.filter(isRecord).map(({ name, value }) => [name, value])
    : Object.entries(isRecord(holder) ? holder : {});
  return pairs.map(([name, value]) => [String(name), String(value ?? '')]);
}
