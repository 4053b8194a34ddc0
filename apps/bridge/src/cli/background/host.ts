import { Refusal } from '@flybridge/protocol';
import type { Host } from '../../core/lifetime/host.ts';
import { messageOf } from '../../platform/errors.ts';
import { releaseIn } from '../../platform/versions.ts';
import { type BridgeMessage, type BridgeRole, runInRole } from './role.ts';

/** For a bridge that was started as plain `flybridge`. */
export function plainHost(stop: () => void): Host {
  return {
    mode: 'plain',
    lastRestart: null,
    installed: () => undefined,
    async prepare() {
      throw new Refusal(
        'conflict',
        'Only a bridge from `flybridge start` can restart. End this one, and start it in that way.',
      );
    },
    stop,
  };
}

/** For a bridge that a supervisor runs. */
export function supervisedHost(role: BridgeRole, stop: () => void): Host {
  return {
    mode: role.isTemporary ? 'temporary' : 'background',
    lastRestart: role.lastRestart ?? null,
    installed: () => releaseIn(role.origin.folder),
    async prepare(origin = role.origin) {
      const refuseIfAlone = (): void => {
        if (!process.connected)
          throw new Refusal(
            'conflict',
            'The bridge’s supervisor has ended. Run `flybridge stop`, and then `flybridge start`.',
          );
      };
      refuseIfAlone();
      const folder = await runInRole(origin, process.argv.slice(2), { name: 'prepare' }).catch((error: unknown) => {
        throw new Refusal('conflict', `The installed version can’t start, so this one goes on. ${messageOf(error)}`);
      });
      return (id, mode) => {
        refuseIfAlone();
        const copy = { node: origin.node, folder };
        tellSupervisor({ type: 'restart', id, copy, origin, isTemporary: mode === 'temporary' });
        stop();
      };
    },
    stop,
  };
}

export function tellSupervisor(message: BridgeMessage): void {
  process.send?.(message, () => {});
}
