import type { HandlersOf, PUSH_METHODS } from '@flybridge/protocol/methods';
import type { Grants } from '../access/grants.ts';
import type { DeviceCaller } from '../access/methods.ts';
import type { Notifications } from './notifications.ts';
import type { Push } from './push.ts';

/** A caller reaches only its own device's subscription. */
export function pushMethods(
  push: Push,
  notifications: Notifications,
  grants: Grants,
): HandlersOf<typeof PUSH_METHODS, DeviceCaller> {
  return {
    'notifications.reachAnyone': () =>
      push.targets.devices().length > 0 ||
      grants.ofKind('device').some(({ id, via }) => via !== 'token' && grants.pagesOf(id) > 0),
    'notifications.list': () => notifications.list(),
    'notifications.claim': ({ id, visible }, { deviceId }) => notifications.claim(id, deviceId, visible),
    'push.key': () => push.publicKey(),
    'push.subscribe': (target, { deviceId }) => push.targets.put(deviceId, target),
    'push.unsubscribe': (_, { deviceId }) => push.targets.remove(deviceId),
  };
}
