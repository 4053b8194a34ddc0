import { z } from 'zod';
import { MAX_PROMPT_CHARACTERS } from './limits.ts';

/** What a page may ask of the bridge. This is a separate entry point so that the page's bundle holds no validator. */

/** Ids end up in URLs and folder names, so they keep to an alphabet that is safe in both. */
const id = z.string().regex(/^[a-z0-9]{8,40}$/);
const path = z.string().min(1).max(4096);
const entryId = z.int().positive();
const count = z.int().nonnegative();

const place = z.union([
  z.strictObject({ at: z.literal('end') }),
  z.strictObject({ at: z.enum(['before', 'after', 'around']), id: entryId }),
]);

/** Creates the session if it doesn't exist, so that a page can repeat the request after any interruption. */
const draft = z.strictObject({ agentId: z.string().min(1).max(200), folder: path });

export const methodParams = {
  'bridge.info': z.strictObject({}),
  'agents.list': z.strictObject({}),
  'folders.list': z.strictObject({}),
  'folders.browse': z.strictObject({ path }),
  'folders.open': z.strictObject({ path }),
  'sessions.list': z.strictObject({}),
  'session.attach': z.strictObject({ sessionId: id, draft: draft.optional(), seq: count.optional(), place }),
  'session.detach': z.strictObject({ sessionId: id }),
  'session.prompt': z.strictObject({
    sessionId: id,
    draft: draft.optional(),
    text: z.string().min(1).max(MAX_PROMPT_CHARACTERS, `A prompt can have at most ${MAX_PROMPT_CHARACTERS} characters`),
  }),
  'session.cancel': z.strictObject({ sessionId: id }),
  'session.restart': z.strictObject({ sessionId: id, afresh: z.boolean() }),
  'question.answer': z.strictObject({ sessionId: id, questionId: id, revision: count, optionId: z.string() }),
  'entries.window': z.strictObject({ sessionId: id, place }),
  'entry.get': z.strictObject({ sessionId: id, entryId }),
  'message.parts': z.strictObject({ sessionId: id, entryId }),
  'terminal.attach': z.strictObject({ sessionId: id, terminalId: id, stream: z.uint32(), offset: count }),
  'terminal.detach': z.strictObject({ stream: z.uint32() }),
};

export const pageMessage = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('request'), id, method: z.string().max(100), params: z.unknown() }),
  /** The page has dealt with a session's changes up to `seq`. */
  z.strictObject({ type: z.literal('applied'), sessionId: id, seq: count }),
  /** The page has drawn a terminal's output up to `offset`. */
  z.strictObject({ type: z.literal('drawn'), stream: z.uint32(), offset: count }),
]);

export type Method = keyof typeof methodParams;
export type Params<M extends Method> = z.infer<(typeof methodParams)[M]>;
export type PageMessage = z.infer<typeof pageMessage>;
export type DraftSpec = z.infer<typeof draft>;
