import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Known } from '@flybridge/protocol';
import { asFields } from '../../../platform/files/path-bytes.ts';
import { type Git, lineOf } from '../../../platform/git/git.ts';
import { gitPath, type ScratchIndex, withIndexCopy } from '../../../platform/git/index-copy.ts';
import type { Checkout } from './checkout.ts';

/**
 * Does work on an index that has the last commit's files, and leaves the user's alone. With `objects: 'scratch'` nothing is
 * written to the repository at all, so merely looking never puts an untracked secret into it.
 */
export function withScratchIndex<T>(
  checkout: Checkout,
  { head, objects }: { head: string | null; objects: 'scratch' | 'repository' },
  work: (index: ScratchIndex) => Promise<T>,
): Promise<T> {
  return withIndexCopy(checkout, async (copy) => {
    const index = objects === 'scratch' ? await withOwnObjects(checkout, copy) : copy;
    await index.git(head ? ['read-tree', '--reset', '--no-recurse-submodules', head] : ['read-tree', '--empty']);
    return work(index);
  });
}

async function withOwnObjects(checkout: Checkout, index: ScratchIndex): Promise<ScratchIndex> {
  const env = {
    ...index.env,
    GIT_OBJECT_DIRECTORY: join(index.folder, 'objects'),
    // In quotes, since a colon would part the path.
    GIT_ALTERNATE_OBJECT_DIRECTORIES: JSON.stringify(await gitPath(checkout, 'objects')),
  };
  await mkdir(env.GIT_OBJECT_DIRECTORY);
  const git: Git = (args, options) => index.git(['-c', 'core.safecrlf=false', ...args], { ...options, env });
  return { ...index, env, git };
}

/** Stages files as they are on disk, through the repository's filters. */
export async function stageFromDisk(git: Git, paths: readonly string[]): Promise<void> {
  if (paths.length === 0) return;
  const flags = ['--add', '--remove', '--replace', '-z', '--stdin'];
  await git(['update-index', ...flags], { input: asFields(paths), hooks: true });
}

/** Stages blobs that the repository has. Null takes a file out. */
export async function stageVersions(git: Git, versions: ReadonlyMap<string, Known>): Promise<void> {
  if (versions.size === 0) return;
  const none = '0'.repeat((await lineOf(git(['hash-object', '--stdin'], { input: '' }))).length);
  const lines = [...versions]
    .sort(([, a], [, b]) => Number(a !== null) - Number(b !== null))
    .map(([path, version]) => `${version ? `${version.mode.toString(8)} ${version.oid}` : `0 ${none}`}\t${path}`);
  await git(['update-index', '--add', '--replace', '-z', '--index-info'], { input: asFields(lines) });
}

/** A commit, or the empty tree in place of none. */
export async function treeish(git: Git, head: string | null): Promise<string> {
  return head ?? lineOf(git(['hash-object', '-t', 'tree', '--stdin'], { input: '' }));
}
