import { isPlainFile, type StepSummary, sameVersion, type Version } from '@flybridge/protocol';
import { newId } from '../../../platform/ids.ts';
import { inBatches } from '../../../platform/serial.ts';
import { versionOnDisk } from '../checkpoints/disk.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import type { SpanEdit, Step } from './ledger.ts';
import type { ReviewContext } from './review.ts';
import { emptyAt, isEmpty, type Span, seenAs, withDisk, withDoubts } from './span.ts';
import { FILES_AT_ONCE, liveEdits, summaryOf } from './steps.ts';
import { narrowBase, withChange } from './versions.ts';

/** Files that are in memory together. */
const READ_AT_ONCE = 16;

/**
 * Lists again what a keep took off the lists or, for the undo of a keep, takes it off again. A later step has its own record
 * of the file's lists, from which it is undone, so that record is changed in the same way.
 */
export async function undoKeep(reviewContext: ReviewContext, step: Step): Promise<StepSummary> {
  const { ledger, store } = reviewContext;
  const firstAt = step.firstAt ?? step.at;
  const later = [...ledger.steps.all.values()].filter(
    (other) => other !== step && (other.firstAt ?? other.at) >= firstAt,
  );
  const inLaterSteps = new Set(later.flatMap(({ edits }) => edits.map(({ path }) => path)));
  /** How each list's base moves, by list and path. */
  const moves = new Map<string, (span: Span) => Promise<Span>>();

  const edits = await inBatches(liveEdits(ledger, step), READ_AT_ONCE, async (edit): Promise<SpanEdit> => {
    const { list, path } = edit;
    const now = ledger.spans[list].get(path) ?? (await unlisted(reviewContext, edit, inLaterSteps.has(path)));
    const target = step.undone ? await stillKeepable(store, edit, now.head) : edit.before.base;
    const move = async (span: Span): Promise<Span> => {
      const moved = await withChange(store, span.base, edit.after.base, target);
      // Keeping lists nothing that was not listed.
      const base = step.undone ? await narrowBase(store, { ...span, base: moved }, span.base) : moved;
      await ledger.pinVersions([base], [span.base, span.head, edit.before.base]);
      return { ...withDoubts(span, edit.before.doubts), base };
    };
    moves.set(`${list} ${path}`, move);
    const moved = await move(now);
    // The user may have taken a hunk back while it was not listed.
    const after = now.disk === undefined ? moved : await seenAs(store, { ...moved, disk: undefined }, now.disk);
    await ledger.pinVersions([now.head, after.head], [edit.after.head]);
    return { list, path, before: now, after };
  });

  const changed: Step[] = [];
  for (const other of later) {
    const moved = await inBatches(other.edits, FILES_AT_ONCE, async (edit) => {
      const move = moves.get(`${edit.list} ${edit.path}`);
      return move ? { ...edit, before: await move(edit.before), after: await move(edit.after) } : edit;
    });
    if (moved.some((edit, at) => edit !== other.edits[at])) changed.push({ ...other, edits: moved });
  }

  const reversed = { ...step, id: newId(), at: Date.now(), firstAt, undone: !step.undone, edits };
  ledger.apply(edits);
  ledger.steps.set(step.id, undefined);
  for (const one of [...changed, reversed]) ledger.steps.set(one.id, one);
  return summaryOf(reversed);
}

/** The empty span of a file that is not in the list. If no step has changed it since, what differs on disk is the user's edit. */
async function unlisted(
  { store, folder }: ReviewContext,
  { path, after }: SpanEdit,
  isInLaterStep: boolean,
): Promise<Span> {
  const disk = await versionOnDisk(store, folder, path, after.head);
  return isEmpty(after) && !isInLaterStep ? withDisk(after, disk) : emptyAt(disk, after.since);
}

/** The base to which a redo keeps a file. Lines that have changed since the undo are left to be looked at. */
async function stillKeepable(store: ObjectStore, { before, after }: SpanEdit, head: Version): Promise<Version> {
  if (sameVersion(after.head, head)) return before.base;
  if (!isPlainFile(after.base)) return after.base;
  return withChange(store, await narrowBase(store, after, head), after.head, before.base);
}
