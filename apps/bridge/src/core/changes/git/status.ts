import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Distance, type GitOperation, type GitStatus, Refusal } from '@flybridge/protocol';
import { fieldsOf } from '../../../platform/files/path-bytes.ts';
import { type Git, lineOf, orNothing } from '../../../platform/git/git.ts';
import { branchIn, commitOf } from '../worktrees/repository.ts';
import { type BranchSettings, branchSettings } from './branch-settings.ts';

/** Where a branch stands. Nothing here uses the network, reads the working tree or takes a lock. */

/** What git keeps in its folder during each. A rebase also leaves the files of the others, so it comes first. */
const OPERATIONS: [file: string, GitOperation][] = [
  ['rebase-merge', 'rebase'],
  ['rebase-apply', 'rebase'],
  ['MERGE_HEAD', 'merge'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
];
const USUAL_BASES = ['main', 'master', 'trunk', 'develop'];

export async function gitStatus(git: Git): Promise<GitStatus> {
  const [branch = null, head = null, remoteLines, gitFolder] = await Promise.all([
    branchIn(git),
    commitOf(git, 'HEAD'),
    lineOf(git(['remote'])),
    lineOf(git(['rev-parse', '--absolute-git-dir'])),
  ]);
  const remotes = remoteLines.split('\n').filter(Boolean);
  const settings = await branchSettings(git, branch);
  const { pushRemote, pushDefault } = settings;
  const candidates = [pushRemote, pushDefault, settings.remote, 'origin', remotes.length === 1 && remotes[0]];
  const remote = remotes.length > 0 ? candidates.find((name) => name && remotes.includes(name)) || null : null;
  // A branch that was started from origin/main tracks that one, and must not be pushed to it.
  const remoteBranch = settings.remoteBranch ?? branch;
  const operation = OPERATIONS.find(([file]) => existsSync(join(gitFolder, file)))?.[1] ?? null;
  const [upstream, base, conflicts] = await Promise.all([
    head && remote && remoteBranch ? distanceTo(git, remote, remoteBranch) : null,
    head ? baseOf(git, remotes.includes('upstream') ? 'upstream' : remote, settings) : null,
    operation ? conflictsIn(git) : [],
  ]);
  return { branch, head, upstream, base, remotes, remote, remoteBranch, operation, conflicts };
}

export function refOf(remote: string | null, branch: string): string {
  return remote === null ? `refs/heads/${branch}` : `refs/remotes/${remote}/${branch}`;
}

/** The files that have a conflict, or with `resolve-undo` those that had one and have been staged since. */
export async function conflictsIn(git: Git, which: 'unmerged' | 'resolve-undo' = 'unmerged'): Promise<string[]> {
  const entries = fieldsOf(await git(['ls-files', '-z', `--${which}`]));
  return [...new Set(entries.map((entry) => entry.slice(entry.indexOf('\t') + 1)))];
}

/** The status, if the branch is still where the user saw it and git has nothing half done. */
export async function requireHead(git: Git, seen: Pick<GitStatus, 'branch' | 'head'>): Promise<GitStatus> {
  const status = await gitStatus(git);
  refuseDuringOperation(status);
  if (status.branch !== seen.branch || status.head !== seen.head)
    throw new Refusal('conflict', 'The branch has changed since it was shown. Look at it again.');
  return status;
}

export function refuseDuringOperation({ operation }: GitStatus): void {
  if (operation) throw new Refusal('conflict', `A ${operation} is in progress. Finish or abort it first.`);
}

async function distanceTo(git: Git, remote: string | null, branch: string): Promise<Distance | null> {
  const range = `HEAD...${refOf(remote, branch)}`;
  const counts = await orNothing(lineOf(git(['rev-list', '--left-right', '--count', range, '--'])));
  if (counts === undefined) return null;
  const [ahead = 0, behind = 0] = counts.split('\t').map(Number);
  return { name: remote === null ? branch : `${remote}/${branch}`, ahead, behind };
}

/** The one that the user has chosen, the remote's default branch, or one with a usual name. The remote's copy is preferred. */
async function baseOf(git: Git, remote: string | null, { base }: BranchSettings): Promise<GitStatus['base']> {
  const pointed = remote && (await orNothing(lineOf(git(['symbolic-ref', '--quiet', refOf(remote, 'HEAD')]))));
  const names = [base, pointed?.slice(refOf(remote, '').length), ...USUAL_BASES].flatMap((name) => name || []);
  const places = names.flatMap((branch) => [...new Set([remote, null])].map((from) => ({ branch, remote: from })));
  const refs = places.map((place) => refOf(place.remote, place.branch));
  const existing = (await lineOf(git(['for-each-ref', '--format=%(refname)', ...refs]))).split('\n');
  const found = places.find((place) => existing.includes(refOf(place.remote, place.branch)));
  const distance = found && (await distanceTo(git, found.remote, found.branch));
  return found && distance ? { ...distance, ...found } : null;
}
