import type { SessionSummary } from '@flybridge/protocol';
import { useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { Observable } from '../../bridge/observable.ts';
import { saved } from '../../bridge/saved.ts';
import logo from '../../ui/logo.svg';
import { baseName } from '../../ui/paths.ts';
import { STANDING_WORDS, standingOf, wantsAttention } from './standing.ts';
import { lookedAt } from './use-inbox.ts';

/** Time for a page on another device, which the user is looking at, to say that it has been read. */
const GRACE_MS = 1_000;

const muted = saved<boolean>('browser', 'notifications muted');

export type NotificationState = 'on' | 'off' | 'denied' | 'unavailable';

function readState(): NotificationState {
  if (!('Notification' in window) || !isSecureContext) return 'unavailable';
  if (Notification.permission === 'denied') return 'denied';
  return Notification.permission === 'granted' && !muted.get() ? 'on' : 'off';
}

export const notificationState = new Observable(readState());
// Another tab, or the browser's own settings, may have changed it.
window.addEventListener('focus', () => notificationState.set(readState()));

export async function setNotifications(on: boolean): Promise<NotificationState> {
  muted.set(on ? undefined : true);
  if (on && readState() === 'off') await Notification.requestPermission();
  notificationState.set(readState());
  return notificationState.value;
}

interface Call {
  /** Tells one reason for attention from the next. */
  reason: string;
  end(): void;
}

/** Notifies when a session comes to want the user, and withdraws that when it no longer does. */
export function useNotifications(sessions: SessionSummary[] | undefined): void {
  const [, navigate] = useLocation();
  const [known] = useState<{ calls?: Map<string, Call> }>({});
  useEffect(() => {
    if (!sessions) return;
    const earlier = known.calls;
    const calls = sessions.filter(wantsAttention).map((session): [string, Call] => {
      const standing = standingOf(session);
      const reason = standing === 'waiting' ? standing : session.queueStuck ? 'held' : `${session.unread?.at}`;
      const same = earlier?.get(session.id);
      if (same?.reason === reason) return [session.id, same];
      // What was so when the page opened is no news.
      const end = earlier ? notify(session, () => navigate(`/sessions/${session.id}`)) : () => {};
      return [session.id, { reason, end }];
    });
    known.calls = new Map(calls);
    for (const [id, call] of earlier ?? []) if (known.calls.get(id) !== call) call.end();
  }, [sessions, known, navigate]);
}

function notify(session: SessionSummary, open: () => void): () => void {
  const { id, title, agentName, folder, scratch } = session;
  let shown: Notification | undefined;
  const show = (): void => {
    if (readState() !== 'on' || lookedAt.get() === id) return;
    // The tag makes one notification of those from several tabs.
    shown = new Notification(`${STANDING_WORDS[standingOf(session)]}: ${title ?? 'Untitled session'}`, {
      body: scratch ? agentName : `${agentName} in ${baseName(folder)}`,
      icon: logo,
      tag: id,
    });
    shown.addEventListener('click', () => {
      window.focus();
      open();
      shown?.close();
    });
  };
  const timer = setTimeout(() => {
    try {
      show();
    } catch {
      // Chrome on Android lets only a service worker notify.
    }
  }, GRACE_MS);
  return () => {
    clearTimeout(timer);
    shown?.close();
  };
}
