import { lstat } from 'node:fs/promises';
import { sameVersion, type Version } from '@flybridge/protocol';
import { pathIn } from '../../../platform/files/path-bytes.ts';
import { diffTrees, listTree } from '../../../platform/git/trees.ts';
import { inBatches } from '../../../platform/serial.ts';
import { type Checkpoint, decodeNotes, NOTES_PATH, unseenAbove, versionIn } from './notes.ts';
import type { ObjectStore } from './object-store.ts';

export interface PathChange {
  path: string;
  before: Version;
  after: Version;
}

export async function openCheckpoint(store: ObjectStore, tree: string): Promise<Checkpoint> {
  return { tree, notes: decodeNotes(await store.git(['cat-file', 'blob', `${tree}:${NOTES_PATH}`])) };
}

export async function compare(store: ObjectStore, from: Checkpoint, to: Checkpoint): Promise<PathChange[]> {
  if (from.tree === to.tree) return [];
  const inTrees = new Map((await diffTrees(store.git, from.tree, to.tree)).map((one) => [one.path, one]));
  if (inTrees.delete(NOTES_PATH)) {
    const [old, now] = [from.notes, to.notes];
    for (const path of [...old.unseen.keys(), ...now.unseen.keys()])
      if (!path.endsWith('/') && !inTrees.has(path)) inTrees.set(path, { path, before: null, after: null });
    const otherMode = [...old.permissions.keys(), ...now.permissions.keys()].filter(
      (path) => old.permissions.get(path) !== now.permissions.get(path) && !inTrees.has(path),
    );
    const files = otherMode.length > 0 ? await listTree(store.git, to.tree) : undefined;
    for (const path of otherMode)
      inTrees.set(path, { path, before: files?.get(path) ?? null, after: files?.get(path) ?? null });
  }
  return [...inTrees.values()].flatMap(({ path, ...sides }) => {
    const seen = versionIn(from.notes, path, sides.before);
    // A file that is in a tree is followed from then on wherever it lies, so only its first appearance is in doubt.
    const after = versionIn(to.notes, path, sides.after);
    return sameVersion(seen, after) ? [] : { path, before: seen ?? unseenAbove(from.notes, path), after };
  });
}

/** The files of a checkpoint that came too late for them: they have changed since `time`, from a state that nobody saw. */
export async function changedSince(
  store: ObjectStore,
  folder: string,
  { tree, notes }: Checkpoint,
  time: number,
): Promise<PathChange[]> {
  const files = [...(await listTree(store.git, tree))];
  const stats = await inBatches(files, 64, ([path]) => lstat(pathIn(folder, path)).catch(() => undefined));
  return files
    .filter((_, at) => (stats[at]?.ctimeMs ?? 0) >= time)
    .map(([path, inTree]) => ({ path, before: { unknown: 'late' }, after: versionIn(notes, path, inTree) }));
}
