import { existsSync } from 'node:fs';
import { cp, mkdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Worktree } from '@flybridge/protocol';
import { lineOf, orNothing } from '../../../platform/git/git.ts';
import { branchIn, commitOf, gitIn } from '../../../platform/git/repository.ts';
import { newId } from '../../../platform/ids.ts';
import { linkedGitFolder } from '../../files/ignore-rules.ts';
import { copyToolFolders } from './local-files.ts';
import { keptFolderOf, notesOf, updateNotes } from './notes.ts';
import { submodulesOf } from './repository.ts';

/**
 * A worktree's `.git` file names its git folder inside the repository, whose `gitdir` file names the worktree. This repairs both
 * for files that have been moved, copied or restored.
 */

/** What ties a git folder to one place, or to a command that was running. */
const NOT_COPIED = /^(gitdir|commondir|locked|.*\.lock)$/;

export interface GitState {
  /** A copy of the worktree's git folder: its index, its reflog, a rebase under way. */
  gitFolder?: string;
  head: string | undefined;
  /** Undefined if HEAD is detached. */
  branch: string | undefined;
}

export function copyGitFolder(from: string, to: string): Promise<void> {
  return cp(from, to, { recursive: true, verbatimSymlinks: true, filter: (file) => !NOT_COPIED.test(basename(file)) });
}

/** Makes the files at the worktree's root a worktree of the repository again, and changes none of them. */
export async function attach(worktree: Worktree, state: GitState, signal: AbortSignal): Promise<void> {
  const { checkout, root, start } = worktree;
  const [repository, own] = [gitIn(checkout, signal), gitIn(root, signal)];
  let head: string | undefined;
  // Git prunes the commits of a deleted branch after some weeks.
  for (const name of [state.head, start, 'HEAD']) head ??= name && (await commitOf(repository, name));
  // Git makes a worktree only in an empty folder.
  const empty = join(keptFolderOf(worktree), newId(), basename(root));
  await mkdir(dirname(empty), { recursive: true });
  await repository(['worktree', 'add', '--quiet', '--no-checkout', '--detach', empty, head ?? start]);
  const gitFolder = await linkedGitFolder(empty);
  await link(root, gitFolder);
  await rm(dirname(empty), { recursive: true });
  if (state.gitFolder && existsSync(state.gitFolder)) await copyGitFolder(state.gitFolder, gitFolder);
  await copyToolFolders(repository, gitFolder);
  if (state.branch) await own(['symbolic-ref', 'HEAD', `refs/heads/${await freeBranch(worktree, state.branch)}`]);
  else await own(['update-ref', '--no-deref', 'HEAD', head ?? start]);
  const hasIndex =
    existsSync(join(gitFolder, 'index')) && (await orNothing(own(['diff-index', '--cached', '--shortstat', 'HEAD'])));
  if (!hasIndex) {
    // Git prunes staged files that no worktree's index has, and can't reset an index that names one.
    await rm(join(gitFolder, 'index'), { force: true });
    await own(['reset', '--quiet'], { hooks: true });
  }
  await linkSubmodules(root, gitFolder, signal);

  /** A branch that has moved on, or that another worktree is on, is left alone, and a new one is made. */
  async function freeBranch({ branch: last }: Worktree, wanted: string): Promise<string> {
    const tip = await commitOf(repository, `refs/heads/${wanted}`);
    const users = await lineOf(repository(['branch', '--list', '--format=%(worktreepath)', '--', wanted]));
    const ownBranch = notesOf(worktree).ownBranch ?? last;
    updateNotes(worktree, { ownBranch });
    if (tip === head && ['', root].includes(users)) return wanted;
    const name = tip ? `${wanted}-${newId().slice(-6)}` : wanted;
    await repository(['branch', '--', name, head ?? start]);
    updateNotes(worktree, { ownBranch: name });
    return name;
  }
}

/** Does nothing if the links are right. `formerRoot` is where the worktree was before its data folder was moved or copied. */
export async function repairLinks(worktree: Worktree, formerRoot: string, signal: AbortSignal): Promise<void> {
  const { root, checkout, branch } = worktree;
  const gitFolder = await linkedGitFolder(root);
  const named = await readFile(join(gitFolder, 'gitdir'), 'utf8').catch(() => undefined);
  const owner = named && dirname(resolve(gitFolder, named.trim()));
  if (owner === root || (owner && (await realpath(owner).catch(() => owner)) === root)) return;
  if (owner !== formerRoot) {
    const head = await commitOf(gitIn(checkout, signal), `refs/heads/${branch}`);
    return attach(worktree, { head, branch }, signal);
  }
  if (!existsSync(formerRoot)) return link(root, gitFolder).then(() => linkSubmodules(root, gitFolder, signal));
  const original = gitIn(formerRoot, signal);
  // Whatever fails from here on, no command in the copy reaches the original's index or branch.
  await writeFile(join(root, '.git'), `gitdir: ${join(keptFolderOf(worktree), 'none')}\n`);
  await attach(
    worktree,
    { gitFolder, head: await commitOf(original, 'HEAD'), branch: await branchIn(original) },
    signal,
  );
}

async function link(root: string, gitFolder: string): Promise<void> {
  await writeFile(join(root, '.git'), `gitdir: ${gitFolder}\n`);
  await writeFile(join(gitFolder, 'gitdir'), `${join(root, '.git')}\n`);
}

/** `git submodule update` puts a submodule's git folder into the worktree's, and links the two by their paths as well. */
async function linkSubmodules(folder: string, gitFolder: string, signal: AbortSignal): Promise<void> {
  for (const path of (await submodulesOf(gitIn(folder, signal))).keys()) {
    const inside = join(folder, path);
    const [, within] = /^.*[/\\]worktrees[/\\][^/\\]+[/\\](modules[/\\].+)$/.exec(await linkedGitFolder(inside)) ?? [];
    if (!within || !existsSync(join(gitFolder, within))) continue;
    await writeFile(join(inside, '.git'), `gitdir: ${join(gitFolder, within)}\n`);
    await gitIn(folder, signal)(['config', '--file', join(gitFolder, within, 'config'), 'core.worktree', inside]);
    await linkSubmodules(inside, gitFolder, signal);
  }
}
