import type { MachineUpgrade, Release } from '@flybridge/protocol';
import { compareVersions } from '../../platform/versions.ts';
import type { Hello } from '../link/messages.ts';

/**
 * What to do about the version that runs on a machine. `wouldEnd` is undefined if it can't be asked. Only a core that a bridge
 * has started is upgraded unasked, by a later version, and when that ends nothing.
 */
export function planUpgrade(
  own: Release,
  there: Pick<Hello, 'version' | 'build' | 'canRestart' | 'isHeadless'>,
  wouldEnd: string[] | undefined,
): MachineUpgrade | 'now' | null {
  if (own.build === there.build) return null;
  const order = compareVersions(own.version, there.version);
  if (order < 0)
    return {
      name: 'impossible',
      reason: `It runs Flybridge ${there.version}, which is newer than this bridge’s ${own.version}. Upgrade this bridge.`,
    };
  if (!there.canRestart)
    return {
      name: 'impossible',
      reason:
        'It runs another version in a terminal there, so it can’t restart itself. To upgrade it, end it there and connect again.',
    };
  if (order > 0 && there.isHeadless && wouldEnd?.length === 0) return 'now';
  return { name: 'offered', wouldEnd: wouldEnd ?? ['Any shells and background work there'] };
}
