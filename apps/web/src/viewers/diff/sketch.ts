import { diffArrays } from 'diff';
import { BLANK, CONTEXT_LINES, MIN_FOLDED_LINES } from '../monaco/geometry.ts';

/** The rows of a one-column diff, folded as the editor folds them. */

/** Several screens, and few enough to draw at once. */
const MAX_ROWS = 200;
/** The search for a diff takes time in proportion to this. One with more edits waits for the editor. */
const MAX_EDITS = 400;

export type SketchRow =
  /** `line` counts from 1, in the new text unless the row is removed. */
  | { kind: 'same' | 'added' | 'removed'; text: string; line: number }
  | { kind: 'fold'; lines: number }
  /** A change begins here. */
  | { kind: 'hunk' };

export function sketchRows(before: string, after: string): { rows: SketchRow[]; isWhole: boolean } | undefined {
  const [old = [], now = []] = [before, after].map((text) => text.split(/\r?\n/));
  const runs = diffArrays(old, now, { maxEditLength: MAX_EDITS });
  if (!runs) return undefined;
  const rows: SketchRow[] = [];
  let [b, a] = [0, 0];
  for (const [index, { added, removed, value }] of runs.entries()) {
    const add = (from: number, to: number): void => {
      for (let at = from; at < to; at++) {
        const kind = added ? 'added' : removed ? 'removed' : 'same';
        rows.push({ kind, text: value[at] ?? '', line: (removed ? b : a) + at + 1 });
      }
    };
    const [head, tail] = [index === 0 ? 0 : CONTEXT_LINES, index === runs.length - 1 ? 0 : CONTEXT_LINES];
    const folded = added || removed ? 0 : value.length - head - tail;
    // A single line between two changes does not part them.
    const follows = (back: number): boolean => Boolean(runs[index - back]?.added || runs[index - back]?.removed);
    if ((added || removed) && !follows(1) && !(runs[index - 1]?.count === 1 && follows(2))) rows.push({ kind: 'hunk' });
    if (folded >= MIN_FOLDED_LINES) {
      add(0, head);
      rows.push({ kind: 'fold', lines: folded });
      add(head + folded, value.length);
    } else add(0, value.length);
    if (!added) b += value.length;
    if (!removed) a += value.length;
  }
  // The line that pads a file with one side only has no number.
  const last = rows.at(-1);
  if (last?.kind === 'same' && last.text === BLANK) rows[rows.length - 1] = { ...last, line: 0 };
  return { rows: rows.slice(0, MAX_ROWS), isWhole: rows.length <= MAX_ROWS };
}
