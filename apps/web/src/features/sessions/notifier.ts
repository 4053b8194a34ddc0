import type { BridgeSocket } from '@flybridge/client';
import type { SessionNotification } from '@flybridge/protocol';
import { subscribe, unsubscribe } from './push-subscription.ts';
import { activeWorker } from './service-worker.ts';
import { lookedAt } from './use-inbox.ts';

/** Time for a page on another device, which the user is looking at, to say that it has been read. */
const GRACE_MS = 1_000;

const ON_IOS = 'On an iPhone or iPad, add this page to the Home Screen and open it from there.';

export type NotificationState = 'on' | 'off' | 'denied' | 'unavailable';

interface Page {
  state(): NotificationState;
  open(sessionId: string): void;
}

let applying: Promise<unknown> = Promise.resolve();

/** Makes the push subscription follow the switch. Resolves with what stands in the way, if anything does. */
export async function applyState(socket: BridgeSocket, state: NotificationState): Promise<string | undefined> {
  if (state === 'unavailable') {
    return isSecureContext
      ? `This browser shows no notifications here. ${ON_IOS}`
      : 'This browser shows no notifications here. They need HTTPS or localhost.';
  }
  const applied = applying
    .then(() => (state === 'on' ? subscribe : unsubscribe)(socket))
    .catch((error: Error) => error);
  applying = applied;
  if (state === 'denied')
    return 'This browser blocks notifications from this page. Allow them in its site settings, beside the address.';
  const failure = await applied;
  if (!failure || state === 'off') return undefined;
  return `Notifications are on, but come only while a page is open: ${failure.message.replace(/\.$/, '')}. For the rest, leave private browsing, or allow push messages in the browser’s settings.`;
}

/** Shows the bridge's notifications that no push has brought here, and withdraws all that no longer hold. */
export function startNotifier(socket: BridgeSocket, page: Page, signal: AbortSignal): void {
  if (signal.aborted) return;
  let known: Map<string, AbortController> | undefined;

  const refresh = async (): Promise<void> => {
    // A browser may forbid service workers, and the page works without.
    activeWorker()
      .then((worker) => withdrawPushed(socket, worker))
      .catch(() => {});
    const listed = await socket.request('notifications.list', {});
    const earlier = known;
    known = new Map(listed.map(({ id }) => [id, earlier?.get(id) ?? new AbortController()]));
    for (const [id, owner] of earlier ?? []) if (!known.has(id)) owner.abort();
    for (const notification of listed) {
      const { id } = notification;
      const holds = known.get(id)?.signal;
      if (!holds || earlier?.has(id)) continue;
      const claimed = socket.request('notifications.claim', { id, visible: !document.hidden }).catch(() => true);
      // What was so when the page opened needs no notification.
      if (earlier) void showUnlessPushed(notification, claimed, page, holds);
    }
  };
  // The only refusal is by a bridge of another build, and then the page reloads.
  const update = (): void => void refresh().catch(() => {});
  const connected = (): void => {
    update();
    // A browser can replace a subscription at any time, and each new sign-in is a new device to the bridge.
    void applyState(socket, page.state());
  };

  socket.listen((event) => {
    if (event.type === 'open') connected();
    else if (event.type === 'stale' && event.method === 'notifications.list') update();
  }, signal);
  if (socket.connection.value.state === 'online') connected();
}

async function withdrawPushed(socket: BridgeSocket, worker: ServiceWorkerRegistration | undefined): Promise<void> {
  // These are read before the list is, so that a push which arrives in between is not taken for an old one.
  const shown = (await worker?.getNotifications()) ?? [];
  if (shown.length === 0) return;
  const listed = await socket.request('notifications.list', {});
  for (const notification of shown) if (listed.every(({ id }) => id !== notification.data)) notification.close();
}

async function showUnlessPushed(
  { id, sessionId, title, body }: SessionNotification,
  claimed: Promise<boolean>,
  page: Page,
  holds: AbortSignal,
): Promise<void> {
  const [isPushed] = await Promise.all([claimed, new Promise((resolve) => setTimeout(resolve, GRACE_MS))]);
  if (isPushed || holds.aborted || page.state() !== 'on' || lookedAt.get()?.includes(sessionId)) return;
  // The tag makes one notification of those from several tabs.
  const options = { body, tag: sessionId, data: id, icon: 'icon-192.png', badge: 'icon-badge.png' };
  try {
    const shown = new Notification(title, options);
    holds.addEventListener('abort', () => shown.close());
    shown.addEventListener('click', () => {
      window.focus();
      page.open(sessionId);
      shown.close();
    });
  } catch {
    // A phone lets only a service worker notify.
    await activeWorker()
      .then((worker) => worker?.showNotification(title, options))
      .catch(() => {});
  }
}
