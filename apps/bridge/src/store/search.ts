import { fold, type SearchHit, type SearchResult } from '@flybridge/protocol';
import type { SearchStep } from './search-table.ts';
import type { Store } from './store.ts';

/** A few of each session, so that one long session does not hide the others. */
const EVERYWHERE = { total: 60, entry: 1, session: 3 };
/** More than anyone steps through. */
const MAX_FOUND = 1_000;
/** Only a query of one or two characters, or a store that is not indexed yet, takes this long. */
const TIMEOUT_MS = { everywhere: 1_500, session: 10_000 };

/** The entries of any session that have all of the query's words. Quotes make a phrase. */
export function searchSessions(store: Store, query: string): Promise<SearchResult> {
  const terms = [...query.matchAll(/["“]([^"”]+)["”]|\S+/g)].map(([word, phrase]) => fold(phrase ?? word));
  // The longest says most, so it is the one that is shown.
  terms.sort((a, b) => b.length - a.length);
  return search(store, { terms, room: EVERYWHERE }, TIMEOUT_MS.everywhere);
}

/** Each place in one session that has the query as it is written. */
export function findInSession(store: Store, sessionId: string, query: string): Promise<SearchResult> {
  const room = { total: MAX_FOUND, entry: MAX_FOUND, session: MAX_FOUND };
  return search(store, { sessionId, terms: [fold(query)], room }, TIMEOUT_MS.session);
}

async function search(
  store: Store,
  { sessionId, terms: all, room }: Pick<SearchStep, 'sessionId' | 'terms' | 'room'>,
  timeoutMs: number,
): Promise<SearchResult> {
  const terms = all.filter((term) => term.trim());
  const deadline = performance.now() + timeoutMs;
  const hits: SearchHit[] = [];
  const taken = new Map<string, number>();
  let before = terms.length > 0 ? Number.MAX_SAFE_INTEGER : undefined;
  while (before !== undefined && hits.length < room.total && performance.now() < deadline) {
    const step = { sessionId, terms, before, taken, room: { ...room, total: room.total - hits.length } };
    const found = await store.searchStep(step);
    for (const hit of found.hits) taken.set(hit.sessionId, (taken.get(hit.sessionId) ?? 0) + 1);
    hits.push(...found.hits);
    before = found.before;
  }
  return { hits: hits.slice(0, room.total), more: before !== undefined };
}
