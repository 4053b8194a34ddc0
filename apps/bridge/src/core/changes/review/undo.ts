import { type Params, REVIEW_SCOPES, Refusal, type RestoreOutcome, sameVersion } from '@flybridge/protocol';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import type { Ledger, SpanEdit, Step, Write } from './ledger.ts';
import type { ReviewContext } from './review.ts';
import { carry, emptyAt, isEmpty, type Span, withDoubts } from './span.ts';
import { liveEdits, restore } from './steps.ts';
import { undoKeep } from './undo-keep.ts';
import { narrowBase, withChange } from './versions.ts';

export function stepOf(ledger: Ledger, id: string): Step {
  const step = ledger.steps.get(id);
  if (!step) throw new Refusal('not-found', 'That has been undone or redone already.');
  return step;
}

/**
 * Takes back any earlier step, which gives way to a step that can be undone in turn: that is a redo. Files that the user
 * chooses to leave stay in the old step.
 */
export async function undo(
  reviewContext: ReviewContext,
  wrote: (file: string) => void,
  { stepId, choices }: Params<'changes.undo'>,
): Promise<RestoreOutcome> {
  const { ledger } = reviewContext;
  const step = stepOf(ledger, stepId);
  if (step.writes.length === 0)
    return { questions: [], unknown: [], failures: [], step: await undoKeep(reviewContext, step) };

  const files = new Map(step.writes.map((write) => [write.path, { write, edits: [] as SpanEdit[] }]));
  for (const edit of liveEdits(ledger, step)) files.get(edit.path)?.edits.push(edit);
  const outcome = await restore(reviewContext, wrote, {
    folder: step.folder,
    wanted: step.writes.map(({ path, before, after }) => ({
      path,
      expected: after,
      target: before,
      doubts: [],
      since: step.at,
      mergesUnasked: true,
    })),
    choices,
    describe: () => step.text,
    step: { detail: step.detail, undone: !step.undone },
    editsFor(now) {
      const { write = now, edits = [] } = files.get(now.path) ?? {};
      return step.folder === reviewContext.folder
        ? reverseListed(reviewContext, edits, write, now)
        : reverseApplied(reviewContext, edits);
    },
    tell: ({ path }) => (step.undone || ledger.unreported.get(path) ? undefined : 'an earlier revert was undone'),
  });
  if (!outcome.step) return outcome;

  const undone = new Set(stepOf(ledger, outcome.step.id).writes.map(({ path }) => path));
  const isLeft = ({ path }: { path: string }): boolean => !undone.has(path);
  const rest = { ...step, writes: step.writes.filter(isLeft), edits: step.edits.filter(isLeft) };
  ledger.steps.set(stepId, rest.writes.length > 0 ? rest : undefined);
  return outcome;
}

/** For a step in the main checkout. Later applies stay applied. */
function reverseApplied({ ledger, store }: ReviewContext, edits: readonly SpanEdit[]): Promise<SpanEdit[]> {
  return Promise.all(
    edits.map(async ({ list, path, before, after }) => {
      const now = ledger.spans[list].get(path) ?? { ...after, head: after.base };
      return {
        list,
        path,
        before: now,
        after: { ...now, head: await withChange(store, now.head, after.head, before.head) },
      };
    }),
  );
}

/** What the lists have for a file once `undoing` has taken `write` back. */
async function reverseListed(
  { ledger, store }: ReviewContext,
  edits: readonly SpanEdit[],
  write: Write,
  undoing: Write,
): Promise<SpanEdit[]> {
  const { path } = write;
  const reversed: SpanEdit[] = [];
  for (const list of REVIEW_SCOPES) {
    const [edit, listed] = [edits.find((one) => one.list === list), ledger.spans[list].get(path)];
    const since = (listed ?? edit?.before)?.since;
    if (since === undefined) continue;
    const now = listed ?? emptyAt(undoing.before, since);
    const then = edit?.before ?? emptyAt(write.before, since);
    const isExact = sameVersion(undoing.after, write.before);
    const isUntouched = isExact && sameVersion(undoing.before, write.after) && edit && listsTheSame(now, edit.after);
    let after: Span;
    // A step that a crash cut off has written its files, and has not changed the lists.
    if (edits.length === 0) after = now;
    else if (isUntouched) after = then;
    // The file is as it was then, and so are its changes, but for those that have been kept since.
    else if (isExact) after = { ...then, base: await narrowBase(store, then, now.base) };
    else after = await withLinesOf(store, now, then, undoing);
    reversed.push({ list, path, before: now, after });
  }
  return reversed;
}

function listsTheSame(a: Span, b: Span): boolean {
  return (isEmpty(a) && isEmpty(b)) || (sameVersion(a.base, b.base) && sameVersion(a.head, b.head));
}

/** For an undo that was merged with later edits. The lines that it writes are listed if they were `then`, and all others stay. */
async function withLinesOf(store: ObjectStore, now: Span, then: Span, { before, after }: Write): Promise<Span> {
  const base = then.base && (await carry(store, then, after, 'edit')).span.base;
  const baseOfWritten = await narrowBase(store, { base, head: after }, before);
  return {
    ...withDoubts(now, then.doubts),
    base: await withChange(store, now.base, before, baseOfWritten),
    head: await withChange(store, now.head, before, after),
  };
}
