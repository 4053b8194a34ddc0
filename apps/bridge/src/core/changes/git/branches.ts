import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { countOf, type Params, Refusal, type Result } from '@flybridge/protocol';
import { fieldsOf, foldersAbove, pathIn } from '../../../platform/files/path-bytes.ts';
import { lineOf } from '../../../platform/git/git.ts';
import type { Reviews } from '../review/reviews.ts';
import { commitOf, requireNewBranch } from '../worktrees/repository.ts';
import { setForBranch } from './branch-settings.ts';
import type { Checkout, GitSession } from './checkout.ts';
import { stageFromDisk, treeish } from './scratch-index.ts';
import { conflictsIn, gitStatus, refOf, refuseDuringOperation, requireHead } from './status.ts';

/** Changing branches, and merging into one. Git refuses whatever would overwrite uncommitted work, and nothing is stashed. */

const CONFLICT_MARKER = /^(<{7}|>{7}) /m;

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

export async function update(
  reviews: Reviews,
  { gitTerminal }: GitSession,
  checkout: Checkout,
  { from, ...seen }: Params<'git.update'>,
): Promise<Result<'git.update'>> {
  const { root, git } = checkout;
  const { base, remote, remoteBranch, head } = await requireHead(git, seen);
  const source = from === 'base' ? base : remote && remoteBranch ? { remote, branch: remoteBranch } : null;
  if (!source || !head) throw new Refusal('not-found', `This branch has no ${from} to update from.`);
  const ref = refOf(source.remote, source.branch);
  if (source.remote !== null)
    await gitTerminal.require('The fetch', root, ['fetch', source.remote, `+refs/heads/${source.branch}:${ref}`]);
  if ((await lineOf(git(['rev-list', '--count', `HEAD..${ref}`, '--']))) === '0') return 'current';

  return rewriteFiles(reviews, checkout, async () => {
    await requireHead(git, seen);
    await refuseIgnoredInTheWay(checkout, ref);
    const message = `Merge ${ref.replace(/^refs\/\w+\//, '')}${seen.branch ? ` into ${seen.branch}` : ''}`;
    const flags = ['--ff', '--no-autostash', '--no-overwrite-ignore', '--no-edit', '-m', message];
    const { ok, output } = await gitTerminal.run('The merge', root, ['merge', ...flags, ref]);
    if (ok) return 'merged';
    if ((await conflictsIn(git)).length > 0) return 'conflicts';
    throw new Refusal('conflict', `The merge failed:\n${output}`);
  });
}

/** Git protects ignored files, such as `.env`, only in a fast-forward. */
async function refuseIgnoredInTheWay({ root, git }: Checkout, ref: string): Promise<void> {
  const incoming = ['diff', '-z', '--name-only', '--no-renames', '--diff-filter=A', `HEAD...${ref}`, '--'];
  const input = await git(incoming);
  if (input.length === 0) return;
  const ignored = fieldsOf(await git(['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']));
  const isIgnored = (added: string): boolean => [added, ...foldersAbove(added)].some((one) => ignored.includes(one));
  const path = fieldsOf(input).find((added) => isIgnored(added) && existsSync(pathIn(root, added)));
  if (path) throw new Refusal('conflict', `The merge would overwrite your ignored file ${path}. Move it first.`);
}

export async function endMerge(
  reviews: Reviews,
  { gitTerminal }: GitSession,
  checkout: Checkout,
  how: Params<'git.endMerge'>['how'],
): Promise<void> {
  const { root, git } = checkout;
  const { operation, conflicts } = await gitStatus(git);
  if (operation !== 'merge') throw new Refusal('conflict', 'No merge is in progress.');
  await rewriteFiles(reviews, checkout, async () => {
    if (how === 'abort') return gitTerminal.require('The abort', root, ['merge', '--abort']);
    // An agent may have staged a file, which makes git take it for resolved whatever it holds.
    const paths = [...new Set([...conflicts, ...(await conflictsIn(git, 'resolve-undo'))])];
    for (const path of paths)
      if (CONFLICT_MARKER.test(await readFile(pathIn(root, path), 'latin1').catch(() => '')))
        throw new Refusal('conflict', `${path} still has conflict markers.`);
    await stageFromDisk(git, paths);
    await gitTerminal.require('The commit', root, ['commit', '--quiet', '--no-edit', '--cleanup=strip']);
  });
}

/** For work in which git writes files. No agent may be at work there, and no session takes the files for its own changes. */
function rewriteFiles<T>(reviews: Reviews, { root, git }: Checkout, work: () => Promise<T>): Promise<T> {
  const refuseDuringAnyTurn = (): void => {
    if (reviews.near(root).some(({ turn }) => turn))
      throw new Refusal('conflict', 'An agent is at work in this checkout. Wait for its turn to end, or stop it.');
  };
  refuseDuringAnyTurn();
  return reviews.edit(root, async (wrote) => {
    refuseDuringAnyTurn();
    const start = await treeish(git, (await commitOf(git, 'HEAD')) ?? null);
    const noteIndex = async (): Promise<void> => {
      const paths = fieldsOf(await git(['diff-index', '--cached', '-z', '--name-only', start, '--']));
      for (const path of paths) wrote(join(root, path));
    };
    // An abort writes the files that differ beforehand, and all else those that differ afterwards.
    await noteIndex();
    return work().finally(noteIndex);
  });
}
