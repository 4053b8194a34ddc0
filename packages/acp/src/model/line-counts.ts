import { type Diff, hasLines, type LineCounts, type ToolContent } from '@flybridge/protocol';
import { diffArrays } from 'diff';

/** The exact count costs the square of this. Past it, lines are matched without regard to their order. */
const MAX_EXACT_EDITS = 400;

/** Lines added and removed by all the diffs in `content`, or undefined if there is no diff. */
export function countLines(content: readonly ToolContent[]): LineCounts | undefined {
  const counts = content
    .filter((item) => item.type === 'diff')
    .filter(hasLines)
    .map(countDiff);
  if (counts.length === 0) return undefined;
  return counts.reduce((sum, one) => ({ added: sum.added + one.added, removed: sum.removed + one.removed }));
}

function countDiff({ oldText, newText }: Diff): LineCounts {
  const before = linesOf(oldText ?? '');
  const after = linesOf(newText);
  const parts = diffArrays(before, after, { maxEditLength: MAX_EXACT_EDITS });
  const kept = parts
    ? parts.reduce((sum, part) => (part.added || part.removed ? sum : sum + part.count), 0)
    : countShared(before, after);
  return { added: after.length - kept, removed: before.length - kept };
}

function linesOf(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

function countShared(before: string[], after: string[]): number {
  const unmatched = new Map<string, number>();
  for (const line of before) unmatched.set(line, (unmatched.get(line) ?? 0) + 1);
  let shared = 0;
  for (const line of after) {
    const left = unmatched.get(line) ?? 0;
    if (left === 0) continue;
    unmatched.set(line, left - 1);
    shared++;
  }
  return shared;
}
