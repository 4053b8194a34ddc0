import { join, relative, sep } from 'node:path';
import { REVIEW_SCOPES, sameVersion } from '@flybridge/protocol';
import type { PathChange } from '../checkpoints/compare.ts';
import type { SpanEdit } from '../review/ledger.ts';
import type { Review } from '../review/review.ts';
import type { Reviews } from '../review/reviews.ts';
import { nameFiles, newStep, recordStep } from '../review/steps.ts';
import { withChange } from '../review/versions.ts';
import { withLineEndsOf } from '../worktrees/merge-plan.ts';

/** What went into a commit of one file: all of it, all of the session's changes, or some hunks. */
export interface Committed extends PathChange {
  part: 'whole' | 'own' | 'hunks';
}

/** Keeps what has been committed. Other open sessions in the checkout keep the files that were committed whole. */
export async function markReviewed(
  reviews: Reviews,
  own: Review,
  root: string,
  committed: readonly Committed[],
  commit: string,
): Promise<void> {
  for (const review of reviews.near(root).filter((one) => !one.turn)) {
    await review.change(async (reviewContext) => {
      const { ledger, store, folder } = reviewContext;
      const edits: SpanEdit[] = [];
      for (const change of committed.filter(({ part }) => review === own || part === 'whole')) {
        const path = relative(folder, join(root, change.path)).replaceAll(sep, '/');
        for (const list of REVIEW_SCOPES) {
          const before = ledger.spans[list].get(path);
          if (!before) continue;
          const some = change.part === 'hunks' && (await withLineEndsOf({ store, folder: root }, change));
          const base = some ? await withChange(store, before.base, some.before, some.after) : before.head;
          if (!sameVersion(base, before.base))
            edits.push({ list, path, before, after: { ...before, base, whole: undefined } });
        }
      }
      if (edits.length === 0) return;
      // Undoing this step lists the changes again, and leaves the commit.
      const text = `Kept ${nameFiles([...new Set(edits.map(({ path }) => path))])} with commit ${commit}`;
      await recordStep(reviewContext, { ...newStep(reviewContext, text), edits });
    });
  }
}
