import { type CommitPlan, sameVersion, type UncommittedFile } from '@flybridge/protocol';
import { branchIn, commitOf } from '../../../platform/git/repository.ts';
import { inBatches } from '../../../platform/serial.ts';
import type { PathChange } from '../checkpoints/compare.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { describe } from '../review/describe.ts';
import type { WorktreeContext } from '../worktrees/context.ts';
import { changesOf } from '../worktrees/differences.ts';
import { pinList } from './blobs.ts';
import { type Checkout, fromFolder, type GitSession } from './checkout.ts';
import { type OwnPart, ownPartOf, turnsByFile } from './own-changes.ts';
import { withScratchIndex } from './scratch-index.ts';
import { listUncommitted } from './uncommitted.ts';

/** Each may start a filter. */
const AT_ONCE = 16;

/** All that could be committed, with the session's part of each file. */
export async function planCommit(
  context: WorktreeContext,
  { state, review }: GitSession,
  checkout: Checkout,
): Promise<CommitPlan> {
  const [branch = null, head = null] = await Promise.all([branchIn(checkout.git), commitOf(checkout.git, 'HEAD')]);
  // Background work may have changed files since the last scan.
  await review.filesNow();
  const inWorktree = state.worktree ? await changesOf(context, state) : undefined;
  const byCheck = new Set(inWorktree?.byCheck.map(({ path }) => path));
  const work = new Set(inWorktree?.work.map(({ path }) => path));

  return review.read((reviewContext) =>
    withScratchIndex(checkout, { head, objects: 'scratch' }, async ({ git }) => {
      const { store } = reviewContext;
      const turns = await turnsByFile(reviewContext);
      const isWanted = (path: string): boolean => turns.has(fromFolder(checkout, path));
      const listing = { checkout, git, head, store, signal: context.closing, isWanted };
      const { changes, unlisted } = await listUncommitted(listing);
      const parts = await inBatches(changes, AT_ONCE, async (change): Promise<OwnPart | undefined> => {
        const path = fromFolder(checkout, change.path);
        if (byCheck.has(change.path)) return { after: change.after, doubt: 'check' };
        // Turns are followed only in the session's folder, but all of a worktree is the session's.
        if (path.startsWith('../') && work.has(change.path)) return { after: change.after };
        return ownPartOf(reviewContext, git, change, { path, turns: turns.get(path) ?? [] });
      });
      const partial = changes.flatMap((change, at) => {
        const part = parts[at];
        return part && !sameVersion(part.after, change.after) ? { ...change, after: part.after } : [];
      });
      await pinList(store, state.id, 'commit', [...changes, ...partial]);
      const [lines, ownLines] = await Promise.all([countLines(store, changes), countLines(store, partial)]);
      const files = changes.map((change, at): UncommittedFile => {
        const [part, all] = [parts[at], lines.get(change.path)];
        const own = part && { after: part.after, lines: ownLines.get(change.path) ?? all };
        return { ...change, lines: all, own, doubt: part?.doubt };
      });
      return { branch, head, files, unlisted };
    }),
  );
}

/** Deletions are described apart, so that the two halves of a rename stay two files to choose. */
async function countLines(
  store: ObjectStore,
  changes: readonly PathChange[],
): Promise<Map<string, UncommittedFile['lines']>> {
  const halves = [changes.filter(({ after }) => after === null), changes.filter(({ after }) => after !== null)];
  const described = await Promise.all(halves.map((half) => describe(store, half)));
  return new Map(described.flat().map(({ path, lines }) => [path, lines]));
}
