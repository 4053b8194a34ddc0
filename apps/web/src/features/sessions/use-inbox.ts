import type { LiveSession } from '@flybridge/client';
import { Observable } from '@flybridge/client';
import type { SessionSummary } from '@flybridge/protocol';
import { useEffect, useMemo } from 'react';
import { saved } from '../../bridge/saved.ts';
import { useSessionList, useSocket } from '../../bridge/use-client.ts';
import { useSelected } from '../../bridge/use-selected.ts';

const isLooking = (): boolean => !document.hidden && document.hasFocus();
const looking = new Observable(isLooking());
for (const type of ['focus', 'blur', 'visibilitychange']) window.addEventListener(type, () => looking.set(isLooking()));

/** The sessions that the user is looking at, in whichever tab of this browser. A space separates their ids. */
export const lookedAt = saved<string>('browser', 'looked at');

/** All sessions. Those on screen count as read while the user is looking. */
export function useInbox(shownIds: string[]): SessionSummary[] | undefined {
  const sessions = useSessionList();
  const seen = useSelected(looking, (value) => (value ? shownIds.join(' ') : ''));

  useEffect(() => {
    if (!seen) return;
    const leave = (): void => void (lookedAt.get() === seen && lookedAt.set(undefined));
    lookedAt.set(seen);
    window.addEventListener('pagehide', leave);
    return () => {
      window.removeEventListener('pagehide', leave);
      leave();
    };
  }, [seen]);

  return useMemo(
    () =>
      sessions?.map((session) =>
        session.unread && seen.includes(session.id) ? { ...session, unread: null } : session,
      ),
    [sessions, seen],
  );
}

/** Tells the bridge when the end of a turn is on screen, and the user is looking. */
export function useMarkRead(live: LiveSession): void {
  const socket = useSocket();
  const isSeen = useSelected(looking, (value) => value);
  const at = useSelected(live.state, ({ view }) => view?.session.unread?.at);
  useEffect(() => {
    // The only refusal is that the session has gone.
    if (isSeen && at !== undefined) socket.request('session.markRead', { sessionId: live.id, at }).catch(() => {});
  }, [live, isSeen, at, socket]);
}
