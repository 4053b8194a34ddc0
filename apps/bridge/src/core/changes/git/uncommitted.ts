import { lstat } from 'node:fs/promises';
import type { Version } from '@flybridge/protocol';
import { fieldsOf, pathIn } from '../../../platform/files/path-bytes.ts';
import { type Git, lineOf, orNothing } from '../../../platform/git/git.ts';
import { diffTrees } from '../../../platform/git/trees.ts';
import { inBatches } from '../../../platform/serial.ts';
import type { PathChange } from '../checkpoints/compare.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { commitOf, gitIn } from '../worktrees/repository.ts';
import { copyBlobs } from './blobs.ts';
import type { Checkout } from './checkout.ts';
import { stageFromDisk, stageVersions, treeish } from './scratch-index.ts';

/** More than one commit is made of. An untracked `node_modules` has far more. */
const MAX_FILES = 5_000;
/** A larger file is not read just to list it. */
const MAX_READ_BYTES = 16 * 1024 * 1024;
const AT_ONCE = 64;

interface Listing {
  checkout: Checkout;
  /** On a scratch index that has `head`. */
  git: Git;
  head: string | null;
  store: ObjectStore;
  signal: AbortSignal;
  /** These are listed first, if there are too many. */
  isWanted?(path: string): boolean;
}

/** From the last commit to the working tree, as a commit would hold the files. The versions are in the store. */
export async function listUncommitted(listing: Listing): Promise<{ changes: PathChange[]; unlisted: number }> {
  const { checkout, git, head, store, signal, isWanted = () => true } = listing;
  const flags = ['--porcelain', '-z', '--no-renames', '--untracked-files=all', '--ignore-submodules=dirty'];
  const status = fieldsOf(await git(['status', ...flags], { hooks: true })).map((line) => line.slice(3));
  // A file that was added with --force is ignored by an index that lacks it.
  const tree = await treeish(git, head);
  const staged = async (filter: string): Promise<string[]> =>
    fieldsOf(
      await checkout.git(['diff-index', '--cached', '-z', '--name-only', `--diff-filter=${filter}`, tree, '--']),
    );
  const added = await staged('A');
  // A file that was taken out with `git rm --cached` and is now ignored stays on disk, often with secrets. It is a deletion.
  const removed = new Set(await staged('D'));
  const ignored = ['ls-files', '-z', '--cached', '--ignored', '--exclude-standard'];
  const untracked = new Set(removed.size > 0 ? fieldsOf(await git(ignored)).filter((path) => removed.has(path)) : []);
  const all = [...new Set([...status, ...added, ...untracked])];
  const paths = [...all.filter(isWanted), ...all.filter((path) => !isWanted(path))].slice(0, MAX_FILES);

  const unread = new Map<string, Version>();
  const readable = await inBatches(paths, AT_ONCE, async (path) => {
    if (untracked.has(path)) return [];
    // A nested repository can be committed only as a link to a commit, which a new one lacks.
    if (path.endsWith('/'))
      return (await commitOf(gitIn(`${checkout.root}/${path}`, signal), 'HEAD')) ? [path.slice(0, -1)] : [];
    const stats = await lstat(pathIn(checkout.root, path)).catch(() => undefined);
    if (!stats?.isFile() || stats.size <= MAX_READ_BYTES) return [path];
    unread.set(path, { unknown: 'large', stamp: `${stats.size}-${stats.mtimeMs}` });
    return [];
  });
  await stageFromDisk(git, readable.flat());
  await stageVersions(git, new Map(paths.filter((path) => untracked.has(path)).map((path) => [path, null])));
  const found = await diffTrees(git, tree, await lineOf(git(['write-tree'])));
  const inStore = await copyBlobs(
    git,
    store,
    found.flatMap(({ before, after }) => [before, after]),
  );
  const changes = found.map(({ path, before, after }) => ({ path, before: inStore(before), after: inStore(after) }));
  for (const [path, after] of unread) {
    const stamp = head && (await orNothing(lineOf(git(['rev-parse', '--verify', '--quiet', `${head}:${path}`]))));
    changes.push({ path, before: stamp ? { unknown: 'large', stamp } : null, after });
  }
  return { changes, unlisted: all.length - paths.length };
}
