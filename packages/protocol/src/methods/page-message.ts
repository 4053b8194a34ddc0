import * as z from 'zod';
import { count, id } from './params.ts';

/** What a page sends the bridge. */
export const pageMessage = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('request'), id, method: z.string().max(100), params: z.unknown() }),
  /** The page has dealt with a session's changes up to `seq`. */
  z.strictObject({ type: z.literal('applied'), sessionId: id, seq: count }),
  /** The page has drawn a terminal's output up to `offset`. */
  z.strictObject({ type: z.literal('drawn'), stream: z.uint32(), offset: count }),
]);

export type PageMessage = z.infer<typeof pageMessage>;
export type Acknowledgement = Exclude<PageMessage, { type: 'request' }>;
