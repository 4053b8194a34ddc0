import * as z from 'zod';
import { anyEntry, message } from '../entry-schema.ts';
import { entryWindow, searchResult } from '../shapes/feeds.ts';
import { command, nothing, repeatable } from './declare.ts';
import { draft } from './drafts.ts';
import { abridge, anyBytes, bytes, count, entryId, id, inSession, query } from './params.ts';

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
    result: searchResult,
    access: 'viewer',
  }),
  'sessions.search': repeatable({
    params: z.strictObject({ query }),
    result: searchResult,
    access: 'device',
  }),
  'entries.window': repeatable({
    params: inSession.extend({ place }),
    result: entryWindow,
    access: 'viewer',
  }),
  /** The nearest prompt on one side of an entry. */
  'entries.prompt': repeatable({
    params: inSession.extend({ side: z.enum(['before', 'after']), entryId }),
    result: entryId.nullable(),
    access: 'viewer',
  }),
  'entry.get': repeatable({ params: inSession.extend({ entryId, abridge }), result: anyEntry, access: 'viewer' }),
  'message.parts': repeatable({
    params: inSession.extend({ entryId }),
    result: z.array(message),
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
    result: z.string(),
    access: 'server',
    outbox: 'page',
    stale: [],
  }),
  /** Deletes a blob that has gone to another machine, unless a session here has it too. */
  'blobs.drop': repeatable({ params: z.strictObject({ blobId: z.string() }), result: nothing, access: 'server' }),
  /** With `usedBy`, only a blob of that session. */
  'blobs.get': repeatable({
    params: z.strictObject({ blobId: z.string(), usedBy: id.optional() }),
    result: anyBytes.nullable(),
    access: 'server',
  }),
};
