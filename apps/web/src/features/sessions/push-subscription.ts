import type { BridgeSocket } from '@flybridge/client';
import type { PushTarget } from '@flybridge/protocol';
import { activeWorker } from './service-worker.ts';

/** Has the bridge push to this browser. It repairs a subscription that is missing, ended, or another bridge's. */
export async function subscribe(socket: BridgeSocket): Promise<void> {
  const pushManager = (await activeWorker())?.pushManager;
  if (!pushManager) throw new Error('this browser has no Web Push');
  const applicationServerKey = await socket.request('push.key', {});
  const earlier = await pushManager.getSubscription();
  if (earlier && keyOf(earlier) === applicationServerKey && (await offer(socket, earlier))) return;
  await earlier?.unsubscribe();
  if (!(await offer(socket, await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey }))))
    throw new Error('its push service has ended the subscription');
}

export async function unsubscribe(socket: BridgeSocket): Promise<void> {
  // Either half is enough to stop the pushes, so neither waits for the other.
  await Promise.all([
    socket.request('push.unsubscribe', {}),
    activeWorker().then(async (worker) => (await worker?.pushManager?.getSubscription())?.unsubscribe()),
  ]);
}

async function offer(socket: BridgeSocket, subscription: PushSubscription): Promise<boolean> {
  const { endpoint, keys } = subscription.toJSON();
  const target = { endpoint, keys, origin: location.origin } as PushTarget;
  return (await socket.request('push.subscribe', target)) === 'subscribed';
}

/** In base64url, as the bridge has it. */
function keyOf({ options }: PushSubscription): string {
  const bytes = new Uint8Array(options.applicationServerKey ?? []);
  return btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}
