import { type Doubt, isKnown, sameVersion, type Version } from '@flybridge/protocol';
import type { PathChange } from '../checkpoints/compare.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { mergeVersions, narrowHead } from './versions.ts';

/** What a session did to one file: from `base` to `head`. Edits by others are in both, or in neither. */
export interface Span {
  base: Version;
  head: Version;
  doubts: Doubt[];
  /** When the first turn that changed it began. */
  since: number;
  /** What was last seen on disk, if that was not `head`. */
  disk?: Version;
  /** How it was before somebody else took some of its changes back. They count again if the disk returns to that. */
  whole?: { head: Version; disk: Version };
}

export function isEmpty({ base, head }: Span): boolean {
  return sameVersion(base, head);
}

export function emptyAt(version: Version, since: number): Span {
  return { base: version, head: version, doubts: [], since };
}

function diskOf(span: Span): Version {
  return span.disk === undefined ? span.head : span.disk;
}

export function withDisk(span: Span, disk: Version): Span {
  return { ...span, disk: sameVersion(disk, span.head) ? undefined : disk, whole: undefined };
}

/** The span once somebody else has made `disk` of its file. Hunks that they have taken back are no longer part of it. */
export async function seenAs(store: ObjectStore, span: Span, disk: Version): Promise<Span> {
  const { whole } = span;
  if (sameVersion(diskOf(span), disk)) return span;
  if (whole && sameVersion(whole.disk, disk)) return withDisk({ ...span, head: whole.head }, disk);
  const head = sameVersion(span.base, disk) ? span.head : await narrowHead(store, span, disk);
  const earlier = sameVersion(head, span.head) ? undefined : { head: span.head, disk: diskOf(span) };
  return { ...withDisk({ ...span, head }, disk), whole: whole ?? earlier };
}

/** False for as long as somebody has taken all of it back on disk. */
export function isOnDisk(span: Span): boolean {
  return !isEmpty(span) && !sameVersion(diskOf(span), span.base);
}

export function withDoubts(span: Span, more: readonly Doubt[]): Span {
  return { ...span, doubts: [...new Set([...span.doubts, ...more])] };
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
  const moved = withDisk({ ...span, head }, head);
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
  if (!earlier || isEmpty(earlier)) return { base: before, head: after, doubts, since };
  const { span, clean } = await carry(store, earlier, before, 'edit');
  return withDoubts(withDisk({ ...span, head: after }, after), clean ? doubts : [...doubts, 'mixed']);
}
