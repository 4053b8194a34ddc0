import * as z from 'zod';
import { MAX_PROMPT_CHARACTERS } from '../limits.ts';
import { REPLAY_SPEEDS, type ReplaySummary } from '../replay.ts';
import { logExchange, logPage, verdict } from '../shapes/inspector.ts';
import { shapeOf, text } from '../shapes/parts.ts';
import { command, nothing, repeatable } from './declare.ts';
import { bytes, count, entryId, id, inSession, none, query } from './params.ts';

const filter = z.strictObject({
  query: query.optional(),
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

export const INSPECTOR_METHODS = {
  /** Without a place, the newest rows. The page is told once when the answer has gone stale, unless it detaches. */
  'inspector.read': repeatable({
    params: inSession.extend({ filter, place: place.optional() }),
    result: logPage,
    access: 'device',
  }),
  'inspector.detach': repeatable({ params: inSession, result: nothing, access: 'device' }),
  'inspector.exchange': repeatable({
    params: inSession.extend({ seq: count }),
    result: logExchange,
    access: 'device',
  }),
  /** The agent's id for the session, or null while it can't be sent anything. */
  'inspector.target': repeatable({ params: inSession, result: z.string().nullable(), access: 'device' }),
  'inspector.check': repeatable({ params: request, result: verdict, access: 'device' }),
  /** Returns the message's `seq`. A request's reply comes to the log. */
  'inspector.send': command({
    params: request,
    result: count,
    access: 'device',
    outbox: 'page',
    stale: [],
  }),
  'inspector.cancel': command({
    params: inSession.extend({ seq: count }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  /** The log as a trace. */
  'inspector.export': repeatable({ params: inSession, result: z.string(), access: 'server' }),
};

export const REPLAY_METHODS = {
  'replay.list': repeatable({
    params: none,
    result: z.array(shapeOf<ReplaySummary>({ id, name: text })),
    access: 'device',
  }),
  /** Returns the replay's id. */
  'replay.open': command({
    params: z.strictObject({ name: z.string(), bytes }),
    result: z.string(),
    access: 'server',
    outbox: 'page',
    stale: ['replay.list'],
  }),
  /** At its end, a replay plays from the start again. */
  'replay.play': command({
    params: inSession.extend({ playing: z.boolean() }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'replay.speed': command({
    params: inSession.extend({ speed: z.literal(REPLAY_SPEEDS) }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'replay.seek': command({
    params: inSession.extend({ to: count }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  /** Pauses, one message on or back. */
  'replay.step': command({
    params: inSession.extend({ by: z.literal([1, -1]) }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [],
  }),
  'replay.close': command({
    params: inSession,
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: ['replay.list'],
  }),
};

export type LogFilter = z.infer<typeof filter>;
export type LogPlace = z.infer<typeof place>;
