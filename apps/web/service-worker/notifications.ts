import type { OpenSessionMessage, SessionNotification } from '@flybridge/protocol';
import { isScreen, worker } from './scope.ts';

/** A browser ends the subscription of a worker that takes a push and shows nothing. */
const UNREADABLE = { sessionId: '', title: 'Flybridge', body: 'A session wants you.' };

export function showPushed(data: PushMessageData | null): Promise<void> {
  const { id, sessionId, title, body } = { ...UNREADABLE, ...read(data) };
  // The tag replaces the session's earlier notification, which without `renotify` would happen in silence.
  const options = { body, tag: sessionId, renotify: sessionId !== '', data: id };
  return worker.registration.showNotification(title, { ...options, icon: 'icon-192.png', badge: 'icon-badge.png' });
}

function read(data: PushMessageData | null): Partial<SessionNotification> | undefined {
  try {
    return data?.json();
  } catch {
    return undefined;
  }
}

/** In a page that is open, which goes there without loading again, or else in a new one. */
export async function openSession(sessionId: string): Promise<void> {
  const { href } = new URL(sessionId ? `sessions/${sessionId}` : './', worker.registration.scope);
  const windows = await worker.clients.matchAll({ type: 'window', includeUncontrolled: true });
  // They come with the most recently focused first.
  const page = windows.find(({ url }) => url === href) ?? windows.find(({ url }) => isScreen(url));
  if (!page) return void (await worker.clients.openWindow(href));
  if (sessionId) page.postMessage({ type: 'open-session', sessionId } satisfies OpenSessionMessage);
  // A phone may have discarded a page that is still listed.
  await page.focus().catch(() => worker.clients.openWindow(href));
}
