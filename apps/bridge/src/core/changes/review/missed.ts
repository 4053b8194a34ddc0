import { lstat } from 'node:fs/promises';
import { foldersAbove, pathIn } from '../../../platform/files/path-bytes.ts';
import { inBatches } from '../../../platform/serial.ts';
import { changedSince, type PathChange } from '../checkpoints/compare.ts';
import type { Place } from './restore.ts';
import type { ScanResult, TurnStart } from './scan-result.ts';

/** A file's times come from a clock that lags ours by up to a tick. */
export const CLOCK_TICK_MS = 20;
/** An agent that begins a turn by itself may have been at work for this long when we hear of it. */
const HEAD_START_MS = 2_000;
const AT_ONCE = 64;

/**
 * What a turn may have written before its first checkpoint, or undefined if that came in time. `changes` are those since the
 * checkpoint before, if there is one. A file's earlier state is what that checkpoint has, and is unknown if it has none.
 */
export async function missedChanges(
  { store, folder }: Place,
  { unprompted }: TurnStart,
  { checkpoint, leftAt }: ScanResult,
  changes: readonly PathChange[] | undefined,
): Promise<PathChange[] | undefined> {
  if (leftAt === undefined || changes?.length === 0) return undefined;
  const time = leftAt - (unprompted ? HEAD_START_MS : CLOCK_TICK_MS);
  const recent = await changedSince(store, folder, checkpoint, time);
  if (!changes) return recent;
  const late = new Map(recent.map((change) => [change.path, change]));
  const missed = await inBatches(changes, AT_ONCE, async (change) => {
    if (change.after === null) return (await folderChangedAt(folder, change.path)) >= time ? change : [];
    const found = late.get(change.path);
    return found ? { ...found, before: change.before ?? found.before } : [];
  });
  return missed.flat().length > 0 ? missed.flat() : undefined;
}

/** A deleted file has no times, but it went no later than the last change to the nearest folder that is left. */
async function folderChangedAt(folder: string, path: string): Promise<number> {
  for (const parent of [...foldersAbove(path).reverse(), '']) {
    const stats = await lstat(pathIn(folder, parent)).catch(() => undefined);
    if (stats) return stats.ctimeMs;
  }
  return 0;
}
