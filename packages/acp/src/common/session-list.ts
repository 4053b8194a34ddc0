import type { AgentSession } from '@flybridge/protocol';
import * as z from 'zod';
import type { AgentConnection } from '../agent-connection.ts';
import { isAddedContext } from './added-context.ts';
import { listOf, maybe, shortText } from './lenient.ts';

/** Years of daily work in one project, and an end to an agent whose pages have none. */
const MAX_SESSIONS = 5_000;
const MAX_PAGES = 500;

const listed = z
  .object({ sessionId: z.string(), cwd: z.string(), title: maybe(shortText(200)), updatedAt: maybe(z.string()) })
  .transform(
    ({ sessionId, cwd, title, updatedAt }): AgentSession => ({
      agentSessionId: sessionId,
      folder: cwd,
      title: title && !isAddedContext(title) ? title : null,
      updatedAt: Date.parse(updatedAt ?? '') || null,
    }),
  );
const page = z.object({ sessions: listOf(listed).catch([]), nextCursor: maybe(z.string()) });

/** The sessions that an agent has of a folder, through all its pages. */
export async function listSessions(connection: AgentConnection, cwd: string): Promise<AgentSession[]> {
  const sessions = new Map<string, AgentSession>();
  const cursors = new Set<string | undefined>();
  let cursor: string | undefined;
  while (!cursors.has(cursor) && cursors.size < MAX_PAGES && sessions.size < MAX_SESSIONS) {
    cursors.add(cursor);
    const reply = page.parse(await connection.request('session/list', { cwd, cursor }));
    for (const session of reply.sessions) sessions.set(session.agentSessionId, session);
    cursor = reply.nextCursor || undefined;
  }
  return [...sessions.values()];
}
