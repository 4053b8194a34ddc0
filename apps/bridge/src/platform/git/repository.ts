import { realpath } from 'node:fs/promises';
import { Refusal } from '@flybridge/protocol';
import { type Git, GitError, git, lineOf, orNothing } from './git.ts';

/** Finding a user's checkout, and reading its branches and commits. */

/** The most recent ones. Nobody scrolls through more. */
const MAX_LISTED_BRANCHES = 500;

export function gitIn(cwd: string, signal: AbortSignal): Git {
  return (args, options) => git(args, { cwd, signal, ...options, env: { GIT_OPTIONAL_LOCKS: '0', ...options?.env } });
}

/** The top of the checkout that holds a folder. */
export async function checkoutOf(folder: string, signal: AbortSignal): Promise<string> {
  const asked = gitIn(folder, signal)(['rev-parse', '--show-toplevel'], { env: { LC_ALL: 'C' } });
  const top = await lineOf(asked).catch((error: unknown) => {
    if (error instanceof GitError && error.message.includes('not a git repository (or any'))
      throw new Refusal('invalid', `${folder} is not in a git repository, which a worktree needs.`);
    throw error;
  });
  return realpath(top);
}

/** Undefined if HEAD is detached. */
export async function branchIn(repository: Git): Promise<string | undefined> {
  return (await orNothing(lineOf(repository(['symbolic-ref', '--quiet', 'HEAD']))))?.replace(/^refs\/heads\//, '');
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

/** Refuses a name that git does not allow, or that a branch has already. */
export async function requireNewBranch(repository: Git, name: string): Promise<void> {
  const isValid = name !== 'HEAD' && (await orNothing(repository(['check-ref-format', `refs/heads/${name}`])));
  if (!isValid)
    throw new Refusal(
      'invalid',
      `“${name}” can’t be the name of a branch. Leave out spaces, “..” and any of ~^:?*[\\.`,
    );
  if (await commitOf(repository, `refs/heads/${name}`))
    throw new Refusal('conflict', `There is a branch “${name}” already. Choose another name.`);
}

export function commitOf(repository: Git, name: string): Promise<string | undefined> {
  return orNothing(lineOf(repository(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`])));
}
