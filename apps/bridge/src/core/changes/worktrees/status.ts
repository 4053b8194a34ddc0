import { countOf, sameVersion, type WorktreeStatus } from '@flybridge/protocol';
import { isFolder } from '../../../platform/files/folders.ts';
import { fieldsOf } from '../../../platform/files/path-bytes.ts';
import { gitIn } from '../../../platform/git/repository.ts';
import { describe, summarise } from '../review/describe.ts';
import { summaryOf } from '../review/steps.ts';
import type { WorktreeContext } from './context.ts';
import { scanWorktree, workIdOf, worktreeOf } from './differences.ts';
import { leftOutFolders } from './left-out.ts';
import { type Exposure, notesOf } from './notes.ts';
import { pendingIn, type WorkFile, workOf } from './pending.ts';
import { carriedWork, nestedWithOwnCommits, unmergedCommits, unwatchedFiles } from './repository.ts';
import type { WorktreeSession } from './worktree-session.ts';

/** Names that fit a sentence. */
const NAMED = 5;

const REMOVED = {
  exists: false,
  workId: null,
  unmerged: 0,
  carried: 0,
  ignored: null,
  byCheck: null,
  overwritten: null,
};

function some(paths: readonly string[]): string | null {
  const named = [...new Set(paths)].sort();
  return named.slice(0, NAMED).join(', ') + (named.length > NAMED ? ` and ${named.length - NAMED} more` : '') || null;
}

/** What a worktree has, and what of that would be lost with it. `brief` does not look into ignored folders. */
export async function statusOf(
  context: WorktreeContext,
  session: WorktreeSession,
  brief = false,
): Promise<WorktreeStatus> {
  return (await inspect(context, session, brief)).status;
}

/** What can't be looked up any more once the worktree has been removed. */
export async function exposureOf(context: WorktreeContext, session: WorktreeSession): Promise<Exposure | undefined> {
  return (await inspect(context, session, false)).exposure;
}

async function inspect(
  context: WorktreeContext,
  session: WorktreeSession,
  brief: boolean,
): Promise<{ status: WorktreeStatus; exposure: Exposure | undefined }> {
  const { closing } = context;
  await session.worktreeCommands.followBranch();
  const { state, review } = session;
  const worktree = worktreeOf(state);
  const { root, checkout, branch, start, origin } = worktree;
  const { changes, files, ...against } = await review.read(async (reviewContext) => {
    const { ledger, store } = reviewContext;
    const { changes, files } = await workOf(context, state, reviewContext);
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
  const missing = files.filter(({ state }) => state !== 'held');
  const overwritten = missing.flatMap(({ path, state }) => (state === 'overwritten' ? path : []));
  if (!(await isFolder(root))) {
    const { removed } = notesOf(worktree);
    const exposure = removed?.exposure;
    const lost = exposure ? describeLoss(exposure, missing) : null;
    return { exposure, status: { ...REMOVED, ...against, canRestore: removed !== undefined, lost } };
  }

  const git = gitIn(root, closing);
  const [gitStatus, unwatched, commits, carried, nested, leftOut] = await Promise.all([
    git(['status', '--porcelain', '-z', '--no-renames', '--untracked-files=all', '--ignore-submodules=none']),
    unwatchedFiles(git),
    unmergedCommits(git, 'HEAD', start, branch),
    carriedWork(gitIn(checkout, closing), checkout, start, branch),
    nestedWithOwnCommits(root, checkout, closing),
    brief ? [] : review.store.use(async () => leftOutFolders(worktree, await scanWorktree(context, state))),
  ]);
  const byCheck = new Set(changes.byCheck.map(({ path }) => path));
  const uncommitted = fieldsOf(gitStatus).filter((line) => !byCheck.has(line.slice(3))).length;
  const followed = new Set(files.map(({ path }) => path));
  const ignored = some([
    ...changes.ignored.flatMap(({ path, after }) => (after === null || followed.has(path) ? [] : path)),
    ...leftOut.flatMap(({ folder, others }) =>
      others.length > NAMED ? `${countOf(others.length, 'file')} in ${folder}` : others,
    ),
  ]);
  const exposure: Exposure = {
    uncommitted,
    unwatched: [...followed].filter((path) => unwatched.has(path)),
    isSetUp: origin !== null,
    ignored,
    unpushed: some(nested),
  };
  const status: WorktreeStatus = {
    ...against,
    exists: true,
    canRestore: false,
    ignored,
    workId: workIdOf(changes),
    byCheck: some([...byCheck]),
    overwritten: some(overwritten),
    unmerged: commits + Number(carried.files > 0 && (commits > 0 || carried.isOnlyCopy)),
    carried: carried.files,
    lost: describeLoss(exposure, missing),
  };
  return { status, exposure };
}

/** `missing` are the files whose changes the main checkout lacks now. */
function describeLoss(exposure: Exposure, missing: readonly WorkFile[]): string | null {
  const { uncommitted, unwatched, isSetUp, ignored, unpushed } = exposure;
  const isAllCommitted = uncommitted === 0 && !missing.some(({ path }) => unwatched.includes(path));
  const overwritten = missing.filter(({ state }) => state === 'overwritten').length;
  // Before its set-up has ended there is no start to compare with.
  const unapplied = isSetUp ? missing.length - overwritten : uncommitted;
  const losses = [
    !isAllCommitted &&
      unapplied > 0 &&
      `changes to ${countOf(unapplied, 'file')} that have not been applied, and are not all committed`,
    !isAllCommitted &&
      overwritten > 0 &&
      `changes to ${countOf(overwritten, 'file')} that were applied, but have been overwritten in the main checkout`,
    ignored && `changes to ignored files (${ignored})`,
    unpushed && `commits in ${unpushed} that have not been pushed`,
  ];
  return losses.filter(Boolean).join('; ') || null;
}
