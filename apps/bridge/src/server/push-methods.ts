import type { Bridge } from '../bridge.ts';
import type { Handlers } from './handlers.ts';

/** The methods for notifications. A caller reaches only its own device's subscription. */
export function pushMethods({ push, notifications }: Bridge): Handlers<`${'push' | 'notifications'}.${string}`> {
  return {
    'notifications.list': () => notifications.list(),
    'notifications.claim': ({ id, visible }, { deviceId }) => notifications.claim(id, deviceId, visible),
    'push.key': () => push.publicKey(),
    'push.subscribe': (target, { deviceId }) => push.targets.put(deviceId, target),
    'push.unsubscribe': (_, { deviceId }) => push.targets.remove(deviceId),
  };
}
