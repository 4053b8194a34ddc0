import { countOf, type Params, Refusal } from '@flybridge/protocol';
import { setForBranch } from '../../../platform/git/branch-settings.ts';
import { lineOf } from '../../../platform/git/git.ts';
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
  if (action === 'create' || action === 'rename') await requireNewBranch(git, name);
  if (action === 'create') return gitTerminal.require('The switch', root, ['switch', '--no-track', '--create', name]);

  const isLocal = action !== 'rename' && (await commitOf(git, `refs/heads/${name}`)) !== undefined;
  const remote = isLocal ? undefined : status.remotes.find((one) => name.startsWith(`${one}/`));
  const short = remote ? name.slice(remote.length + 1) : name;
  if (action !== 'rename' && !isLocal && !(remote && (await commitOf(git, refOf(remote, short)))))
    throw new Refusal('not-found', `There is no branch “${name}”.`);
  if (action === 'switch') {
    if (!status.branch) await refuseLeavingCommits(checkout);
    const isNew = remote && !(await commitOf(git, refOf(null, short)));
    const target = isNew ? ['--track', '--create', short, refOf(remote, short)] : ['--no-guess', short];
    return rewriteFiles(reviews, checkout, () =>
      gitTerminal.require('The switch', root, ['switch', '--no-overwrite-ignore', ...target]),
    );
  }
  if (!status.branch) throw new Refusal('conflict', 'HEAD is detached. Create a branch first.');
  if (action === 'rename') await git(['branch', '--move', name], { hooks: true });
  else await setForBranch(git, status.branch, 'base', short);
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
