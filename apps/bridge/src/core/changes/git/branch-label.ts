import type { Journal } from '../../journal/journal.ts';
import { branchIn, commitOf, gitIn } from '../worktrees/repository.ts';

const SHORT_HASH_CHARACTERS = 7;

/** The branch that a folder is on, or the short hash of a detached HEAD. Null outside a repository. */
export async function branchLabel(folder: string, signal: AbortSignal): Promise<string | null> {
  const git = gitIn(folder, signal);
  return (await branchIn(git)) ?? (await commitOf(git, 'HEAD'))?.slice(0, SHORT_HASH_CHARACTERS) ?? null;
}

/** Keeps the session list in step with the folder of a session that works in place. A pull request belongs to one branch. */
export async function noteBranchInPlace(journal: Journal, signal: AbortSignal): Promise<void> {
  const { folder, worktree, scratch } = journal.state;
  if (worktree || scratch) return;
  const branch = await branchLabel(folder, signal);
  if (branch !== journal.state.branch) journal.patch({ branch, pullRequest: null });
}
