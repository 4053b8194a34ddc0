import type { GitStatus } from '@flybridge/protocol';
import { type BranchSettings, branchSettings } from '../../../platform/git/branch-settings.ts';
import type { Checkout } from '../git/checkout.ts';
import { gitStatus } from '../git/status.ts';
import { type GitHubRepository, gitHubRepositoryOf } from './github.ts';

/** Where a branch's pull request is, or would be. `target` and `source` differ if the branch is pushed to a fork. */
export interface ForgePlace {
  status: GitStatus;
  settings: BranchSettings;
  target: GitHubRepository | undefined;
  source: GitHubRepository | undefined;
}

/** The repository that has the project's issues and pull requests: `upstream`, else the remote that is pushed to, else any. */
export async function targetOf(
  checkout: Checkout,
  { remotes, remote: pushedTo }: GitStatus,
  signal: AbortSignal,
): Promise<(GitHubRepository & { remote: string }) | undefined> {
  for (const remote of [...remotes.filter((name) => name === 'upstream'), ...(pushedTo ? [pushedTo] : remotes)]) {
    const repository = await gitHubRepositoryOf(checkout, remote, signal);
    if (repository) return { ...repository, remote };
  }
  return undefined;
}

/** A branch that is not pushed to GitHub has no pull request there, and so no `target`. */
export async function forgePlaceOf(checkout: Checkout, signal: AbortSignal): Promise<ForgePlace> {
  const status = await gitStatus(checkout.git);
  const settings = await branchSettings(checkout.git, status.branch);
  const { remote } = status;
  const found = remote === null ? undefined : await targetOf(checkout, status, signal);
  if (remote === null || !found || found.remote === remote) return { status, settings, source: found, target: found };
  const source = await gitHubRepositoryOf(checkout, remote, signal);
  return { status, settings, source, target: source && found };
}
