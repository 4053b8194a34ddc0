import { countOf, type WorktreeStatus } from '@flybridge/protocol';
import { fieldsOf } from '../git/path-bytes.ts';
import { describe, summarise } from '../review/describe.ts';
import { summaryOf } from '../review/steps.ts';
import type { SessionContext } from '../sessions/context.ts';
import type { Session } from '../sessions/session.ts';
import { isFolder } from '../workspace/folders.ts';
import { pendingWork, worktreeOf } from './differences.ts';
import { carriedWork, gitIn, nestedWithOwnCommits, unmergedCommits } from './repository.ts';

/** Names that fit a sentence. */
const NAMED = 5;

function some(paths: readonly string[]): string {
  return paths.slice(0, NAMED).join(', ') + (paths.length > NAMED ? ` and ${paths.length - NAMED} more` : '');
}

/** What a worktree has, and what of that would be lost with it. */
export async function statusOf(
  { reviews, closing }: SessionContext,
  { state, review }: Session,
): Promise<WorktreeStatus> {
  const { root, checkout, branch, start, origin } = worktreeOf(state);
  const applied = await review.read(({ ledger }) => {
    const step = [...ledger.steps.all.values()].findLast(
      ({ edits, undone }) => !undone && edits.some(({ list }) => list === 'applied'),
    );
    return step ? summaryOf(step) : null;
  });
  if (!(await isFolder(root)))
    return {
      exists: false,
      uncommitted: 0,
      unmerged: 0,
      carried: 0,
      pending: summarise([]),
      ignored: null,
      lost: null,
      applied,
    };
  const worktree = gitIn(root, closing);
  const [status, commits, carried, nested, work] = await Promise.all([
    worktree(['status', '--porcelain', '-z', '--no-renames', '--untracked-files=all']),
    unmergedCommits(worktree, 'HEAD', start, branch),
    carriedWork(gitIn(checkout, closing), checkout, start),
    nestedWithOwnCommits(root, closing),
    review.read(async (desk) => {
      const { pending, ignored } = await pendingWork(reviews.checkpoints, state, desk);
      return { pending: summarise(await describe(desk.store, pending)), ignored };
    }),
  ]);
  const { pending } = work;
  const uncommitted = fieldsOf(status).length;
  const ignored = work.ignored.length > 0 ? some(work.ignored) : null;
  // Before its set-up has ended there is no start to compare with.
  const unapplied = origin === null ? uncommitted : pending.files;
  const lost = [
    uncommitted > 0 &&
      unapplied > 0 &&
      `changes to ${countOf(unapplied, 'file')} that have not been applied, and are not all committed`,
    ignored && `changes to ignored files (${ignored})`,
    nested.length > 0 && `commits in ${some(nested)} that have not been pushed`,
  ];
  return {
    ...{ exists: true, uncommitted, pending, ignored, applied },
    unmerged: commits + Number(carried.files > 0 && (commits > 0 || carried.isOnlyCopy)),
    carried: carried.files,
    lost: lost.filter(Boolean).join('; ') || null,
  };
}
