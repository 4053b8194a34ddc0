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

/** The session that the user is looking at, in whichever tab of this browser. */
export const lookedAt = saved<string>('browser', 'looked at');

/** All sessions. The one on screen counts as read while the user is looking. */
export function useInbox(currentId: string | undefined): SessionSummary[] | undefined {
  const sessions = useSessionList();
  const seenId = useSelected(looking, (value) => (value ? currentId : undefined));

  useEffect(() => {
    if (!seenId) return;
    const leave = (): void => void (lookedAt.get() === seenId && lookedAt.set(undefined));
    lookedAt.set(seenId);
    window.addEventListener('pagehide', leave);
    return () => {
      window.removeEventListener('pagehide', leave);
      leave();
    };
  }, [seenId]);

  return useMemo(
    () => sessions?.map((session) => (session.id === seenId ? { ...session, unread: null } : session)),
    [sessions, seenId],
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
