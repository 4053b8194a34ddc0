import { type Params, type PushOutcome, Refusal } from '@flybridge/protocol';
import { fieldsOf } from '../../../platform/files/path-bytes.ts';
import { type Git, lineOf, orNothing } from '../../../platform/git/git.ts';
import { linkInPushOutput } from '../forges/links.ts';
import { NO_ONE } from '../worktrees/repository.ts';
import { setForBranch } from './branch-settings.ts';
import type { Checkout, GitSession } from './checkout.ts';
import { refOf, requireHead } from './status.ts';

/** Pushes one branch and sets its upstream. The refspec is spelled out, so no setting can add a force or other branches. */
export async function push(
  { gitTerminal }: GitSession,
  { root, git }: Checkout,
  { remote, carried: agreed = [], ...seen }: Params<'git.push'>,
): Promise<PushOutcome> {
  const { branch, head, remotes, remoteBranch } = await requireHead(git, seen);
  if (!branch || !remoteBranch)
    throw new Refusal('conflict', 'HEAD is detached. Create a branch first, from its name in the header.');
  if (!head) throw new Refusal('conflict', 'There is no commit to push yet.');
  if (!remotes.includes(remote)) throw new Refusal('not-found', `This repository has no remote “${remote}”.`);
  const carried = await carriedCommits(git, head, remote);
  if (carried.commits.some((commit) => !agreed.includes(commit))) return { carried };

  const refspec = `refs/heads/${branch}:refs/heads/${remoteBranch}`;
  const { ok, output } = await gitTerminal.run('The push', root, ['push', '--set-upstream', remote, refspec]);
  const name = `${remote}/${remoteBranch}`;
  if (!ok && /\((fetch first|non-fast-forward)\)/.test(output))
    throw new Refusal(
      'conflict',
      `${name} has commits that this branch lacks, and Push never overwrites them. Choose Pull, from the branch’s name in the header, then push again.`,
    );
  if (!ok) throw new Refusal('conflict', `The push failed:\n${output}`);
  // A shallow or single-branch clone follows one branch only, so git would not note that this one has been pushed.
  const copy = refOf(remote, remoteBranch);
  if (!(await orNothing(git(['merge-base', '--is-ancestor', head, copy])))) await git(['update-ref', copy, head]);
  const link = linkInPushOutput(output);
  if (link) await setForBranch(git, branch, 'link', link);
  return { pushed: name };
}

/** The commits of uncommitted work with which worktrees began, as far as the remote lacks them, and their files. */
async function carriedCommits(git: Git, head: string, remote: string): Promise<Record<'commits' | 'files', string[]>> {
  const byUs = ['--fixed-strings', `--author=<${NO_ONE.GIT_AUTHOR_EMAIL}>`];
  const listed = await lineOf(git(['rev-list', ...byUs, head, '--not', `--remotes=${remote}`, '--']));
  if (!listed) return { commits: [], files: [] };
  const flags = ['--stdin', '-r', '-z', '--root', '--no-commit-id', '--name-only'];
  const files = fieldsOf(await git(['diff-tree', ...flags], { input: `${listed}\n` }));
  return { commits: listed.split('\n'), files: [...new Set(files)].sort() };
}
