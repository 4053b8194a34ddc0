import * as z from 'zod';
import type { Change, EntryWindow, SessionView } from '../change.ts';
import { anyEntry } from '../entry-schema.ts';
import type { SessionEvent } from '../messages.ts';
import { count, entryId, id } from '../methods/params.ts';
import type { SearchHit, SearchResult } from '../search.ts';
import { failure } from './outcomes.ts';
import { excerpt, flag, shapeOf, text } from './parts.ts';
import { sessionState, statePatch } from './session.ts';

export const entryWindow = shapeOf<EntryWindow & { seq: number }>({
  seq: count,
  entries: z.array(anyEntry),
  hasOlder: flag,
  hasNewer: flag,
});

const change: z.ZodType<Change> = z.discriminatedUnion('op', [
  z.object({ op: z.literal('put'), entry: anyEntry }),
  z.object({ op: z.literal('append'), id: entryId, text }),
  z.object({ op: z.literal('remove'), id: entryId }),
  z.object({ op: z.literal('patch'), session: statePatch }),
]);

const event = z.object({ sessionId: id });

/** A page acts on the id in a session's state, so that id must be the session's own. */
export const sessionEvent: z.ZodType<SessionEvent> = z.discriminatedUnion('type', [
  event
    .extend({ type: z.literal('view'), view: shapeOf<SessionView>({ ...entryWindow.fields, session: sessionState }) })
    .refine(({ sessionId, view }) => view.session.id === sessionId, 'it has the id of another session'),
  event
    .extend({ type: z.literal('batch'), batch: z.object({ seq: count, changes: z.array(change) }) })
    .refine(
      ({ sessionId, batch }) =>
        batch.changes.every((one) => one.op !== 'patch' || (one.session.id ?? sessionId) === sessionId),
      'it has the id of another session',
    ),
  event.extend({ type: z.literal('lagged') }),
  event.extend({ type: z.literal('halted'), failure: failure.nullable() }),
  event.extend({ type: z.literal('deleted') }),
]);

const hit = shapeOf<SearchHit>({
  sessionId: id,
  entryId,
  source: z.enum(['user', 'agent', 'thought', 'tool', 'plan', 'marker', 'note', 'subagent']),
  excerpt,
});

export const searchResult = shapeOf<SearchResult>({ hits: z.array(hit), more: flag });
