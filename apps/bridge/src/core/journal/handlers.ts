import type { Actor, DraftSpec, SessionSummary } from '@flybridge/protocol';
import type { HandlersOf, MethodGroup } from '@flybridge/protocol/methods';
import type { Subscriptions } from './subscriptions.ts';

/** What the handlers of every room have in common. */

export interface Caller {
  /** The request's id, which is the same when it is sent again. */
  id: string;
  /** Who it is, for the audit log. */
  actor: Actor;
  subscriptions: Subscriptions;
}

export type Handlers<Group extends MethodGroup> = HandlersOf<Group, Caller>;

/** How a room reaches sessions without knowing their class. `Part` is what it needs of one. */
export interface SessionAccess<Part = unknown> {
  readonly list: { get(id: string): SessionSummary | undefined; all(): SessionSummary[] };
  /** Of a listed session or a draft, without opening it. */
  folderOf(id: string): string | undefined;
  /** Acts on a session, and resolves when what that changed is stored. With `draft`, one that doesn't exist is created. */
  command<T>(id: string, act: (session: Part) => T, draft?: DraftSpec): Promise<Awaited<T>>;
}

/** Makes handlers that act on the session which their parameters name. */
export function onSession<Part>(
  sessions: SessionAccess<Part>,
): <P extends { sessionId: string }, T>(
  act: (session: Part, params: P, caller: Caller) => T,
) => (params: P, caller: Caller) => Promise<Awaited<T>> {
  return (act) => (params, caller) => sessions.command(params.sessionId, (session) => act(session, params, caller));
}

/** Acts on several sessions, which all stay in memory meanwhile. */
export function withSessions<Part, T>(
  sessions: SessionAccess<Part>,
  [id, ...rest]: readonly string[],
  act: (all: Part[]) => Promise<T>,
): Promise<T> {
  if (id === undefined) return act([]);
  return sessions.command(id, (first) => withSessions(sessions, rest, (others) => act([first, ...others])));
}
