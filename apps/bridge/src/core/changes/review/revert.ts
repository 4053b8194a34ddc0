import { isUncertain, type Params, type RestoreOutcome, sameVersion } from '@flybridge/protocol';
import { withHunks } from './hunks.ts';
import type { SpanEdit } from './ledger.ts';
import type { Wanted } from './restore.ts';
import type { ReviewContext } from './review.ts';
import { describePart, select } from './selection.ts';
import { carry, emptyAt, type Span } from './span.ts';
import { nameFiles, restore, type Written } from './steps.ts';

/** Puts files, or one hunk, back as they were before the session or before its last turn. */
export async function revert(
  reviewContext: ReviewContext,
  wrote: (file: string) => void,
  { scope, selection, choices }: Params<'changes.revert'>,
): Promise<RestoreOutcome> {
  const { ledger, store, folder } = reviewContext;
  const { spans, part } = await select(reviewContext, scope, selection, (file) => !isUncertain(file));
  const wanted = spans.map(([path, span]) => toBase(path, span));
  const partOf = part && ledger.spans[scope].get(part.file.path);
  if (part && partOf)
    wanted.push({
      ...toBase(part.file.path, partOf),
      target: await withHunks(store, part.sides, 'after', [part.hunk]),
    });

  async function editsFor({ path, wanted: { expected, target, since } }: Written): Promise<SpanEdit[]> {
    // Reverting a turn that took an earlier change back brings that change back.
    const session = ledger.spans.session.get(path) ?? emptyAt(expected, since);
    const edits: SpanEdit[] = [{ list: 'session', path, before: session, after: { ...session, head: target } }];
    const turn = ledger.spans.turn.get(path);
    if (!turn) return edits;
    // The revert may reach into earlier turns, which must not show as something that the last one did.
    const wholly = { ...turn, base: target, head: target };
    const after =
      scope === 'turn' ? { ...turn, head: target } : part ? (await carry(store, turn, target, 'edit')).span : wholly;
    return [...edits, { list: 'turn', path, before: turn, after }];
  }

  return restore(reviewContext, wrote, {
    folder,
    wanted,
    choices,
    describe: (paths) =>
      `Reverted ${part ? `a hunk of ${part.file.path}` : nameFiles('path' in selection ? [selection.path] : paths)}`,
    editsFor,
    tell: (write) => (part ? undefined : tellRevert(write, scope === 'turn' ? 'your last turn' : 'your changes')),
    step: { detail: part && (await describePart(store, part)) },
  });
}

export function toBase(path: string, { base, head, doubts, since }: Span): Wanted {
  return { path, expected: head, target: base, doubts, since };
}

export function tellRevert({ after, wanted }: Written, before: string): string {
  return `back as it was before ${before}${sameVersion(after, wanted.target) ? '' : ', with the user’s later edits'}`;
}
