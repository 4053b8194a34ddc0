import type { BridgeSocket } from '@flybridge/client';
import { Observable } from '@flybridge/client';
import type { OpenSessionMessage } from '@flybridge/protocol';
import { useEffect, useEffectEvent } from 'react';
import { saved } from '../../bridge/saved.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { useShownSessions } from '../../workbench/shown-sessions.ts';
import type { NotificationState } from './notifier.ts';

/** The switch for notifications. What is behind it loads on demand, since the composer needs none of it. */

/** The composer and the conversation get the link first. */
const START_DELAY_MS = 1_000;

const muted = saved<boolean>('browser', 'notifications muted');

function readState(): NotificationState {
  if (!('Notification' in window) || !isSecureContext) return 'unavailable';
  if (Notification.permission === 'denied') return 'denied';
  return Notification.permission === 'granted' && !muted.get() ? 'on' : 'off';
}

export const notificationState = new Observable(readState());
// Another tab, or the browser's own settings, may have changed it.
window.addEventListener('focus', () => notificationState.set(readState()));

/** Resolves with what stands in the way, if anything does. */
export async function setNotifications(socket: BridgeSocket, on: boolean): Promise<string | undefined> {
  muted.set(on ? undefined : true);
  // Before anything else is awaited: Safari asks only during the tap.
  if (on && readState() === 'off') await Notification.requestPermission();
  notificationState.set(readState());
  return (await import('./notifier.ts')).applyState(socket, readState());
}

export function useNotifications(): void {
  const socket = useSocket();
  const shown = useShownSessions();
  const open = useEffectEvent((sessionId: string) => shown.open(sessionId));
  useEffect(() => {
    const owner = new AbortController();
    const { signal } = owner;
    navigator.serviceWorker?.addEventListener(
      'message',
      ({ data }: MessageEvent<OpenSessionMessage>) => data.type === 'open-session' && open(data.sessionId),
      { signal },
    );
    const timer = setInterval(async () => {
      // A browser may not try again to load a module that has failed.
      if (socket.connection.value.state !== 'online') return;
      clearInterval(timer);
      // A page without it claims nothing, so pushes still come.
      const notifier = await import('./notifier.ts').catch(() => undefined);
      notifier?.startNotifier(socket, { state: readState, open }, signal);
    }, START_DELAY_MS);
    return () => {
      clearInterval(timer);
      owner.abort();
    };
  }, [socket]);
}
