import { copyFile, mkdtemp, realpath, rm, stat, utimes } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Refusal } from '@flybridge/protocol';
import { type Git, git, lineOf, orNothing } from '../git/git.ts';

/** Reading a user's repository. Nothing here moves a branch, or touches the index or a file. */

/** The commit is nobody's work, and must be possible where git has not been told a name. */
const NO_ONE = {
  GIT_AUTHOR_NAME: 'Flybridge',
  GIT_AUTHOR_EMAIL: 'flybridge@localhost',
  GIT_COMMITTER_NAME: 'Flybridge',
  GIT_COMMITTER_EMAIL: 'flybridge@localhost',
};
const MAX_LISTED_BRANCHES = 500;

export function gitIn(cwd: string, signal: AbortSignal): Git {
  return (args, options) => git(args, { cwd, signal, ...options, env: { GIT_OPTIONAL_LOCKS: '0', ...options?.env } });
}

/** The top of the checkout that holds a folder. */
export async function checkoutOf(folder: string, signal: AbortSignal): Promise<string> {
  const top = await orNothing(lineOf(gitIn(folder, signal)(['rev-parse', '--show-toplevel'])));
  if (!top) throw new Refusal('invalid', `${folder} is not in a git repository, which a worktree needs.`);
  return realpath(top);
}

/** The most recently changed first. */
export async function branchesOf(repository: Git): Promise<string[]> {
  const flags = [
    '--sort=-committerdate',
    `--count=${MAX_LISTED_BRANCHES}`,
    '--format=%(if)%(symref)%(then)%(else)%(refname:short)%(end)',
  ];
  return (await lineOf(repository(['for-each-ref', ...flags, 'refs/heads', 'refs/remotes'])))
    .split('\n')
    .filter(Boolean);
}

export function commitOf(repository: Git, name: string): Promise<string | undefined> {
  return orNothing(lineOf(repository(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`])));
}

/** A commit that has the working tree as it is: HEAD, or one on top of it that no branch has. */
export async function commitWorkingTree(repository: Git, checkout: string): Promise<string> {
  const head = await commitOf(repository, 'HEAD');
  const scratch = await mkdtemp(join(tmpdir(), 'flybridge-index-'));
  try {
    const env = { GIT_INDEX_FILE: join(scratch, 'index') };
    const index = resolve(checkout, await lineOf(repository(['rev-parse', '--git-path', 'index'])));
    const stats = await stat(index).catch(() => undefined);
    // Git tells by an index's own time which of its entries it can trust.
    if (stats)
      await copyFile(index, env.GIT_INDEX_FILE).then(() => utimes(env.GIT_INDEX_FILE, stats.atime, stats.mtime));
    const alone = ['-c', 'core.splitIndex=false', '-c', 'core.safecrlf=false'];
    await repository([...alone, 'add', '--all'], { env, hooks: true });
    const tree = await lineOf(repository([...alone, 'write-tree'], { env }));
    if (head && tree === (await lineOf(repository(['rev-parse', `${head}^{tree}`])))) return head;
    const words = ['commit-tree', '--no-gpg-sign', '-m', 'Uncommitted work at the start of a worktree', tree];
    return await lineOf(repository([...words, ...(head ? ['-p', head] : [])], { env: NO_ONE }));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** How many commits after `start` lead to `tip`, and to no branch but `own`. */
export async function unmergedCommits(repository: Git, tip: string, start: string, own: string): Promise<number> {
  const others = ['--not', start, `--exclude=${own}`, '--branches', '--remotes'];
  return Number((await orNothing(lineOf(repository(['rev-list', '--count', tip, ...others, '--'])))) ?? 0);
}
