import { codeLineHeight } from '../../ui/theme.ts';

/** The measures of a diff, shared by the editor and by the space that is reserved for it. */

export const CONTEXT_LINES = 3;
/** Folding fewer lines than this saves no space. */
export const MIN_FOLDED_LINES = 3;
export const PADDING = 4;
export const FOLD_HEIGHT = 24;

/** What stands for a side that has no text. */
export const BLANK = ' ';

/** Both sides as the editor shows them. A line end that both end in would be an empty last line. */
export function sidesOf(oldText: string | null, newText: string): { before: string; after: string } {
  const before = oldText ?? '';
  // To the editor an empty text is one line that changes. With a blank line that both sides end in, it is none.
  const ended = (text: string): string => (text === '' || text.endsWith('\n') ? text : `${text}\n`) + BLANK;
  if (before === '' || newText === '') return { before: ended(before), after: ended(newText) };
  const bothEnd = [before, newText].every((text) => text.endsWith('\n'));
  const trim = (text: string): string => (bothEnd ? text.replace(/\r?\n$/, '') : text);
  return { before: trim(before), after: trim(newText) };
}

/** The editor's height, exact for one stretch of changed lines that don't wrap. */
export function estimateHeight(before: string, after: string): number {
  const old = before.split('\n');
  const now = after.split('\n');
  const most = Math.min(old.length, now.length);
  let head = 0;
  while (head < most && old[head] === now[head]) head++;
  let tail = 0;
  while (tail < most - head && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const unchanged = (lines: number): number =>
    lines >= CONTEXT_LINES + MIN_FOLDED_LINES
      ? CONTEXT_LINES * codeLineHeight() + FOLD_HEIGHT
      : lines * codeLineHeight();
  return (
    unchanged(head) + (old.length + now.length - 2 * (head + tail)) * codeLineHeight() + unchanged(tail) + 2 * PADDING
  );
}

/** What changes that the editor, which evens out line ends, does not show. */
export function lineEndNote(oldText: string | null, newText: string): string | undefined {
  const style = (text: string): string | undefined => {
    const [crlf, lf] = [text.includes('\r\n'), /(?<!\r)\n/.test(text)];
    return crlf && lf ? 'mixed' : crlf ? 'CRLF' : lf ? 'LF' : undefined;
  };
  const [from, to] = [style(oldText ?? ''), style(newText)];
  return from && to && from !== to ? `Line ends change from ${from} to ${to}.` : undefined;
}

/** How many characters wide the line numbers are, with `spare` more than the highest needs. */
export function numberWidth(text: string, firstLine: number, spare = 0): number {
  return Math.max(3, String(firstLine + text.split('\n').length - 1).length + spare);
}
