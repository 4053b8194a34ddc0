import type { Entry, EntryId } from './entry.ts';
import type { SessionState } from './session.ts';

/** All that can happen to a session. */
export type Change =
  | { op: 'put'; entry: Entry }
  | { op: 'append'; id: EntryId; text: string }
  | { op: 'remove'; id: EntryId }
  /** An absent field is unchanged; null clears one. */
  | { op: 'patch'; session: Partial<SessionState> };

/** Changes that were committed together. Each has a number, and `seq` is that of the last. */
export interface Batch {
  seq: number;
  changes: Change[];
}

/** Consecutive entries of a session, in order. */
export interface EntryWindow {
  entries: Entry[];
  hasOlder: boolean;
  hasNewer: boolean;
}

/** Which entries to load: the newest, or those before, after or around one. */
export type WindowPlace = { at: 'end' } | { at: 'before' | 'after' | 'around'; id: EntryId };

/** A session as it stood after change number `seq`, with a window of its entries. */
export interface SessionView extends EntryWindow {
  seq: number;
  session: SessionState;
}
