import { countOf, type GitStatus, type Params, Refusal } from '@flybridge/protocol';
import { setForBranch } from '../../../platform/git/branch-settings.ts';
import { type Git, lineOf } from '../../../platform/git/git.ts';
import { commitOf, requireNewBranch } from '../../../platform/git/repository.ts';
import type { Reviews } from '../review/reviews.ts';
import type { Checkout, GitSession } from './checkout.ts';
import { rewriteFiles } from './rewrite-files.ts';
import { gitStatus, refOf, refuseDuringOperation } from './status.ts';

/** Changing branches. Git refuses whatever would overwrite uncommitted work, and nothing is stashed. */

export async function changeBranch(
  reviews: Reviews,
  { gitTerminal }: GitSession,
  checkout: Checkout,
  { action, name }: Params<'git.branch'>,
): Promise<void> {
  const { root, git } = checkout;
  const status = await gitStatus(git);
  refuseDuringOperation(status);
  switch (action) {
    case 'create':
      await requireNewBranch(git, name);
      return gitTerminal.require('The switch', root, ['switch', '--no-track', '--create', name]);
    case 'rename':
      await requireNewBranch(git, name);
      requireBranch(status);
      await git(['branch', '--move', name], { hooks: true });
      return;
    case 'switch': {
      const { remote, branch } = await findBranch(git, status, name);
      if (!status.branch) await refuseLeavingCommits(checkout);
      const isNew = remote && !(await commitOf(git, refOf(null, branch)));
      const target = isNew ? ['--track', '--create', branch, refOf(remote, branch)] : ['--no-guess', branch];
      return rewriteFiles(reviews, checkout, () =>
        gitTerminal.require('The switch', root, ['switch', '--no-overwrite-ignore', ...target]),
      );
    }
    case 'set-base': {
      const { branch } = await findBranch(git, status, name);
      return setForBranch(git, requireBranch(status), 'base', branch);
    }
    default:
      return action satisfies never;
  }
}

/** The local branch of that name, or else the remote's branch that a name such as "origin/main" stands for. */
async function findBranch(
  git: Git,
  { remotes }: GitStatus,
  name: string,
): Promise<{ remote: string | null; branch: string }> {
  if (await commitOf(git, refOf(null, name))) return { remote: null, branch: name };
  const remote = remotes.find((one) => name.startsWith(`${one}/`));
  const branch = remote && name.slice(remote.length + 1);
  if (remote && branch && (await commitOf(git, refOf(remote, branch)))) return { remote, branch };
  throw new Refusal('not-found', `There is no branch “${name}”.`);
}

function requireBranch({ branch }: GitStatus): string {
  if (!branch) throw new Refusal('conflict', 'HEAD is detached. Create a branch first.');
  return branch;
}

/** Git only warns when it leaves the commits of a detached HEAD behind, and nobody would see that warning. */
async function refuseLeavingCommits({ git }: Checkout): Promise<void> {
  const left = Number(
    await lineOf(git(['rev-list', '--count', 'HEAD', '--not', '--branches', '--remotes', '--tags', '--'])),
  );
  if (left > 0)
    throw new Refusal(
      'conflict',
      `Switching would leave ${countOf(left, 'commit')} on no branch. Create a branch here first.`,
    );
}
