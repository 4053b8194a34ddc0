import { EventEmitter } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import {
  inboxStateOf,
  type SessionListChange,
  type SessionNotification,
  type SessionSummary,
  wantsAttention,
} from '@flybridge/protocol';
import { newId } from '../../platform/ids.ts';
import { log } from '../../platform/log.ts';
import type { Push } from './push.ts';
import { notificationFor } from './wording.ts';

/** Time for a visible page to hear of a notification and claim it: two round trips on a poor mobile link. */
const CLAIM_MS = 2_500;

interface Raised {
  id: string;
  reason: string;
  session: SessionSummary;
  /** A page that the user can see has heard of it. */
  seen: boolean;
  /** Settles once it is decided whether to push. It has, for each device, whether the push was taken. */
  pushes: Promise<Map<string, Promise<boolean>>>;
  owner: AbortController;
}

/**
 * A notification for each session that wants the user, and the choice of how it reaches each device. It is pushed
 * unless a visible page claims it. An open socket proves nothing, since a phone freezes a page and leaves that open.
 */
export class Notifications extends EventEmitter<{ change: [] }> {
  readonly #push: Push;
  readonly #bySession = new Map<string, Raised>();

  constructor(push: Push) {
    super();
    this.#push = push;
  }

  /** Of what is so at the start, only the turns that the last bridge's death cut off are pushed. */
  start(sessions: SessionSummary[]): void {
    for (const session of sessions)
      this.#take(session.id, session, (session.unread?.at ?? 0) >= performance.timeOrigin);
  }

  /** A session that is not `isNew` gets its notification, but no push. */
  update({ put, removed }: SessionListChange, isNew = (_: SessionSummary): boolean => true): void {
    const changes = [
      ...put.map((session) => this.#take(session.id, session, isNew(session))),
      ...removed.map((id) => this.#take(id, undefined)),
    ];
    if (changes.includes(true)) this.emit('change');
  }

  close(): void {
    for (const { owner } of this.#bySession.values()) owner.abort();
  }

  list(): SessionNotification[] {
    return [...this.#bySession.values()].map(({ id, session }) => notificationFor(id, session));
  }

  /** Tells whether a push has taken it to this device, once that is known. */
  async claim(id: string, deviceId: string, visible: boolean): Promise<boolean> {
    const raised = [...this.#bySession.values()].find((one) => one.id === id);
    if (!raised) return false;
    raised.seen ||= visible;
    return this.#push.targets.get(deviceId) ? ((await raised.pushes).get(deviceId) ?? false) : false;
  }

  /** Tells whether the session's notification has come, gone or been replaced. */
  #take(sessionId: string, summary: SessionSummary | undefined, isNew = true): boolean {
    const session = summary && wantsAttention(summary) ? summary : undefined;
    const raised = this.#bySession.get(sessionId);
    if (raised && session && reasonOf(session) === raised.reason) {
      raised.session = session;
      return false;
    }
    raised?.owner.abort();
    this.#bySession.delete(sessionId);
    if (session) this.#bySession.set(sessionId, this.#raise(session, isNew));
    return Boolean(raised ?? session);
  }

  #raise(session: SessionSummary, isNew: boolean): Raised {
    const reason = reasonOf(session);
    const owner = new AbortController();
    const { signal } = owner;
    const raised: Raised = {
      // What outlasts a restart keeps its id, or an open page would show it again.
      id: `${session.id}:${reason === 'waiting' ? newId() : reason}`,
      reason,
      session,
      seen: !isNew,
      owner,
      pushes: delay(CLAIM_MS, undefined, { signal }).then(
        () => (raised.seen ? new Map() : this.#pushToAll(notificationFor(raised.id, raised.session), signal)),
        () => new Map(),
      ),
    };
    return raised;
  }

  #pushToAll(notification: SessionNotification, signal: AbortSignal): Map<string, Promise<boolean>> {
    const send = (deviceId: string): Promise<boolean> =>
      this.#push.send(deviceId, notification, signal).catch((error: unknown) => {
        log.error("Can't push a notification", error);
        return false;
      });
    return new Map(this.#push.targets.devices().map((deviceId) => [deviceId, send(deviceId)]));
  }
}

function reasonOf(session: SessionSummary): string {
  if (inboxStateOf(session) === 'waiting') return 'waiting';
  return session.queueStuck ? 'held' : String(session.unread?.at);
}
