import { type Doubt, isKnown, isPlainFile, type Stored, sameVersion, type Version } from '@flybridge/protocol';
import type { PathChange } from '../checkpoints/compare.ts';
import { MissingVersion, type ObjectStore } from '../checkpoints/object-store.ts';
import { mergeTexts } from '../git/merge.ts';
import { readBlobs } from '../git/trees.ts';

/** What a session did to one file: from `base` to `head`. Edits by others are in both, or in neither. */
export interface Span {
  base: Version;
  head: Version;
  doubts: Doubt[];
  /** When the first turn that changed it began. */
  since: number;
  /** What was last seen on disk, if that was not `head`. */
  disk?: Version;
}

export function isEmpty({ base, head }: Span): boolean {
  return sameVersion(base, head);
}

export function withDisk(span: Span, disk: Version): Span {
  return { ...span, disk: sameVersion(disk, span.head) ? undefined : disk };
}

function withDoubts(span: Span, more: readonly Doubt[]): Span {
  return { ...span, doubts: [...new Set([...span.doubts, ...more])] };
}

export type Sides = Record<'ancestor' | 'ours' | 'theirs', Version>;

/** Both sides' changes to a file, or undefined if they are not all text. `onConflict` is as for `mergeTexts`. */
export async function mergeVersions(
  store: ObjectStore,
  { ancestor, ours, theirs }: Sides,
  onConflict: Parameters<typeof mergeTexts>[3],
): Promise<{ version: Stored; clean: boolean } | undefined> {
  if (!isPlainFile(ancestor) || !isPlainFile(ours) || !isPlainFile(theirs)) return undefined;
  const mode = ours.mode === ancestor.mode ? theirs.mode : ours.mode;
  if (ours.oid === ancestor.oid) return { version: { oid: theirs.oid, mode }, clean: true };
  if ([ancestor.oid, ours.oid].includes(theirs.oid)) return { version: { oid: ours.oid, mode }, clean: true };
  const blobs = await readBlobs(store.git, [ancestor.oid, ours.oid, theirs.oid]);
  const bytesOf = ({ oid }: Stored): Buffer => {
    const bytes = blobs.get(oid);
    if (!bytes) throw new MissingVersion('a file');
    return bytes;
  };
  const sides = { ancestor: bytesOf(ancestor), ours: bytesOf(ours), theirs: bytesOf(theirs) };
  const merged = await mergeTexts(store.git, store.path, sides, onConflict);
  return merged && { version: { oid: await store.put(merged.bytes), mode }, clean: merged.clean };
}

/**
 * The span after an edit that is not the session's has made `head` of its head. The edit goes into the base too, so that no
 * revert takes it away. Where it collides with the session's change, the base has the lines of the side that `wins`.
 */
export async function carry(
  store: ObjectStore,
  span: Span,
  head: Version,
  wins: 'edit' | 'base',
): Promise<{ span: Span; clean: boolean }> {
  if (sameVersion(span.head, head)) return { span, clean: true };
  const moved = { ...span, head, disk: undefined };
  if (isEmpty(span) || sameVersion(span.base, head)) return { span: { ...moved, base: head }, clean: true };
  const sides = { ancestor: span.head, ours: span.base, theirs: head };
  const merged = await mergeVersions(store, sides, wins === 'edit' ? 'theirs' : 'ours');
  const base = merged ? merged.version : wins === 'edit' && isKnown(head) ? head : span.base;
  return { span: { ...moved, base }, clean: merged?.clean ?? false };
}

/** The span with a further change of the session's own. */
export async function extend(
  store: ObjectStore,
  earlier: Span | undefined,
  { before, after }: Omit<PathChange, 'path'>,
  { doubts, since }: Pick<Span, 'doubts' | 'since'>,
): Promise<Span> {
  if (!earlier) return { base: before, head: after, doubts, since };
  const { span, clean } = await carry(store, earlier, before, 'edit');
  return withDoubts({ ...span, head: after, disk: undefined }, clean ? doubts : [...doubts, 'mixed']);
}
