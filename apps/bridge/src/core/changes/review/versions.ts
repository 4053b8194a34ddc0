import { isPlainFile, type Stored, sameVersion, type Version } from '@flybridge/protocol';
import { mergeTexts } from '../../../platform/git/merge.ts';
import { readBlobs } from '../../../platform/git/trees.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { type Combined, combineVersions } from './combine.ts';
import { commonEdits, mergeEdits, overlappingEdits } from './line-edits.ts';

/** New versions of a file, made from three others. */

export type Sides = Record<'ancestor' | 'ours' | 'theirs', Version>;
/** The side that wins where two collide, or the labels of the conflict markers between which both stay. */
export type OnConflict = 'ours' | 'theirs' | [ours: string, theirs: string];

/** Both sides' changes to a file, or undefined if they are not all text. */
export async function mergeVersions(
  store: ObjectStore,
  { ancestor, ours, theirs }: Sides,
  onConflict: OnConflict,
): Promise<{ version: Stored; clean: boolean } | undefined> {
  if (!isPlainFile(ancestor) || !isPlainFile(ours) || !isPlainFile(theirs)) return undefined;
  const mode = ours.mode === ancestor.mode ? theirs.mode : ours.mode;
  if (ours.oid === ancestor.oid) return { version: { oid: theirs.oid, mode }, clean: true };
  if ([ancestor.oid, ours.oid].includes(theirs.oid)) return { version: { oid: ours.oid, mode }, clean: true };
  const merged = Array.isArray(onConflict)
    ? await mergeWithMarkers(store, [ancestor, ours, theirs], onConflict)
    : await combineVersions(
        store,
        onConflict === 'ours' ? [ancestor, ours, theirs] : [ancestor, theirs, ours],
        mergeEdits,
      );
  return merged && { version: { oid: merged.oid, mode }, clean: merged.clean };
}

async function mergeWithMarkers(
  store: ObjectStore,
  versions: Stored[],
  labels: [ours: string, theirs: string],
): Promise<Combined | undefined> {
  const oids = versions.map(({ oid }) => oid);
  const blobs = await readBlobs(store.git, oids);
  const [ancestor, ours, theirs] = oids.map((oid) => blobs.get(oid));
  const merged =
    ancestor && ours && theirs && (await mergeTexts(store.git, store.path, { ancestor, ours, theirs }, labels));
  return merged && { oid: await store.put(merged.bytes), clean: merged.clean };
}

/** `version` with the change from `from` to `to`, as far as that does not collide with how it differs itself. */
export async function withChange(store: ObjectStore, version: Version, from: Version, to: Version): Promise<Version> {
  if (sameVersion(version, from)) return to;
  return (await mergeVersions(store, { ancestor: from, ours: version, theirs: to }, 'ours'))?.version ?? version;
}

/** The base that leaves only those changes from `base` to `head` that are at lines where `other` differs from `head` too. */
export async function narrowBase(
  store: ObjectStore,
  { base, head }: Record<'base' | 'head', Version>,
  other: Version,
): Promise<Version> {
  if (sameVersion(base, head) || sameVersion(other, head)) return head;
  if (sameVersion(base, other) || !isPlainFile(head) || !isPlainFile(other)) return base;
  // Every line of a new file is a change.
  if (!isPlainFile(base)) return other;
  const { oid } = (await combineVersions(store, [head, base, other], overlappingEdits)) ?? base;
  return { oid, mode: other.mode === head.mode ? head.mode : base.mode };
}

/** `head` without those of its changes from `base` that `later` has taken back exactly. */
export async function narrowHead(
  store: ObjectStore,
  { base, head }: Record<'base' | 'head', Version>,
  later: Version,
): Promise<Version> {
  if (!isPlainFile(base) || !isPlainFile(head) || !isPlainFile(later) || sameVersion(head, later)) return head;
  const { oid } = (await combineVersions(store, [head, base, later], commonEdits)) ?? head;
  return { oid, mode: later.mode === base.mode ? base.mode : head.mode };
}
