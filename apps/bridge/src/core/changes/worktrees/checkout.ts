import { existsSync } from 'node:fs';
import { lstat, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Worktree } from '@flybridge/protocol';
import { asFields, fieldsOf } from '../../../platform/files/path-bytes.ts';
import { orNothing } from '../../../platform/git/git.ts';
import { commitOf, gitIn } from '../../../platform/git/repository.ts';
import { copyHookFiles, copyMissing, copyToolFolders, gitFolderOf } from './local-files.ts';
import { submodulesOf, unwatchedFiles } from './repository.ts';

/** Checks a new worktree out, so that git works in it as it does in the main checkout. */

type Folders = Pick<Worktree, 'checkout' | 'root'>;

/** With `asItIs`, it also gets the main checkout's edits that no commit can hold. */
export async function checkOut(worktree: Worktree, asItIs: boolean, signal: AbortSignal): Promise<void> {
  const { checkout, root, branch, start } = worktree;
  const [repository, own] = [gitIn(checkout, signal), gitIn(root, signal)];
  // Filters and hooks run during the checkout, so what they need has to be there first.
  await repository(['worktree', 'add', '--quiet', '--force', '--no-checkout', '-B', branch, root, start], {
    hooks: true,
  });
  await copyToolFolders(repository, await gitFolderOf(own));
  await copyHookFiles(repository, worktree);
  // Coming from a branch that does not exist is how a post-checkout hook knows a first checkout.
  await own(['symbolic-ref', 'HEAD', `refs/heads/${branch}-unborn`]);
  await own(['checkout', '--quiet', '--force', '--no-recurse-submodules', branch, '--'], { hooks: true });
  if (asItIs) await copyUnwatched(worktree, signal);
  await cloneSubmodules(worktree, asItIs, signal);
}

async function copyAsItIs({ checkout, root }: Folders, path: string): Promise<void> {
  await rm(join(root, path), { recursive: true, force: true });
  await copyMissing(join(checkout, path), join(root, path));
}

/** Tracked files whose local edits git has been told to overlook, and files that were put outside a sparse checkout. */
async function copyUnwatched(folders: Folders, signal: AbortSignal): Promise<void> {
  const own = gitIn(folders.root, signal);
  const [inMain, inOwn] = [await unwatchedFiles(gitIn(folders.checkout, signal)), await unwatchedFiles(own)];
  const flagged = new Map<string, string[]>();
  for (const [path, flag] of new Map([...inOwn, ...inMain])) {
    const stats = await lstat(join(folders.checkout, path)).catch(() => undefined);
    if (!stats || stats.isDirectory()) continue;
    await copyAsItIs(folders, path);
    if (inMain.has(path)) flagged.set(flag, [...(flagged.get(flag) ?? []), path]);
  }
  for (const [flag, paths] of flagged) await own(['update-index', flag, '-z', '--stdin'], { input: asFields(paths) });
}

/**
 * Each submodule that the main checkout has checked out is cloned from there, which needs no network or password, and brings
 * commits that have not been pushed. The clone's git folder lies inside the worktree, and so moves with it.
 */
async function cloneSubmodules(above: Folders, asItIs: boolean, signal: AbortSignal): Promise<void> {
  for (const [path, commit] of await submodulesOf(gitIn(above.root, signal))) {
    const folders = { checkout: join(above.checkout, path), root: join(above.root, path) };
    const gitFolder = join(folders.root, '.git');
    // A hook may have checked it out already, and a sparse checkout may leave it out.
    if (!existsSync(join(folders.checkout, '.git')) || !existsSync(folders.root) || existsSync(gitFolder)) continue;
    const [source, clone] = [gitIn(folders.checkout, signal), gitIn(folders.root, signal)];
    const from = await gitFolderOf(source);
    await source(['clone', '--quiet', '--mirror', '--template=', '--', from, gitFolder], { hooks: true });
    if (existsSync(join(from, 'config'))) await rm(join(gitFolder, 'config'));
    for (const name of ['config', 'hooks', 'info']) await copyMissing(join(from, name), join(gitFolder, name));
    const configure = (...words: string[]): Promise<Buffer> =>
      gitIn(above.root, signal)(['config', '--file', join(gitFolder, 'config'), ...words]);
    await orNothing(configure('--unset-all', 'core.worktree'));
    await configure('core.bare', 'false');
    if (existsSync(join(from, 'lfs'))) await configure('lfs.storage', join(from, 'lfs'));
    await copyToolFolders(source, gitFolder);
    await copyHookFiles(source, folders);
    if (!(await commitOf(clone, commit))) await clone(['fetch', '--quiet', 'origin', commit], { hooks: true });
    await clone(['checkout', '--quiet', '--force', '--no-recurse-submodules', '--detach', commit], { hooks: true });
    await cloneSubmodules(folders, asItIs, signal);
    if (!asItIs) continue;
    const uncommitted = ['--porcelain', '-z', '--no-renames', '--untracked-files=all', '--ignore-submodules=all'];
    for (const line of fieldsOf(await source(['status', ...uncommitted]))) await copyAsItIs(folders, line.slice(3));
  }
}
