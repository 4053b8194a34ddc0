import { type Differences, type FileDifference, isKnown, isStored } from '@flybridge/protocol';
import { orNothing } from '../../../platform/git/git.ts';
import { diffTrees, flatTrees, sizesOf, sumLines } from '../../../platform/git/trees.ts';
import type { PathChange } from '../checkpoints/compare.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';

/** More than anyone reads. Totals, "Keep all" and "Revert all" cover the rest too. */
const MAX_LISTED_FILES = 2_000;

/** Counts the lines of changes, and joins a deletion and an addition of much the same text into a rename. Sorted by path. */
export async function describe(store: ObjectStore, changes: readonly PathChange[]): Promise<FileDifference[]> {
  const all = changes.filter(({ before, after }) => isKnown(before) && isKnown(after));
  const foundInAll = await countLines(store, all);
  // A saved copy that is missing costs its file's counts, and is reported when that file is opened.
  const known = foundInAll ? all : await withSavedCopies(store, all);
  const found = foundInAll ?? (await countLines(store, known)) ?? [];
  const files = new Map<PathChange, FileDifference>(changes.map((change) => [change, change]));
  for (const { path, from, lines } of found) {
    const [change, earlier] = [known[Number(path)], known[Number(from)]];
    if (!change) continue;
    files.set(change, { ...change, lines, ...(earlier && { from: earlier.path, before: earlier.before }) });
    if (earlier) files.delete(earlier);
  }
  return [...files.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}

async function countLines({ git }: ObjectStore, changes: readonly PathChange[]): Promise<FileDifference[] | undefined> {
  return changes.length > 0 ? orNothing(diffTrees(git, ...(await flatTrees(git, changes)), true)) : [];
}

async function withSavedCopies({ git }: ObjectStore, changes: readonly PathChange[]): Promise<PathChange[]> {
  const oidsOf = ({ before, after }: PathChange): string[] => [before, after].filter(isStored).map(({ oid }) => oid);
  const saved = await sizesOf(git, changes.flatMap(oidsOf));
  return changes.filter((change) => oidsOf(change).every((oid) => saved.has(oid)));
}

export function summarise<File extends FileDifference>(files: readonly File[]): Differences & { listed: File[] } {
  return { files: files.length, ...sumLines(files), listed: files.slice(0, MAX_LISTED_FILES) };
}
