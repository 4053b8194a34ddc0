import { relative, sep } from 'node:path';
import { sameVersion, versionId } from '@flybridge/protocol';
import type { PathChange } from '../checkpoints/compare.ts';
import type { Place, WorktreeContext } from './context.ts';
import { changesOf, type WorktreeChanges, worktreeOf } from './differences.ts';
import { updateNotes } from './notes.ts';

export interface Watched<T> {
  result: T;
  before: WorktreeChanges;
  after: WorktreeChanges;
  /** The files that had changes before the command, and that changed while it ran. */
  rewritten: PathChange[];
  /** The user or an agent is known to have changed files meanwhile. */
  isDisturbed: boolean;
}

/** Runs a command in a worktree. A file that had no changes before, and has some afterwards, is noted as its output. */
export async function apartFromWork<T>(
  context: WorktreeContext,
  session: Place,
  run: () => Promise<T>,
): Promise<Watched<T>> {
  const { reviews, worktrees } = context;
  const worktree = worktreeOf(session);
  const { root } = worktree;
  const startedAt = Date.now();
  const isInTurn = (): boolean => reviews.near(root).some(({ turn }) => turn);
  const before = await changesOf(context, session);
  const beganInTurn = isInTurn();
  const earlier = [...before.work, ...before.ignored];
  const own = new Set(earlier.map(({ path }) => path));
  let isEdited = false;
  const onWrite = (file: string): void => {
    const path = relative(root, file).replaceAll(sep, '/');
    if (path.startsWith('../')) return;
    own.add(path);
    isEdited = true;
  };
  reviews.on('wrote', onWrite);
  worktrees.beingChecked.set(root, own);
  try {
    const result = await run();
    const after = await changesOf(context, session);
    const turns = await Promise.all(
      reviews.near(root).map((review) => review.read(({ ledger }) => ledger.progress.turn)),
    );
    const hadTurn = beganInTurn || isInTurn() || turns.some((turn) => turn && turn.since > startedAt);
    // An agent's files can't be told from the command's, so then all count as work.
    if (!hadTurn) updateNotes(worktree, { byCheck: after.byCheck.map(({ path, after }) => [path, versionId(after)]) });
    const now = new Map([...after.work, ...after.ignored].map((change) => [change.path, change.after]));
    const rewritten = earlier
      .map(({ path, before, after }) => ({
        path,
        before: after,
        after: now.has(path) ? (now.get(path) ?? null) : before,
      }))
      .filter(({ before, after }) => !sameVersion(before, after));
    return { result, before, after, rewritten, isDisturbed: isEdited || hadTurn };
  } finally {
    reviews.off('wrote', onWrite);
    if (worktrees.beingChecked.get(root) === own) worktrees.beingChecked.delete(root);
  }
}
