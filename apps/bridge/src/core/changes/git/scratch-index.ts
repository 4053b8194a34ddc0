import { copyFile, mkdir, mkdtemp, rm, stat, utimes } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Known } from '@flybridge/protocol';
import type { Environment } from '../../../platform/environment.ts';
import { asFields } from '../../../platform/files/path-bytes.ts';
import { type Git, lineOf } from '../../../platform/git/git.ts';
import type { Checkout } from './checkout.ts';

export interface ScratchIndex {
  /** Uses the scratch index. */
  git: Git;
  env: Environment;
  /** For other files that go with it. */
  folder: string;
}

export async function gitPath({ root, git }: Checkout, name: string): Promise<string> {
  return resolve(root, await lineOf(git(['rev-parse', '--git-path', name])));
}

/**
 * Does work on an index that has the last commit's files, and leaves the user's alone. With `objects: 'scratch'` nothing is
 * written to the repository at all, so merely looking never puts an untracked secret into it.
 */
export async function withScratchIndex<T>(
  checkout: Checkout,
  { head, objects }: { head: string | null; objects: 'scratch' | 'repository' },
  work: (index: ScratchIndex) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'flybridge-index-'));
  try {
    const [index, copy] = [await gitPath(checkout, 'index'), join(folder, 'index')];
    const env: Environment = { GIT_INDEX_FILE: copy };
    if (objects === 'scratch') {
      env.GIT_OBJECT_DIRECTORY = join(folder, 'objects');
      // In quotes, since a colon would part the path.
      env.GIT_ALTERNATE_OBJECT_DIRECTORIES = JSON.stringify(await gitPath(checkout, 'objects'));
      await mkdir(env.GIT_OBJECT_DIRECTORY);
    }
    const settings = ['-c', 'core.splitIndex=false', ...(objects === 'scratch' ? ['-c', 'core.safecrlf=false'] : [])];
    const git: Git = (args, options) => checkout.git([...settings, ...args], { ...options, env });
    // A copy keeps the flags of a sparse checkout, and the times by which git knows a file to be unchanged.
    const stats = await stat(index).catch(() => undefined);
    if (stats) await copyFile(index, copy).then(() => utimes(copy, stats.atime, stats.mtime));
    await git(head ? ['read-tree', '--reset', '--no-recurse-submodules', head] : ['read-tree', '--empty']);
    return await work({ git, env, folder });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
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
