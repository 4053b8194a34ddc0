/** The parameters of the Inspector's methods. */

import * as z from 'zod';
import { MAX_PROMPT_CHARACTERS, MAX_QUERY_CHARACTERS } from './limits.ts';
import { count, entryId, inSession } from './params.ts';

const filter = z.strictObject({
  query: z.string().max(MAX_QUERY_CHARACTERS).optional(),
  /** `requests` come with their replies. `problems` are errors, violations, noise, and requests that were never answered. */
  only: z.enum(['requests', 'notifications', 'output', 'problems']).optional(),
  /** What this party sent or was sent. */
  party: count.optional(),
  /** What concerns one of these entries. */
  entryIds: z.array(entryId).max(100).optional(),
  /** What came after this line. */
  after: count.optional(),
  /** In a chain, also the conductor's deliveries. */
  deliveries: z.boolean().optional(),
});

/** Around the row that is `skip` rows from this line. A position alone would shift whenever the log drops something. */
const place = z.strictObject({ seq: count, skip: z.int() });

/** `params` is JSON text, or empty for none. */
const request = inSession.extend({
  method: z.string().min(1).max(200),
  params: z.string().max(MAX_PROMPT_CHARACTERS),
  notification: z.boolean().optional(),
});

export const inspectorParams = {
  /** Without a place, the newest rows. The page is told once when the answer has gone stale, unless it detaches. */
  'inspector.read': inSession.extend({ filter, place: place.optional() }),
  'inspector.detach': inSession,
  'inspector.exchange': inSession.extend({ seq: count }),
  'inspector.target': inSession,
  'inspector.check': request,
  'inspector.send': request,
  'inspector.cancel': inSession.extend({ seq: count }),
};

export type LogFilter = z.infer<typeof filter>;
export type LogPlace = z.infer<typeof place>;
