import type { Batch, SessionView } from './change.ts';
import type { Method } from './methods/table.ts';
import type { ErrorCode } from './refusal.ts';
import type { Failure } from './session.ts';
import type { SessionListChange } from './session-list.ts';

/** What the bridge sends a page. */

export type SessionEvent =
  /** `machine` is absent for the bridge's own. */
  | { type: 'view'; sessionId: string; view: SessionView; machine?: string }
  | { type: 'batch'; sessionId: string; batch: Batch }
  /** The page fell too far behind, or the session's machine was away. The page has been detached, and attaches again. */
  | { type: 'lagged'; sessionId: string }
  /** The turn has been stopped, but the store can't take that. Null once it has, and the session's state says so. */
  | { type: 'halted'; sessionId: string; failure: Failure | null }
  | { type: 'deleted'; sessionId: string }
  /** Its machine has sent something that is not valid, so the feed has ended. */
  | { type: 'unreadable'; sessionId: string; reason: string };

/** The answers to this method have changed: all of them, or those whose parameters include `params`. */
export interface Stale {
  method: Method;
  params?: Record<string, unknown>;
  /** Only this machine's answers, if it is not the bridge's own. */
  machine?: string;
}

export type BridgeMessage =
  | SessionEvent
  | { type: 'result'; id: string; result: unknown }
  /** The texts of a request's pieces, joined, are its result's message. */
  | { type: 'piece'; id: string; text: string; isLast: boolean }
  | { type: 'error'; id: string; code: ErrorCode; message: string }
  | ({ type: 'sessions' } & SessionListChange)
  | ({ type: 'stale' } & Stale)
  /** The machine of an attached session is away, until `back`. */
  | { type: 'away' }
  /** A machine is back. Any answer may have changed, and these terminals must be attached again. */
  | { type: 'back'; machine: string; streams: number[] }
  /** Why the bridge can't store anything at present, or null once it can again. */
  | { type: 'storage'; problem: string | null }
  /** `now` is the bridge's clock, by which all times in the model are given. */
  | { type: 'heartbeat'; now: number };

/** A page's key travels in this header, and for the socket as a second subprotocol with this prefix. */
export const KEY_HEADER = 'x-flybridge-key';
export const SOCKET_PROTOCOL = 'flybridge';
export const KEY_PROTOCOL_PREFIX = 'key.';
