import { setTimeout as sleep } from 'node:timers/promises';
import { type Known, sameVersion } from '@flybridge/protocol';
import { fieldsOf } from '../../../platform/files/path-bytes.ts';
import { type Git, lineOf } from '../../../platform/git/git.ts';
import { diffTrees } from '../../../platform/git/trees.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { mergeVersions } from '../review/versions.ts';
import { copyBlobs } from './blobs.ts';
import { stageVersions, treeish } from './scratch-index.ts';

/** An editor that notices the commit takes the index's lock for a moment. */
const LOCK_RETRIES = 10;
const LOCK_WAIT_MS = 200;

/**
 * Brings a commit's changes into the user's index, which would otherwise stage their reverse. What was staged in those files
 * and not committed stays staged. Where the two collide, the staged lines stay, unless the `whole` file was committed.
 */
export async function catchUpIndex(
  git: Git,
  store: ObjectStore,
  { from, to, whole }: { from: string | null; to: string; whole: ReadonlySet<string> },
): Promise<void> {
  const index = new Map<string, Known>();
  for (const entry of fieldsOf(await git(['ls-files', '-z', '--stage']))) {
    const [mode = '', oid = ''] = entry.split(' ');
    index.set(entry.slice(entry.indexOf('\t') + 1), { oid, mode: Number.parseInt(mode, 8) });
  }
  const next = new Map<string, Known>();
  for (const { path, before, after } of await diffTrees(git, await treeish(git, from), to)) {
    const staged = index.get(path) ?? null;
    next.set(path, after);
    if (sameVersion(staged, before) || sameVersion(staged, after)) continue;
    const inStore = await copyBlobs(git, store, [before, staged, after]);
    // A new file is merged from an empty one, which is also what `git add --intent-to-add` stages.
    const isNew = before === null && staged !== null && !whole.has(path);
    const ancestor = isNew ? { oid: await store.put(Buffer.of()), mode: staged.mode } : inStore(before);
    const sides = { ancestor, ours: inStore(staged), theirs: inStore(after) };
    const merged = await mergeVersions(store, sides, whole.has(path) ? 'theirs' : 'ours');
    if (merged) {
      const input = await store.read(merged.version.oid, path);
      const oid = await lineOf(git(['hash-object', '-w', '--no-filters', '--stdin'], { input }));
      next.set(path, { oid, mode: merged.version.mode });
    } else if (!whole.has(path)) {
      next.delete(path);
    }
  }
  for (let attempt = 0; ; attempt++) {
    try {
      return await stageVersions(git, next);
    } catch (error) {
      if (attempt === LOCK_RETRIES) throw error;
      await sleep(LOCK_WAIT_MS);
    }
  }
}
