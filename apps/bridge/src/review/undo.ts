import { type Params, Refusal, type RestoreOutcome, sameVersion } from '@flybridge/protocol';
import type { Ledger, SpanEdit, Step } from './ledger.ts';
import type { Desk } from './review.ts';
import { isEmpty, withDisk } from './span.ts';
import { nameFiles, restore } from './steps.ts';

export function stepOf(ledger: Ledger, id: string): Step {
  const step = ledger.steps.get(id);
  if (!step) throw new Refusal('not-found', 'That has been undone already.');
  return step;
}

/** Takes back any earlier step. What the user chooses to leave stays in the step, and what they overwrite becomes a step too. */
export async function undo(
  desk: Desk,
  wrote: (file: string) => void,
  { stepId, choices }: Params<'changes.undo'>,
): Promise<RestoreOutcome> {
  const { ledger } = desk;
  const step = stepOf(ledger, stepId);
  const wasTold = !ledger.standing.untold.some((untold) => untold.stepId === stepId);
  const outcome = await restore(desk, wrote, {
    folder: step.folder,
    wanted: step.writes.map(({ path, before, after }) => ({
      path,
      expected: after,
      target: before,
      doubts: [],
      since: step.at,
    })),
    choices,
    describe: (paths) => `Overwrote later edits to ${nameFiles(paths)}`,
    editsFor: () => [],
    tell:
      wasTold && step.folder === desk.folder
        ? ({ path }) => `${JSON.stringify(path)}: an earlier revert was undone`
        : undefined,
  });
  if (outcome.questions.length > 0) return outcome;

  const made = outcome.step ? stepOf(ledger, outcome.step.id) : undefined;
  const undone = new Map(made?.writes.map((write) => [write.path, write]));
  const left = step.writes.filter(({ path }) => !undone.has(path));
  const leftPaths = new Set(left.map(({ path }) => path));
  const isStale = ({ list }: SpanEdit): boolean => list === 'turn' && step.turn !== ledger.standing.turn?.prompt;
  for (const edit of step.edits) {
    if (leftPaths.has(edit.path) || isStale(edit)) continue;
    const { list, path, after } = reversed(ledger, edit);
    const write = list === 'applied' ? undefined : undone.get(path);
    ledger.apply([{ list, path, after: write ? withDisk(after, write.after) : after }]);
  }
  const rest = { ...step, writes: left, edits: step.edits.filter(({ path }) => leftPaths.has(path)) };
  ledger.steps.set(stepId, left.length > 0 ? rest : undefined);
  if (left.length === 0) ledger.update({ untold: ledger.standing.untold.filter((untold) => untold.stepId !== stepId) });

  const overwrote = step.writes.some(({ path, before, after }) => {
    const found = undone.get(path)?.before;
    return found !== undefined && !sameVersion(found, after) && !sameVersion(found, before);
  });
  if (made && !overwrote) ledger.steps.set(made.id, undefined);
  return { ...outcome, step: overwrote ? outcome.step : null };
}

/** Each end of the span goes back, unless something later has moved it. */
function reversed(ledger: Ledger, { list, path, before, after }: SpanEdit): Pick<SpanEdit, 'list' | 'path' | 'after'> {
  const now = ledger.spans[list].get(path) ?? (isEmpty(after) ? after : { ...after, base: after.head });
  const back = (end: 'base' | 'head') => (sameVersion(now[end], after[end]) ? before[end] : now[end]);
  return { list, path, after: { ...now, base: back('base'), head: back('head') } };
}
