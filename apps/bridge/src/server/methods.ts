import { Dispatcher, type HandlersOf, SERVER_METHODS } from '@flybridge/protocol/methods';
import { accessMethods, type DeviceCaller } from './access/methods.ts';
import { machineMethods } from './machines/methods.ts';
import type { Previews } from './preview/previews.ts';
import { pushMethods } from './push/methods.ts';
import type { Services } from './services.ts';
import type { Site } from './site.ts';

export type ServerDispatcher = Dispatcher<typeof SERVER_METHODS, DeviceCaller>;

/** For the methods that the server answers itself. */
export function serverDispatcher(services: Services, { publicUrl }: Site, previews: Previews): ServerDispatcher {
  const { access, audit, watch, push, notifications } = services;
  const handlers: HandlersOf<typeof SERVER_METHODS, DeviceCaller> = {
    'bridge.ping': () => null,
    ...accessMethods({ access, audit, sessions: watch.sessions, publicUrl: publicUrl ?? null }),
    ...machineMethods(services.core.machines),
    ...pushMethods(push, notifications, access.grants),
    'preview.enter': (params, { deviceId }) => previews.enter(params, deviceId),
  };
  return new Dispatcher(SERVER_METHODS, handlers, (stale) => services.emit('stale', stale));
}
