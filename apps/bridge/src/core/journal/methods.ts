import { type DraftSpec, noSuchSession, Refusal } from '@flybridge/protocol';
import type { JOURNAL_METHODS } from '@flybridge/protocol/methods';
import { findInSession, searchSessions } from '../../store/search.ts';
import type { Store } from '../../store/store.ts';
import type { Handlers } from './handlers.ts';
import type { Journal } from './journal.ts';
import { SessionFeed } from './session-feed.ts';
import { shortenForDisplay } from './shorten.ts';
import { TerminalFeed } from './terminal-feed.ts';

/** A session's or a replay's journal, which stays in memory until `signal` aborts. */
export type JournalOf = (id: string, signal: AbortSignal, draft?: DraftSpec) => Promise<Journal>;

export function journalMethods(store: Store, journalOf: JournalOf): Handlers<typeof JOURNAL_METHODS> {
  return {
    'session.attach': (params, { subscriptions }) =>
      subscriptions.start(`session ${params.sessionId}`, async (subscription) => {
        const { signal } = subscription;
        const journal = await journalOf(params.sessionId, signal, params.draft);
        const feed = new SessionFeed(journal, subscriptions.send, signal);
        subscription.feed = feed;
        await feed.start(store, params);
      }),
    'session.detach': ({ sessionId }, { subscriptions }) => subscriptions.end(`session ${sessionId}`),
    'terminal.attach': (params, { subscriptions }) =>
      subscriptions.start(`stream ${params.stream}`, async (subscription) => {
        const { signal } = subscription;
        const journal = await journalOf(params.sessionId, signal);
        subscription.feed = new TerminalFeed({ ...params, store, journal, send: subscriptions.send, signal });
      }),
    'terminal.detach': ({ stream }, { subscriptions }) => subscriptions.end(`stream ${stream}`),

    'session.find': ({ sessionId, query }) => findInSession(store, sessionId, query),
    'sessions.search': ({ query }) => searchSessions(store, query),
    async 'entries.window'({ sessionId, place }) {
      const view = await store.view(sessionId, place);
      if (!view) throw noSuchSession();
      const { seq, entries, hasOlder, hasNewer } = view;
      return { seq, entries, hasOlder, hasNewer };
    },
    'entries.prompt': ({ sessionId, side, entryId }) => store.nearestPrompt(sessionId, side, entryId),
    async 'entry.get'({ sessionId, entryId, abridge }) {
      const entry = await store.entry(sessionId, entryId);
      if (!entry) throw new Refusal('not-found', 'There is no such entry on this bridge.');
      return shortenForDisplay(entry, abridge);
    },
    'message.parts': async ({ sessionId, entryId }) =>
      (await store.messageParts(sessionId, entryId)).filter((entry) => entry.kind === 'message'),

    'blobs.add': ({ bytes }) => store.addBlob(bytes),
    'blobs.drop': ({ blobId }) => store.dropBlob(blobId),
    async 'blobs.get'({ blobId, usedBy }) {
      const isOffered = usedBy === undefined || (await store.usesBlob(usedBy, blobId));
      return (isOffered && (await store.blob(blobId))) || null;
    },
  };
}
