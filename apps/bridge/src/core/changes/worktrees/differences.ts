import { createHash } from 'node:crypto';
import { type Differences, isKnown, Refusal, versionId, type Worktree } from '@flybridge/protocol';
import { isFolder } from '../../../platform/files/folders.ts';
import { gitIn } from '../../../platform/git/repository.ts';
import { committedThoughIgnored, GitIgnores, personalIgnores } from '../../files/git-ignores.ts';
import { compare, openCheckpoint, type PathChange } from '../checkpoints/compare.ts';
import type { Checkpoint } from '../checkpoints/notes.ts';
import { describe, summarise } from '../review/describe.ts';
import type { Place, WorktreeContext } from './context.ts';
import { notesOf } from './notes.ts';
import { isAsCommitted } from './repository.ts';

/** What a worktree has that its start or another worktree has not. */

/** Ignored files and those that a check wrote are no part of its work. */
export type WorktreeChanges = Record<'work' | 'ignored' | 'byCheck', PathChange[]>;

export function worktreeOf({ worktree }: Place): Worktree {
  if (!worktree) throw new Refusal('invalid', 'This session has no worktree.');
  return worktree;
}

/** The whole worktree, of which the session's folder may be only a part. */
export async function scanWorktree({ reviews }: WorktreeContext, session: Place): Promise<Checkpoint> {
  const { root } = worktreeOf(session);
  if (!(await isFolder(root))) throw new Refusal('not-found', 'The worktree has been removed.');
  const checkpoint = await reviews.checkpoints.scannerOf({ ...session, folder: root }).scan();
  // A page asks for these versions later.
  await reviews.checkpoints.storeOf(session).pin(`sessions/${session.id}`, checkpoint.tree, 'worktree');
  return checkpoint;
}

/** From the end of its set-up to now. */
export function changesOf(context: WorktreeContext, session: Place): Promise<WorktreeChanges> {
  const worktree = worktreeOf(session);
  const { root, origin, start } = worktree;
  const store = context.reviews.checkpoints.storeOf(session);
  return store.use(async () => {
    const changes: WorktreeChanges = { work: [], ignored: [], byCheck: [] };
    if (origin === null) return changes;
    const now = await scanWorktree(context, session);
    const all = await compare(store, await openCheckpoint(store, origin), now);
    if (all.length === 0) return changes;
    const isIgnored = await ignoredIn(root);
    const byCheck = new Map(notesOf(worktree).byCheck);
    const beforeCheck = context.worktrees.beingChecked.get(root);
    for (const change of all) {
      const { path, before, after } = change;
      // All that is known of a large file is its size and time, which a copy does not keep.
      const isOnlyTouched =
        !isKnown(before) && !isKnown(after) && (await isAsCommitted(gitIn(root, context.closing), start, path));
      if (isOnlyTouched) continue;
      const isByCheck = beforeCheck ? !beforeCheck.has(path) : byCheck.get(path) === versionId(after);
      changes[isByCheck ? 'byCheck' : (await isIgnored(path)) ? 'ignored' : 'work'].push(change);
    }
    return changes;
  });
}

async function ignoredIn(root: string): Promise<(path: string) => Promise<boolean>> {
  const [personal, committed] = await Promise.all([personalIgnores(root), committedThoughIgnored(root)]);
  const ignores = new GitIgnores(root, personal);
  return async (path) =>
    !committed.includes(path) && ((await ignores.folderAbove(path)) !== undefined || ignores.has(path));
}

/** What a check's result depends on. An ignored file that was there from the start is a setting, and a new one is output. */
function testedIn({ work, ignored }: WorktreeChanges): PathChange[] {
  return [...work, ...ignored.filter(({ before }) => before !== null)];
}

/** The same for two states of a worktree if a check of one holds for the other. */
export function workIdOf(changes: WorktreeChanges): string {
  const lines = testedIn(changes).map(({ path, after }) => `${path}\0${versionId(after)}`);
  return createHash('sha256').update(JSON.stringify(lines.sort())).digest('hex');
}

export function differencesOf(
  context: WorktreeContext,
  session: Place,
  against: Place | undefined,
): Promise<Differences> {
  const { checkpoints } = context.reviews;
  const store = checkpoints.storeOf(session);
  if (against && checkpoints.storeOf(against) !== store)
    throw new Refusal('invalid', 'Those sessions are of different projects.');
  return store.use(async () => {
    const own = await changesOf(context, session);
    if (!against) return summarise(await describe(store, own.work));
    const other = await changesOf(context, against);
    const from = await scanWorktree(context, against);
    await store.pin(`sessions/${session.id}`, from.tree, 'against');
    const isWork = new Set([...own.work, ...other.work].map(({ path }) => path));
    const isByCheck = new Set([...own.byCheck, ...other.byCheck].map(({ path }) => path));
    const isIgnored = await ignoredIn(worktreeOf(session).root);
    const changes: PathChange[] = [];
    for (const change of await compare(store, from, await scanWorktree(context, session))) {
      const { path, before, after } = change;
      const mayBeTheSame = isByCheck.has(path) || (!isKnown(before) && !isKnown(after));
      if (isWork.has(path) || !(mayBeTheSame || (await isIgnored(path)))) changes.push(change);
    }
    return summarise(await describe(store, changes));
  });
}
