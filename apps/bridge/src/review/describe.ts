import { type Differences, type FileDifference, isKnown } from '@flybridge/protocol';
import type { PathChange } from '../checkpoints/compare.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { orNothing } from '../git/git.ts';
import { diffTrees, flatTrees, sumLines } from '../git/trees.ts';

/** More than anyone reads. Totals, "Keep all" and "Revert all" cover the rest too. */
const MAX_LISTED_FILES = 2_000;

/** Counts the lines of changes, and joins a deletion and an addition of much the same text into a rename. Sorted by path. */
export async function describe(store: ObjectStore, changes: readonly PathChange[]): Promise<FileDifference[]> {
  const known = changes.filter(({ before, after }) => isKnown(before) && isKnown(after));
  const trees = known.length > 0 ? await flatTrees(store.git, known) : undefined;
  // A saved copy that is missing costs the counts, and is reported when its file is opened.
  const found = (trees && (await orNothing(diffTrees(store.git, ...trees, true)))) ?? [];
  const files = new Map<PathChange, FileDifference>(changes.map((change) => [change, change]));
  for (const { path, from, lines } of found) {
    const [change, earlier] = [known[Number(path)], known[Number(from)]];
    if (!change) continue;
    files.set(change, { ...change, lines, ...(earlier && { from: earlier.path, before: earlier.before }) });
    if (earlier) files.delete(earlier);
  }
  return [...files.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}

export function summarise<File extends FileDifference>(files: readonly File[]): Differences & { listed: File[] } {
  return { files: files.length, ...sumLines(files), listed: files.slice(0, MAX_LISTED_FILES) };
}
