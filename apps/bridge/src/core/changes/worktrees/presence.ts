import { type Hunk, isPlainFile, isStored, sameVersion, type Version } from '@flybridge/protocol';
import type { PathChange } from '../checkpoints/compare.ts';
import { readFromDisk } from '../checkpoints/disk.ts';
import { hunksBetween } from '../review/hunks.ts';
import type { Place } from '../review/restore.ts';
import { mergeVersions } from '../review/versions.ts';
import { withLineEndsOf } from './merge-plan.ts';

/** Whether the main checkout has one change to one file, among whatever other edits it has. */

export interface Presence {
  /** `lacking`: some of it is as it was before the change. `overwritten`: something else stands in its place. */
  state: 'held' | 'lacking' | 'overwritten';
  hasSome: boolean;
}

const HELD: Presence = { state: 'held', hasSome: true };
const LACKING: Presence = { state: 'lacking', hasSome: false };
const OVERWRITTEN: Presence = { state: 'overwritten', hasSome: false };

/** `onDisk` is the main checkout's version, which need not be in the store. */
export async function presenceOf(place: Place, change: PathChange, onDisk: Version): Promise<Presence> {
  if (sameVersion(onDisk, change.after)) return HELD;
  if (sameVersion(onDisk, change.before)) return LACKING;
  if (!isPlainFile(onDisk) || !isPlainFile(change.after)) return OVERWRITTEN;
  const { store, folder } = place;
  // One that is too large to read is not compared line by line.
  const disk = await readFromDisk(store, folder, change.path).catch(() => null);
  if (!disk) return OVERWRITTEN;
  const { before, after } = await withLineEndsOf(place, change);
  // Git gives a new file the user's usual permissions, whichever it had.
  const ancestor = before ?? { oid: await store.put(Buffer.alloc(0)), mode: change.after.mode };
  const merged = await mergeVersions(store, { ancestor, ours: disk, theirs: after }, 'ours');
  if (!merged || !isStored(ancestor) || !isStored(after)) return OVERWRITTEN;
  const lacks = !sameVersion(merged.version, disk);
  if (merged.clean && !lacks) return HELD;
  // A merge also takes an edit beside the change for a conflict.
  const [own, later] = await Promise.all([hunksBetween(store, ancestor, after), hunksBetween(store, after, disk)]);
  const intact = own.filter((hunk) => !later.some((edit) => undoes(edit, hunk))).length;
  return { state: lacks ? 'lacking' : intact === own.length ? 'held' : 'overwritten', hasSome: intact > 0 };
}

/** Whether a later edit takes away lines that a hunk added, or adds lines where it only deleted. */
function undoes({ before: [from, to], after: added }: Hunk, { after: [start, end] }: Hunk): boolean {
  return start < end ? Math.max(from, start) < Math.min(to, end) : added[0] < added[1] && from <= start && start <= to;
}
