import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { type Params, Refusal, type Result } from '@flybridge/protocol';
import { fieldsOf, foldersAbove, pathIn } from '../../../platform/files/path-bytes.ts';
import { lineOf } from '../../../platform/git/git.ts';
import type { Reviews } from '../review/reviews.ts';
import type { Checkout, GitSession } from './checkout.ts';
import { rewriteFiles } from './rewrite-files.ts';
import { stageFromDisk } from './scratch-index.ts';
import { conflictsIn, gitStatus, refOf, requireHead } from './status.ts';

/** Merging into a branch. Git refuses whatever would overwrite uncommitted work, and nothing is stashed. */

const CONFLICT_MARKER = /^(<{7}|>{7}) /m;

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
