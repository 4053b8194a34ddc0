import {
  type Hunk,
  isPlainFile,
  type ReviewScope,
  type Selection,
  type StepSummary,
  sameVersion,
  type Version,
} from '@flybridge/protocol';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { contains, hunksBetween, withHunks } from './hunks.ts';
import type { SpanEdit } from './ledger.ts';
import type { ReviewContext } from './review.ts';
import { describePart, otherScope, select } from './selection.ts';
import type { Span } from './span.ts';
import { nameFiles, newStep, recordStep, summaryOf } from './steps.ts';

/** Takes changes off the lists. No file is touched. */
export async function keep(
  reviewContext: ReviewContext,
  scope: ReviewScope,
  selection: Selection,
): Promise<StepSummary> {
  const { ledger, store } = reviewContext;
  const { spans, part } = await select(reviewContext, scope, selection);
  const other = otherScope(scope);
  const edits: SpanEdit[] = [];
  const rebase = async (
    list: ReviewScope,
    path: string,
    baseOf: (span: Span) => Promise<Version> | Version,
  ): Promise<void> => {
    const before = ledger.spans[list].get(path);
    if (before) edits.push({ list, path, before, after: { ...before, base: await baseOf(before), whole: undefined } });
  };
  for (const [path, kept] of spans) {
    await rebase(scope, path, ({ head }) => head);
    await rebase(other, path, async (span) => {
      if (scope === 'session' || sameVersion(span.base, kept.base)) return span.head;
      // What earlier turns did to the file is still to be looked at.
      if (!isPlainFile(kept.base) || !isPlainFile(kept.head)) return span.head;
      const hunks = await hunksBetween(store, kept.base, kept.head);
      return withoutHunks(store, span, hunks);
    });
  }
  if (part) {
    const { file, hunk, sides } = part;
    await rebase(scope, file.from ?? file.path, () => withHunks(store, sides, 'before', [hunk]));
    await rebase(other, file.path, (span) => withoutHunks(store, span, [hunk]));
  }
  const what = part
    ? `a hunk of ${part.file.path}`
    : nameFiles('path' in selection ? [selection.path] : spans.map(([path]) => path));
  const step = { ...newStep(reviewContext, `Kept ${what}`), edits, detail: part && (await describePart(store, part)) };
  await recordStep(reviewContext, step);
  return summaryOf(step);
}

/** The base that leaves a span without those of its hunks that lie within `kept`. */
async function withoutHunks(store: ObjectStore, { base, head }: Span, kept: readonly Hunk[]): Promise<Version> {
  if (!isPlainFile(base) || !isPlainFile(head)) return base;
  const within = (await hunksBetween(store, base, head)).filter((hunk) => kept.some((one) => contains(one, hunk)));
  return withHunks(store, { before: base, after: head }, 'before', within);
}
