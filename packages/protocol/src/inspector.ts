/** A session's wire log, as the Inspector sees it. */

import type { EntryId } from './entry.ts';

/** Several screens of rows. */
export const LOG_PAGE_ROWS = 200;

/** What stands in the log for a secret. */
export const MASK = '••••';

export type MessageKind = 'request' | 'notification' | 'result' | 'error';

/** `noise` is a line on standard output that is no message. `start` and `end` are those of the agent's processes. */
export type LogKind = MessageKind | 'stderr' | 'noise' | 'start' | 'end';

export interface LogRow {
  /** Its place in the log. No other row has it, even after a restart of the bridge. */
  seq: number;
  /** In milliseconds since the epoch. */
  at: number;
  kind: LogKind;
  /** Flybridge, the proxies, and the agent. `from` and `to` are positions in this list. */
  parties: readonly string[];
  from: number;
  to: number;
  /** For a reply, that of its request. For a message in a proxy's envelope, the inner one. */
  method?: string;
  /** The JSON-RPC id, as JSON. */
  id?: string;
  /** A few words of its content. For an `end`, its cause if that is known. */
  gist: string;
  /** In characters, before any cut. */
  size: number;
  /** How a request has fared. It is `unanswered` once the agent has gone. */
  outcome?: 'open' | 'answered' | 'failed' | 'unanswered';
  /** From a request to its reply, on both. */
  latencyMs?: number;
  /** The reply of a request, or the request of a reply. */
  partner?: number;
  /** The entry of the conversation that it concerns. */
  entryId?: EntryId;
  /** How many ways it and its copy break the schema, once they have been checked. */
  violations?: number;
  /** In a chain: it is the conductor's delivery of a message that has a row of its own. */
  delivery?: boolean;
  /** A request that its sender, a proxy, got with other params. */
  changed?: boolean;
  /** A message that the user wrote. It is `cancelled` once they have withdrawn it. */
  byHand?: 'sent' | 'cancelled';
}

export interface LogPage {
  rows: LogRow[];
  /** The position of the first of `rows` among all that match. */
  offset: number;
  matching: number;
  /** How many rows there are without a filter. */
  total: number;
  /** How many lines the log has let go to stay within its limits. */
  dropped: number;
  /** The newest line's `seq`, whether or not it matches. */
  lastSeq: number;
  /** Those of the latest start. */
  parties: readonly string[];
}

export interface Violation {
  /** The keys that lead from the message to the value at fault. */
  path: (string | number)[];
  /** What is wrong with that value, as the rest of a sentence that begins with its path. */
  problem: string;
}

export interface Verdict {
  /** `older` methods are in use, but in no schema. An `unknown` method is a violation, and `unchecked` has its reason in `note`. */
  stability: 'stable' | 'unstable' | 'extension' | 'older' | 'unknown' | 'unchecked';
  version: 1 | 2;
  /** The schema's name for what it was checked against. */
  definition?: string;
  note?: string;
  violations: Violation[];
}

/** One line as it was on one wire. */
export interface LogLine {
  row: LogRow;
  text: string;
  masked: boolean;
  cut: boolean;
  /** It is inside a `proxy/successor`. */
  wrapped: boolean;
  verdict?: Verdict;
}

/** A row with all that belongs to it. Each list has the line as it was sent and then, in a chain, as it was delivered. */
export interface LogExchange {
  lines: LogLine[];
  partner: LogLine[];
}

/** `params.update.content[0].text` */
export function pathText(path: Violation['path']): string {
  const steps = path.map((key) =>
    typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return steps.join('').replace(/^\./, '');
}

/** The words of a search. A row must have all that are `wanted`, and none of those that were typed after a minus. */
export function searchTerms(query: string): { wanted: string[]; unwanted: string[] } {
  const words = query.split(/\s+/).filter((word) => word !== '' && word !== '-');
  return {
    wanted: words.filter((word) => !word.startsWith('-')),
    unwanted: words.filter((word) => word.startsWith('-')).map((word) => word.slice(1)),
  };
}

/** Matches any of these texts as it is written. */
export function anyOfPattern(texts: readonly string[]): string {
  return texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|');
}
