import type { Hunk } from '@flybridge/protocol';
import type { Quote } from '../../bridge/drafts.ts';
import { findLines, quoteLines } from '../../ui/find-lines.ts';
import type { LineRange } from '../../viewers/review/review-editor.ts';

/** Where line comments stand in a diff. */

type Texts = Record<LineRange['side'], string>;

export function quoteOf(path: string, texts: Texts, { side, lines }: LineRange): Omit<Quote, 'id' | 'comment'> {
  return { path, ...quoteLines(texts[side], lines), removed: side === 'before' || undefined };
}

/** The lines that a hunk adds, or those that it removes if it adds none. */
export function rangeOf({ before, after }: Hunk): LineRange {
  const side = after[1] > after[0] ? 'after' : 'before';
  const [start, end] = { before, after }[side];
  return { side, lines: [start + 1, end] };
}

/** The quoted code may have moved. Undefined if it is gone. */
export function locate(quote: Quote, texts: Texts): LineRange | undefined {
  const side = quote.removed ? 'before' : 'after';
  const lines = findLines(quote, texts[side]);
  return lines && { side, lines };
}

/** The line of the new version below which a comment on this range stands. */
export function anchorOf({ side, lines: [, last] }: LineRange, hunks: readonly Hunk[], afterLines: number): number {
  if (side === 'after') return last;
  if (hunks.length === 0) return afterLines;
  const hunk = hunks.findLast(({ before }) => before[0] < last);
  return hunk ? hunk.after[1] + Math.max(0, last - hunk.before[1]) : last;
}

export function nameLines({ side, lines: [first, last] }: LineRange): string {
  return `${side === 'before' ? 'removed ' : ''}${first === last ? `line ${first}` : `lines ${first}–${last}`}`;
}
