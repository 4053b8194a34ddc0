import {
  type Differences,
  Refusal,
  type SessionState,
  sameVersion,
  type Worktree,
  type WorktreeStatus,
} from '@flybridge/protocol';
import type { Checkpoints } from '../checkpoints/checkpoints.ts';
import { compare, openCheckpoint, type PathChange } from '../checkpoints/compare.ts';
import type { Checkpoint } from '../checkpoints/notes.ts';
import { fieldsOf } from '../git/path-bytes.ts';
import { describe, summarise } from '../review/describe.ts';
import type { Desk } from '../review/review.ts';
import { summaryOf } from '../review/steps.ts';
import type { SessionContext } from '../sessions/context.ts';
import type { Session } from '../sessions/session.ts';
import { isFolder } from '../workspace/folders.ts';
import { committedThoughIgnored, GitIgnores, personalIgnores } from '../workspace/git-ignores.ts';
import { gitIn, unmergedCommits } from './repository.ts';

/** What a worktree has that its start, the main checkout or another worktree has not. Ignored files are no part of its work. */

type Place = Pick<SessionState, 'id' | 'folder' | 'worktree'>;

export function worktreeOf({ worktree }: Place): Worktree {
  if (!worktree) throw new Refusal('invalid', 'This session has no worktree.');
  return worktree;
}

/** The whole worktree, of which the session's folder may be only a part. */
export async function scanWorktree(checkpoints: Checkpoints, session: Place): Promise<Checkpoint> {
  const { root } = worktreeOf(session);
  if (!(await isFolder(root))) throw new Refusal('not-found', 'The worktree has been removed.');
  return checkpoints.scannerOf({ ...session, folder: root }).scan();
}

async function workSince(
  checkpoints: Checkpoints,
  session: Place,
  from: Checkpoint | undefined,
): Promise<PathChange[]> {
  const { root, origin } = worktreeOf(session);
  if (origin === null) return [];
  const store = checkpoints.storeOf(session);
  const now = await scanWorktree(checkpoints, session);
  // A page asks for these versions later.
  await store.pin(`sessions/${session.id}`, now.tree, 'worktree');
  const changes = await compare(store, from ?? (await openCheckpoint(store, origin)), now);
  if (changes.length === 0) return [];
  const [personal, committed] = await Promise.all([personalIgnores(root), committedThoughIgnored(root)]);
  const ignores = new GitIgnores(root, personal);
  const isIgnored = async ({ path }: PathChange): Promise<boolean> =>
    !committed.includes(path) && ((await ignores.folderAbove(path)) !== undefined || ignores.has(path));
  const ignored = await Promise.all(changes.map(isIgnored));
  return changes.filter((_, at) => !ignored[at]);
}

/** From each file as it was last applied, or else as it was at the start. */
export async function pendingWork(checkpoints: Checkpoints, session: Place, { ledger }: Desk): Promise<PathChange[]> {
  const work = new Map((await workSince(checkpoints, session, undefined)).map((change) => [change.path, change]));
  for (const [path, { base, head }] of ledger.spans.applied.all) {
    const { after } = work.get(path) ?? { after: base };
    work.set(path, { path, before: head, after });
  }
  return [...work.values()].filter(({ before, after }) => !sameVersion(before, after));
}

export function differencesOf(
  checkpoints: Checkpoints,
  session: Place,
  against: Place | undefined,
): Promise<Differences> {
  const store = checkpoints.storeOf(session);
  if (against && checkpoints.storeOf(against) !== store)
    throw new Refusal('invalid', 'Those sessions are of different projects.');
  return store.use(async () => {
    const from = against && (await scanWorktree(checkpoints, against));
    if (from) await store.pin(`sessions/${session.id}`, from.tree, 'against');
    return summarise(await describe(store, await workSince(checkpoints, session, from)));
  });
}

export async function statusOf(
  { reviews, closing }: SessionContext,
  { state, review }: Session,
): Promise<WorktreeStatus> {
  const { root, branch, start } = worktreeOf(state);
  const applied = await review.read(({ ledger }) => {
    const step = [...ledger.steps.all.values()].findLast(({ edits }) => edits.some(({ list }) => list === 'applied'));
    return step ? summaryOf(step) : null;
  });
  if (!(await isFolder(root))) return { exists: false, uncommitted: 0, unmerged: 0, pending: summarise([]), applied };
  const worktree = gitIn(root, closing);
  const [status, unmerged, pending] = await Promise.all([
    worktree(['status', '--porcelain', '-z', '--no-renames', '--untracked-files=all']),
    unmergedCommits(worktree, 'HEAD', start, branch),
    review.read(async (desk) => describe(desk.store, await pendingWork(reviews.checkpoints, state, desk))),
  ]);
  return { exists: true, uncommitted: fieldsOf(status).length, unmerged, pending: summarise(pending), applied };
}
