import { type Choice, countOf, type RestoreOutcome, type StepSummary } from '@flybridge/protocol';
import { existingFolder } from '../../../platform/files/folders.ts';
import { newId } from '../../../platform/ids.ts';
import { inBatches } from '../../../platform/serial.ts';
import type { Ledger, SpanEdit, Step } from './ledger.ts';
import { performWrites, planRestore, type RestorePlan, type Wanted } from './restore.ts';
import { noteUnreported } from './revert-notice.ts';
import type { ReviewContext } from './review.ts';
import { withDisk } from './span.ts';

/** Files whose merges can share git's processes. */
export const FILES_AT_ONCE = 256;
/** Names that fit a row of a menu. */
const NAMED_FILES = 5;

export type Written = RestorePlan['writes'][number];

export interface Restoration {
  folder: string;
  wanted: Wanted[];
  choices: Choice[] | undefined;
  labels?: Parameters<typeof planRestore>[3];
  /** The step's text, given its files. */
  describe(paths: string[]): string;
  /** What the lists have for a file once it is written. */
  editsFor(write: Written): Promise<SpanEdit[]> | SpanEdit[];
  /** What the agent is told of a file. Without it, it is told which lines differ. */
  tell?(write: Written): string | undefined;
  /** The step's other fields. */
  step?: Pick<Step, 'detail' | 'undone'>;
}

/** "a.ts", "3 files" */
export function nameFiles(paths: readonly string[]): string {
  return paths.length === 1 ? String(paths[0]) : countOf(paths.length, 'file');
}

export function newStep({ ledger, folder }: ReviewContext, text: string): Step {
  return {
    id: newId(),
    at: Date.now(),
    text,
    folder,
    turn: ledger.progress.turn?.prompt ?? null,
    writes: [],
    edits: [],
  };
}

export function summaryOf({ id, at, text, detail, writes, edits }: Step): StepSummary {
  const paths = [...new Set([...writes, ...edits].map(({ path }) => path))];
  const names = paths.slice(0, NAMED_FILES).join(', ') + (paths.length > NAMED_FILES ? ', …' : '');
  return { id, at, text, detail: detail ?? (text.includes(names) ? undefined : names) };
}

/** A step's edits, without those to the list of a turn that is no longer the last. */
export function liveEdits(ledger: Ledger, { edits, turn }: Step): SpanEdit[] {
  return edits.filter(({ list }) => list !== 'turn' || turn === ledger.progress.turn?.prompt);
}

/** Makes a step's edits, and keeps the step. */
export async function recordStep({ ledger }: ReviewContext, step: Step): Promise<void> {
  const sidesOf = (side: 'before' | 'after') => step.edits.flatMap((edit) => [edit[side].base, edit[side].head]);
  await ledger.pinVersions(sidesOf('after'), sidesOf('before'));
  ledger.apply(step.edits);
  ledger.steps.set(step.id, step);
}

/** Writes files as one step that can be undone, or writes nothing if the user has to be asked first. */
export async function restore(
  reviewContext: ReviewContext,
  wrote: (file: string) => void,
  job: Restoration,
): Promise<RestoreOutcome> {
  const { ledger, store } = reviewContext;
  // Writing would make a renamed project's folder again, with only these files in it.
  await existingFolder(job.folder);
  const place = { store, folder: job.folder };
  const { questions, unknown, writes } = await planRestore(place, job.wanted, job.choices, job.labels);
  if (questions.length > 0 || writes.length === 0) return { questions, unknown, failures: [], step: null };

  const edits = new Map(
    await inBatches(writes, FILES_AT_ONCE, async (write) => [write.path, await job.editsFor(write)] as const),
  );
  const begun = { ...newStep(reviewContext, ''), ...job.step, folder: job.folder };
  const stepOf = (done: Written[]): Step => ({
    ...begun,
    text: job.describe(done.map(({ path }) => path)),
    writes: done.map(({ path, before, after }) => ({ path, before, after })),
  });
  // What is overwritten is safe before the first file is touched, whenever the bridge may die.
  await ledger.pinVersions(
    writes.flatMap(({ before, after }) => [before, after]),
    // A worktree's versions may have been made to fit the main checkout, and then no checkpoint has them.
    job.folder === reviewContext.folder ? writes.flatMap(({ wanted }) => [wanted.expected, wanted.target]) : [],
  );
  await ledger.stored();
  ledger.steps.set(begun.id, stepOf(writes));
  await ledger.stored();

  const failed = await performWrites(place, writes, wrote);
  const failures = [...failed.values()];
  const done = writes.filter(({ path }) => !failed.has(path));
  if (done.length === 0) {
    ledger.steps.set(begun.id, undefined);
    return { questions, unknown, failures, step: null };
  }
  const noteDisk = (edit: SpanEdit, { after }: Written): SpanEdit =>
    job.folder === reviewContext.folder ? { ...edit, after: withDisk(edit.after, after) } : edit;
  const step = {
    ...stepOf(done),
    edits: done.flatMap((write) => edits.get(write.path)?.map((edit) => noteDisk(edit, write)) ?? []),
  };
  await recordStep(reviewContext, step);
  if (job.folder === reviewContext.folder) for (const write of done) noteUnreported(ledger, write, job.tell?.(write));
  return { questions, unknown, failures, step: summaryOf(step) };
}
