import { MASK } from '@flybridge/protocol';
import { isRecord } from './json.ts';

/** Logs and traces are made to be passed on, so they don't say whose account an agent uses, or how much of it is left. */

const KEYS = /"(?:accounts|authStatus|pools|(?:_claude\\?\/)?rateLimit)"\s*:/;
/** They tell the kind of account, which helps to find a fault. */
const HARMLESS = new Set(['label', 'kind']);

/** If it says no, `withoutAccountDetails` would change nothing. */
export function mayHaveAccountDetails(line: string): boolean {
  return KEYS.test(line);
}

/** It goes by shape, since a reply names no method and a proxy wraps what it passes on. The copy still fits the schema. */
export function withoutAccountDetails(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutAccountDetails);
  if (!isRecord(value)) return value;
  const shown = (key: string, member: unknown): unknown => {
    if (key === 'authStatus' || (key === 'accounts' && 'state' in value)) return masked(member);
    if (key === 'pools' && Array.isArray(member) && member.some((pool) => 'poolId' in Object(pool))) return [];
    if (/^(_claude\/)?rateLimit$/.test(key) && isRecord(member) && 'status' in member) return MASK;
    return withoutAccountDetails(member);
  };
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, shown(key, member)]));
}

function masked(value: unknown, key = ''): unknown {
  if (typeof value === 'string') return HARMLESS.has(key) && !value.includes('@') ? value : MASK;
  if (Array.isArray(value)) return value.map((item) => masked(item));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, masked(member, name)]));
}
