import { join } from 'node:path';
import {
  type Choice,
  type Doubt,
  isKnown,
  isStored,
  type Known,
  type RestoreQuestion,
  sameVersion,
  type Version,
  versionId,
} from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { readBlobs, sizesOf } from '../../../platform/git/trees.ts';
import { inBatches } from '../../../platform/serial.ts';
import { readFromDisk, removeFromDisk, writeToDisk } from '../checkpoints/disk.ts';
import { MissingVersion, type ObjectStore } from '../checkpoints/object-store.ts';
import type { Write } from './ledger.ts';
import { mergeVersions } from './versions.ts';

/** Putting versions of files on disk: for a revert, an undo, a rewind, or the work of a worktree. */

/** Files that are in memory together. */
const AT_ONCE = 16;
/** Versions that one git process reads, and that are in memory together. */
const BATCH_BYTES = 16 * 1024 * 1024;

export interface Wanted {
  path: string;
  /** What should be there now. */
  expected: Version;
  target: Version;
  doubts: Doubt[];
  /** A folder that was made after this goes with its last file. */
  since: number;
  /** Later edits that don't collide are kept without a question. */
  mergesUnasked?: boolean;
}

export interface Place {
  store: ObjectStore;
  folder: string;
}

export interface RestorePlan {
  questions: RestoreQuestion[];
  unknown: string[];
  /** Of a file that is as it should be already, `before` and `after` are the same. */
  writes: (Write & { wanted: Wanted })[];
}

/**
 * Decides what to write, and changes nothing on disk. With `labels` for the two sides, edits that don't collide are merged
 * unasked, and those that do can be left between conflict markers.
 */
export async function planRestore(
  { store, folder }: Place,
  all: readonly Wanted[],
  choices: readonly Choice[] = [],
  labels?: [onDisk: string, target: string],
): Promise<RestorePlan> {
  const sizes = await sizesOf(
    store.git,
    all.flatMap(({ target, expected }) =>
      [target, expected].flatMap((version) => (isStored(version) ? version.oid : [])),
    ),
  );
  const missing = all.find(({ target }) => isStored(target) && !sizes.has(target.oid));
  if (missing) throw new MissingVersion(missing.path);
  const chosen = new Map(choices.map((choice) => [choice.path, choice]));
  const plan: RestorePlan = { questions: [], unknown: [], writes: [] };
  await inBatches(all, AT_ONCE, async (wanted) => {
    const { path, expected, target } = wanted;
    if (!isKnown(target)) return void plan.unknown.push(path);
    const onDisk = await readFromDisk(store, folder, path, (oid) => sizes.has(oid));
    const write = (after: Known): void => void plan.writes.push({ path, before: onDisk, after, wanted });
    if (sameVersion(onDisk, target)) return write(target);
    // A file that is to go is no other for having other permissions.
    const moved = !sameVersion(onDisk, expected) && !(!target && isStored(expected) && expected.oid === onDisk?.oid);
    const merge = moved
      ? await mergeVersions(store, { ancestor: expected, ours: onDisk, theirs: target }, labels ?? 'ours')
      : undefined;
    if ((labels || wanted.mergesUnasked) && merge?.clean) return write(merge.version);
    // Edits that only took back some of the same change are not lost with it.
    const loses = moved && !(merge?.clean && sameVersion(merge.version, target));
    const doubts: Doubt[] = loses ? ['changed-since', ...wanted.doubts] : wanted.doubts;
    if (doubts.length === 0) return write(target);
    const merged = loses && merge && (merge.clean || labels) ? merge.version : undefined;
    const { choice, onDisk: seen } = chosen.get(path) ?? {};
    if (choice === 'skip') return;
    if (seen === versionId(onDisk) && (choice === 'exact' || merged))
      return write(choice === 'merged' && merged ? merged : target);
    plan.questions.push({ path, doubts, onDisk, exact: target, merged, hasMarkers: merged && !merge?.clean });
  });
  for (const list of [plan.questions, plan.writes]) list.sort((a, b) => (a.path < b.path ? -1 : 1));
  return plan;
}

function* batchesOf<T>(items: readonly T[], sizeOf: (item: T) => number): Generator<T[]> {
  let [batch, bytes] = [[] as T[], 0];
  for (const item of items) {
    batch.push(item);
    bytes += sizeOf(item);
    if (bytes < BATCH_BYTES) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** Carries out a plan's writes. Returns why each file that failed did, by its path. */
export async function performWrites(
  { store, folder }: Place,
  writes: RestorePlan['writes'],
  wrote: (file: string) => void,
): Promise<Map<string, string>> {
  const failures = new Map<string, string>();
  const needed = writes.filter(({ before, after }) => !sameVersion(before, after));
  // Deletions come first, since a file may stand where a folder is to be, or the other way round.
  const ordered = [...needed.filter(({ after }) => !after), ...needed.filter(({ after }) => after)];
  const sizes = await sizesOf(
    store.git,
    ordered.flatMap(({ after }) => after?.oid ?? []),
  );
  for (const batch of batchesOf(ordered, ({ after }) => (after && sizes.get(after.oid)) ?? 0)) {
    const blobs = await readBlobs(
      store.git,
      batch.flatMap(({ after }) => after?.oid ?? []),
    );
    for (const { path, before, after, wanted } of batch) {
      try {
        if (!sameVersion(await readFromDisk(store, folder, path, () => true), before))
          throw new Error('it changed a moment ago');
        const bytes = after && blobs.get(after.oid);
        if (!after) await removeFromDisk(folder, path, wanted.since);
        else if (bytes) await writeToDisk(folder, path, bytes, after.mode);
        else throw new Error('its saved copy is missing');
        wrote(join(folder, path));
      } catch (error) {
        failures.set(path, `${path} was left as it is: ${messageOf(error)}.`);
      }
    }
  }
  return failures;
}
