import { useEffect, useEffectEvent } from 'react';
import { useLocation } from 'wouter';
import { Observable } from '../../bridge/observable.ts';
import { saved } from '../../bridge/saved.ts';
import type { NotificationState } from './notifier.ts';

/** The switch for notifications. What is behind it loads on demand, since the composer needs none of it. */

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
export async function setNotifications(on: boolean): Promise<string | undefined> {
  muted.set(on ? undefined : true);
  // Before anything else is awaited: Safari asks only during the tap.
  if (on && readState() === 'off') await Notification.requestPermission();
  notificationState.set(readState());
  return (await import('./notifier.ts')).applyState(readState());
}

export function useNotifications(): void {
  const [, navigate] = useLocation();
  const open = useEffectEvent((sessionId: string) => navigate(`/sessions/${sessionId}`));
  useEffect(() => {
    const owner = new AbortController();
    import('./notifier.ts').then(
      ({ startNotifier }) => startNotifier({ state: readState, open }, owner.signal),
      // The bridge has just gone. A page without this claims nothing, so pushes still come.
      () => {},
    );
    return () => owner.abort();
  }, []);
}
