import type { PROCESS_METHODS } from '@flybridge/protocol/methods';
import type { Handlers } from '../journal/handlers.ts';
import type { Lifetime } from './lifetime.ts';

export function processMethods(lifetime: Lifetime): Handlers<typeof PROCESS_METHODS> {
  return {
    'bridge.status': () => lifetime.status(),
    'bridge.restart': (params) => lifetime.requestRestart(params),
    'bridge.cancelRestart': () => lifetime.restart.cancel(),
    'bridge.use': (_, { subscriptions }) => lifetime.use(subscriptions.open('use').signal),
    'bridge.release'(_, { subscriptions }) {
      subscriptions.end('use');
      return lifetime.endIfNotNeeded();
    },
    'bridge.stop': () => lifetime.stop(),
    'bridge.keep': () => lifetime.keep(),
  };
}
