import { countOf, sameVersion, type WorktreeStatus } from '@flybridge/protocol';
import { fieldsOf } from '../git/path-bytes.ts';
import { describe, summarise } from '../review/describe.ts';
import { summaryOf } from '../review/steps.ts';
import type { SessionContext } from '../sessions/context.ts';
import type { Session } from '../sessions/session.ts';
import { isFolder } from '../workspace/folders.ts';
import { scanWorktree, workIdOf, worktreeOf } from './differences.ts';
import { leftOutFolders } from './left-out.ts';
import { notesOf } from './notes.ts';
import { pendingIn, workOf } from './pending.ts';
import { carriedWork, gitIn, nestedWithOwnCommits, unmergedCommits, unwatchedFiles } from './repository.ts';

/** Names that fit a sentence. */
const NAMED = 5;

function some(paths: readonly string[]): string | null {
  const named = [...new Set(paths)].sort();
  return named.slice(0, NAMED).join(', ') + (named.length > NAMED ? ` and ${named.length - NAMED} more` : '') || null;
}

/** What a worktree has, and what of that would be lost with it. `brief` does not look into ignored folders. */
export async function statusOf(context: SessionContext, session: Session, brief = false): Promise<WorktreeStatus> {
  const { closing } = context;
  await session.worktreeCommands.followBranch();
  const { state, review } = session;
  const worktree = worktreeOf(state);
  const { root, checkout, branch, start, origin } = worktree;
  const { changes, files, ...against } = await review.read(async (desk) => {
    const { ledger, store } = desk;
    const { changes, files } = await workOf(context, state, desk);
    const step = [...ledger.steps.all.values()].findLast(
      ({ edits, undone }) => !undone && edits.some(({ list }) => list === 'applied'),
    );
    const isApplied =
      files.every(({ state }) => state === 'held') && files.some(({ start, now }) => !sameVersion(start, now));
    const isThere = files.some(
      ({ path, brought }) => brought !== undefined && (isApplied || ledger.spans.applied.get(path)),
    );
    const pending = summarise(await describe(store, pendingIn(files)));
    return { changes, files, pending, isApplied, applied: step && isThere ? summaryOf(step) : null };
  });
  if (!(await isFolder(root)))
    return {
      ...against,
      ...{
        exists: false,
        canRestore: notesOf(worktree).removed !== undefined,
        uncommitted: 0,
        unmerged: 0,
        carried: 0,
      },
      ...{ ignored: null, byCheck: null, overwritten: null, lost: null, workId: null },
    };

  const git = gitIn(root, closing);
  const [status, unwatched, commits, carried, nested, leftOut] = await Promise.all([
    git(['status', '--porcelain', '-z', '--no-renames', '--untracked-files=all', '--ignore-submodules=none']),
    unwatchedFiles(git),
    unmergedCommits(git, 'HEAD', start, branch),
    carriedWork(gitIn(checkout, closing), checkout, start),
    nestedWithOwnCommits(root, checkout, closing),
    brief ? [] : review.store.use(async () => leftOutFolders(worktree, await scanWorktree(context, state))),
  ]);
  const byCheck = new Set(changes.byCheck.map(({ path }) => path));
  const uncommitted = fieldsOf(status).filter((line) => !byCheck.has(line.slice(3))).length;
  const followed = new Set(files.map(({ path }) => path));
  const ignored = some([
    ...changes.ignored.flatMap(({ path, after }) => (after === null || followed.has(path) ? [] : path)),
    ...leftOut.flatMap(({ folder, others }) =>
      others.length > NAMED ? `${countOf(others.length, 'file')} in ${folder}` : others,
    ),
  ]);
  const missing = files.filter(({ state }) => state !== 'held');
  const overwritten = missing.flatMap(({ path, state }) => (state === 'overwritten' ? path : []));
  const isAllCommitted = uncommitted === 0 && !missing.some(({ path }) => unwatched.has(path));
  // Before its set-up has ended there is no start to compare with.
  const unapplied = origin === null ? uncommitted : missing.length - overwritten.length;
  const lost = [
    !isAllCommitted &&
      unapplied > 0 &&
      `changes to ${countOf(unapplied, 'file')} that have not been applied, and are not all committed`,
    !isAllCommitted &&
      overwritten.length > 0 &&
      `changes to ${countOf(overwritten.length, 'file')} that were applied, but have been overwritten in the main checkout`,
    ignored && `changes to ignored files (${ignored})`,
    nested.length > 0 && `commits in ${some(nested)} that have not been pushed`,
  ];
  return {
    ...against,
    ...{ exists: true, canRestore: false, uncommitted, ignored, workId: workIdOf(changes) },
    byCheck: some([...byCheck]),
    overwritten: some(overwritten),
    unmerged: commits + Number(carried.files > 0 && (commits > 0 || carried.isOnlyCopy)),
    carried: carried.files,
    lost: lost.filter(Boolean).join('; ') || null,
  };
}
