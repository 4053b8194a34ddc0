import type { Entry } from '@flybridge/protocol';
import type { Store } from '../../store/store.ts';

/** A session's entries with their whole bodies, read a few at a time so that a long one takes little memory. */
export async function* allEntries(store: Store, sessionId: string, afterId = 0): AsyncGenerator<Entry> {
  for (let after = afterId; ; ) {
    const entries = await store.entriesAfter(sessionId, after);
    const last = entries.at(-1);
    if (!last) return;
    yield* entries;
    after = last.id;
  }
}
