import { type Entry, type EntryId, type Excerpt, findIn, fold, type SearchHit } from '@flybridge/protocol';
import type { Sql } from './sql.ts';

/** Commits wait behind a search and behind indexing, so each works for no longer than about a frame at a time. */
const SLICE_MS = 15;
const KEYS_AT_ONCE = 500;
/** Enough on either side of a match to fill a line. */
const BEFORE_CHARACTERS = 40;
const AFTER_CHARACTERS = 120;

export interface SearchStep {
  sessionId?: string;
  /** Folded. An entry must have them all, and its hits are those of the first. */
  terms: string[];
  /** Where the last step ended. */
  before: number;
  /** How many more hits are wanted: in all, from one entry, and from one session. */
  room: { total: number; entry: number; session: number };
  /** The hits so far, by session. */
  taken: Map<string, number>;
}

interface Key {
  key: number;
  session_id: string;
  entry_id: EntryId;
}

type Read = (sessionId: string, id: EntryId) => { entry: Entry; text: string } | undefined;

/**
 * Full-text search. The index only knows which trigrams an entry has, and is brought up to date in the background. Every
 * candidate is checked against its text, and an entry that has changed since it was indexed is always a candidate. So a
 * search is exact, and a commit pays only for a flag.
 */
export class SearchTable {
  readonly #sql: Sql;
  readonly #read: Read;

  constructor(sql: Sql, read: Read) {
    this.#sql = sql;
    this.#read = read;
  }

  changed(sessionId: string, id: EntryId): void {
    const sql =
      'INSERT INTO search_keys (session_id, entry_id, stale) VALUES (?, ?, 1) ON CONFLICT DO UPDATE SET stale = 1 WHERE NOT stale';
    this.#sql.run(sql, sessionId, id);
  }

  /** Indexes some entries, and tells whether more are left. An open call stays stale, since its output still grows. */
  indexSome(): boolean {
    const deadline = performance.now() + SLICE_MS;
    const keys = this.#sql.all<Key>(
      `SELECT key, k.session_id, entry_id FROM search_keys k INDEXED BY stale_keys
         LEFT JOIN entries e ON e.session_id = k.session_id AND e.id = entry_id
         WHERE stale AND e.is_open IS NOT 1 ORDER BY key LIMIT ${KEYS_AT_ONCE}`,
    );
    for (const { key, session_id, entry_id } of keys) {
      if (performance.now() > deadline) return true;
      const text = fold(this.#read(session_id, entry_id)?.text ?? '');
      this.#sql.run('INSERT OR REPLACE INTO search_index (rowid, text) VALUES (?, ?)', key, text);
      this.#sql.run('UPDATE search_keys SET stale = 0 WHERE key = ?', key);
    }
    return keys.length === KEYS_AT_ONCE;
  }

  /** Searches on, from new to old. `before` is absent when nothing is left. */
  step(step: SearchStep): { hits: SearchHit[]; before?: number } {
    const { terms, room, taken } = step;
    const began = performance.now();
    const keys = this.#candidates(step);
    // The next step looks them up again, so a slice must be worth its lookup.
    const deadline = performance.now() + Math.max(SLICE_MS, performance.now() - began);
    const hits: SearchHit[] = [];
    for (const { key, session_id: sessionId, entry_id: entryId } of keys) {
      const count = taken.get(sessionId) ?? 0;
      const { entry, text = '' } = (count < room.session && this.#read(sessionId, entryId)) || {};
      const folded = fold(text);
      if (entry && entry.kind !== 'turn' && terms.every((term) => folded.includes(term))) {
        const source = entry.kind === 'message' ? entry.role : entry.kind;
        const found = findIn(text, terms[0] ?? '', room.entry).reverse();
        hits.push(...found.map((range) => ({ sessionId, entryId, source, excerpt: excerptOf(text, range) })));
        taken.set(sessionId, count + found.length);
      }
      if (hits.length >= room.total || performance.now() > deadline) return { hits, before: key };
    }
    return { hits, before: keys.length === KEYS_AT_ONCE ? keys.at(-1)?.key : undefined };
  }

  #candidates({ sessionId, terms, before }: SearchStep): Key[] {
    const scope = sessionId === undefined ? [] : [sessionId];
    const select = (from: string, key: string, ...values: string[]): Key[] =>
      this.#sql.all<Key>(
        `SELECT key, session_id, entry_id FROM ${from} AND ${key} < CAST(? AS INTEGER)
           ${scope.length > 0 ? 'AND session_id = ?' : ''} ORDER BY ${key} DESC LIMIT ${KEYS_AT_ONCE}`,
        ...values,
        before,
        ...scope,
      );
    const trigrams = terms.flatMap(trigramsOf);
    if (trigrams.length === 0) return select('search_keys WHERE true', 'key');
    const indexed = select(
      'search_index CROSS JOIN search_keys ON key = search_index.rowid WHERE search_index MATCH ? AND NOT stale',
      'search_index.rowid',
      trigrams.map((trigram) => `"${trigram.replaceAll('"', '""')}"`).join(' AND '),
    );
    const stale = select('search_keys INDEXED BY stale_keys WHERE stale', 'key');
    return [...indexed, ...stale].sort((a, b) => b.key - a.key).slice(0, KEYS_AT_ONCE);
  }
}

export function forgetSession(sql: Sql, sessionId: string): void {
  sql.run('DELETE FROM search_index WHERE rowid IN (SELECT key FROM search_keys WHERE session_id = ?)', sessionId);
}

function trigramsOf(term: string): string[] {
  const characters = [...term];
  return characters.slice(2).map((_, at) => characters.slice(at, at + 3).join(''));
}

function excerptOf(text: string, [start, end]: [number, number]): Excerpt {
  const from = Math.max(0, start - BEFORE_CHARACTERS);
  const before = text.slice(from, start);
  const line = before.lastIndexOf('\n') + 1;
  const plain = (piece: string): string => piece.replace(/\*\*|`|\p{Cs}/gu, '').replace(/\s+/g, ' ');
  return {
    before: (from > 0 && line === 0 ? '…' : '') + plain(before.slice(line)).trimStart(),
    match: plain(text.slice(start, end)),
    after: plain(text.slice(end, end + AFTER_CHARACTERS)).trimEnd(),
  };
}
