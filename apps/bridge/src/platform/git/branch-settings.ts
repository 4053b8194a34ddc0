import type { WorktreeSpec } from '@flybridge/protocol';
import { fieldsOf } from '../files/path-bytes.ts';
import { type Git, orNothing } from './git.ts';

/** What is noted about a branch. It is in the repository's config, where git renames and deletes it with the branch. */

const KEYS = {
  remote: 'remote',
  pushRemote: 'pushremote',
  merge: 'merge',
  /** `gh pr create` reads this one too. */
  base: 'gh-merge-base',
  remoteBranch: 'flybridge-push-to',
  pullRequest: 'flybridge-pull-request',
  /** The page for a new pull request, as the remote named it after a push. */
  link: 'flybridge-link',
};

export type BranchSettings = Partial<Record<keyof typeof KEYS | 'pushDefault', string>>;

export async function branchSettings(git: Git, branch: string | null): Promise<BranchSettings> {
  const listed = await orNothing(git(['config', '-z', '--get-regexp', '^(branch\\.|remote\\.pushdefault$)']));
  const values = new Map(fieldsOf(listed ?? Buffer.of()).map((item) => item.split('\n', 2) as [string, string]));
  const own = Object.entries(KEYS).map(([name, key]) => [name, values.get(`branch.${branch ?? ''}.${key}`)]);
  return { ...Object.fromEntries(own), pushDefault: values.get('remote.pushdefault') };
}

export async function setForBranch(git: Git, branch: string, name: keyof typeof KEYS, value: string): Promise<void> {
  await git(['config', '--replace-all', `branch.${branch}.${KEYS[name]}`, value]);
}

/** Makes a new branch go on with a pull request. */
export async function linkToPullRequest(
  git: Git,
  branch: string,
  { number, base, remote, remoteBranch }: NonNullable<WorktreeSpec['pullRequest']>,
): Promise<void> {
  await setForBranch(git, branch, 'pullRequest', String(number));
  await setForBranch(git, branch, 'base', base);
  if (remoteBranch === null) return;
  await setForBranch(git, branch, 'remoteBranch', remoteBranch);
  await setForBranch(git, branch, 'pushRemote', remote);
}
