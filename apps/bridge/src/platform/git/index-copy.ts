import { copyFile, mkdtemp, rm, stat, utimes } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Environment } from '../environment.ts';
import { type Git, lineOf } from './git.ts';

interface Repository {
  root: string;
  git: Git;
}

export interface ScratchIndex {
  /** Uses the scratch index. */
  git: Git;
  env: Environment;
  /** For other files that go with it. */
  folder: string;
}

export async function gitPath({ root, git }: Repository, name: string): Promise<string> {
  return resolve(root, await lineOf(git(['rev-parse', '--git-path', name])));
}

/** Does work on a copy of a checkout's index, and leaves the user's alone. */
export async function withIndexCopy<T>(repository: Repository, work: (index: ScratchIndex) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'flybridge-index-'));
  try {
    const [index, copy] = [await gitPath(repository, 'index'), join(folder, 'index')];
    // A copy keeps the flags of a sparse checkout. Git tells by the index's own time which of its entries it can trust.
    const stats = await stat(index).catch(() => undefined);
    if (stats) await copyFile(index, copy).then(() => utimes(copy, stats.atime, stats.mtime));
    const env = { GIT_INDEX_FILE: copy };
    const git: Git = (args, options) =>
      repository.git(['-c', 'core.splitIndex=false', ...args], { ...options, env: { ...options?.env, ...env } });
    return await work({ git, env, folder });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
