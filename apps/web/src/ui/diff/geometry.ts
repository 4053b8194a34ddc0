/** The measures of a diff, shared by the editor and by the space that is reserved for it. */

export const LINE_HEIGHT = 20;
export const CONTEXT_LINES = 3;
/** Folding fewer lines than this saves no space. */
export const MIN_FOLDED_LINES = 3;
export const PADDING = 4;
const FOLD_HEIGHT = 24;

/** Both sides as the editor shows them. A line end that both end in would be an empty last line. */
export function sidesOf(oldText: string | null, newText: string): { before: string; after: string } {
  const before = oldText ?? '';
  const bothEnd = [before, newText].every((text) => text === '' || text.endsWith('\n'));
  const trim = (text: string): string => (bothEnd ? text.replace(/\r?\n$/, '') : text);
  return { before: trim(before), after: trim(newText) };
}

/** The editor's height, exact for one stretch of changed lines that don't wrap. */
export function estimateHeight(before: string, after: string): number {
  const old = before === '' ? [] : before.split('\n');
  const now = after.split('\n');
  const most = Math.min(old.length, now.length);
  let head = 0;
  while (head < most && old[head] === now[head]) head++;
  let tail = 0;
  while (tail < most - head && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const unchanged = (lines: number): number =>
    lines >= CONTEXT_LINES + MIN_FOLDED_LINES ? CONTEXT_LINES * LINE_HEIGHT + FOLD_HEIGHT : lines * LINE_HEIGHT;
  return unchanged(head) + (old.length + now.length - 2 * (head + tail)) * LINE_HEIGHT + unchanged(tail) + 2 * PADDING;
}
