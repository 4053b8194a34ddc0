import * as z from 'zod';
import type { EntryWindow } from '../change.ts';
import type { Entry, EntryId, MessageEntry } from '../entry.ts';
import type { SearchResult } from '../search.ts';
import { command, nothing, repeatable, returns } from './declare.ts';
import { draft } from './drafts.ts';
import { bytes, count, entryId, id, inSession, query } from './params.ts';

const place = z.union([
  z.strictObject({ at: z.literal('end') }),
  z.strictObject({ at: z.enum(['before', 'after', 'around']), id: entryId }),
]);

/** Reading and following what is stored of a session or a replay. */
export const JOURNAL_METHODS = {
  'session.attach': repeatable({
    params: inSession.extend({ draft: draft.optional(), seq: count.optional(), place }),
    result: nothing,
    access: 'viewer',
  }),
  'session.detach': repeatable({ params: inSession, result: nothing, access: 'viewer' }),
  /** A hit for each occurrence. */
  'session.find': repeatable({
    params: inSession.extend({ query }),
    result: returns<SearchResult>(),
    access: 'viewer',
  }),
  'sessions.search': repeatable({
    params: z.strictObject({ query }),
    result: returns<SearchResult>(),
    access: 'device',
  }),
  'entries.window': repeatable({
    params: inSession.extend({ place }),
    result: returns<EntryWindow & { seq: number }>(),
    access: 'viewer',
  }),
  /** The nearest prompt on one side of an entry. */
  'entries.prompt': repeatable({
    params: inSession.extend({ side: z.enum(['before', 'after']), entryId }),
    result: returns<EntryId | null>(),
    access: 'viewer',
  }),
  'entry.get': repeatable({ params: inSession.extend({ entryId }), result: returns<Entry>(), access: 'viewer' }),
  'message.parts': repeatable({
    params: inSession.extend({ entryId }),
    result: returns<MessageEntry[]>(),
    access: 'viewer',
  }),
  'terminal.attach': repeatable({
    params: inSession.extend({ terminalId: id, stream: z.uint32(), offset: count }),
    result: nothing,
    access: 'viewer',
  }),
  'terminal.detach': repeatable({ params: z.strictObject({ stream: z.uint32() }), result: nothing, access: 'viewer' }),
  /** Returns the blob's id. */
  'blobs.add': command({
    params: z.strictObject({ bytes }),
    result: returns<string>(),
    access: 'server',
    outbox: 'page',
    stale: [],
  }),
  /** With `usedBy`, only a blob of that session. */
  'blobs.get': repeatable({
    params: z.strictObject({ blobId: z.string(), usedBy: id.optional() }),
    result: returns<Uint8Array | null>(),
    access: 'server',
  }),
};
