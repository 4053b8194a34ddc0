import { type LineSpan, type RoughHunk, roughHunks, splitLines } from '@flybridge/protocol';

/** Monaco sets up every line, hunk and removed line at once. A part has as much as it does in about 50 ms. */
const MOST = { lines: 2_000, hunks: 8, removed: 300 };

/** Unchanged lines that can be unfolded at each end of a part. */
const MARGIN_LINES = 50;

export interface DiffPart extends RoughHunk {
  oldText: string | null;
  newText: string;
}

export function wholeDiff(oldText: string | null, newText: string): DiffPart {
  const all = { start: 0, end: Number.POSITIVE_INFINITY };
  return { oldText, newText, before: all, after: all };
}

/** The diff of a long file, cut into stretches that together have all of its changes. Undefined for any other. */
export function partsOf(oldText: string | null, newText: string): DiffPart[] | undefined {
  const [before, after] = [linesOf(oldText ?? ''), linesOf(newText)];
  if (Math.max(before.length, after.length) <= MOST.lines) return undefined;
  const differs = (hunk: RoughHunk): boolean =>
    size(hunk.before) !== size(hunk.after) || textOf(before, hunk.before) !== textOf(after, hunk.after);
  const groups = groupsOf(roughHunks(before, after).flatMap(inPieces).filter(differs));
  if (groups.length === 0) return undefined;
  return groups.map((group, index) => {
    const above = Math.min(MARGIN_LINES, group.after.start - (groups[index - 1]?.after.end ?? 0));
    const below = Math.min(MARGIN_LINES, (groups[index + 1]?.after.start ?? after.length) - group.after.end);
    const widened = ({ start, end }: LineSpan): LineSpan => ({ start: start - above, end: end + below });
    const part = { before: widened(group.before), after: widened(group.after) };

    return {
      ...part,
      oldText: oldText === null ? null : textOf(before, part.before),
      newText: textOf(after, part.after),
    };
  });
}

/** With their line ends, evened out as the editor does. */
function linesOf(text: string): string[] {
  return splitLines(text.replaceAll('\r\n', '\n'));
}

const textOf = (lines: string[], { start, end }: LineSpan): string => lines.slice(start, end).join('');

const size = ({ start, end }: LineSpan): number => end - start;

function inPieces(hunk: RoughHunk): RoughHunk[] {
  const count = Math.ceil(Math.max(size(hunk.before) / MOST.removed, size(hunk.after) / MOST.lines));
  const piece = (lines: LineSpan, index: number): LineSpan => ({
    start: lines.start + Math.floor((size(lines) * index) / count),
    end: lines.start + Math.floor((size(lines) * (index + 1)) / count),
  });
  return Array.from({ length: count }, (_, index) => ({
    before: piece(hunk.before, index),
    after: piece(hunk.after, index),
  }));
}

function groupsOf(hunks: readonly RoughHunk[]): RoughHunk[] {
  const groups: (RoughHunk & { hunks: number; removed: number })[] = [];
  for (const { before, after } of hunks) {
    const last = groups.at(-1);
    if (
      last &&
      last.hunks < MOST.hunks &&
      last.removed + size(before) <= MOST.removed &&
      after.end - last.after.start <= MOST.lines
    ) {
      [last.before.end, last.after.end] = [before.end, after.end];
      [last.hunks, last.removed] = [last.hunks + 1, last.removed + size(before)];
    } else {
      groups.push({ before, after, hunks: 1, removed: size(before) });
    }
  }
  return groups;
}
