import type { Actor, Method, Params, Result } from '@flybridge/protocol';
import type { Session } from '../sessions/session.ts';
import type { Sessions } from '../sessions/sessions.ts';
import type { Subscriptions } from './subscriptions.ts';

export interface Caller {
  /** The request's id, which is the same when it is sent again. */
  id: string;
  deviceId: string;
  /** Who it is, for the audit log. */
  actor: Actor;
  subscriptions: Subscriptions;
}

/** A method whose result is null need not return it. */
// biome-ignore lint/suspicious/noConfusingVoidType: it lets a handler end with a call that returns nothing
type Outcome<M extends Method> = Result<M> extends null ? void | null : Result<M>;

/** The handlers of the methods whose names match `Name`. */
export type Handlers<Name = Method> = {
  [M in Extract<Method, Name>]: (params: Params<M>, caller: Caller) => Outcome<M> | Promise<Outcome<M>>;
};

/** Makes handlers that act on the session which their parameters name. */
export function onSession(
  sessions: Sessions,
): <P extends { sessionId: string }, T>(act: (session: Session, params: P) => T) => (params: P) => Promise<Awaited<T>> {
  return (act) => (params) => sessions.command(params.sessionId, undefined, (session) => act(session, params));
}
