import type { Diff } from '@flybridge/protocol';

/** Where two texts differ. */

export interface Splice {
  /** The stretch of the first text that is replaced. */
  start: number;
  end: number;
  text: string;
}

/** One replacement of whole lines that makes `after` of `before`, and leaves alone those at either end that they share. */
export function spliceBetween(before: string, after: string): Splice {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  for (let at = 0; at < shorter && before[at] === after[at]; at++) if (before[at] === '\n') start = at + 1;
  let tail = 0;
  for (let back = 1; back <= shorter - start && before.at(-back) === after.at(-back); back++)
    if (before.at(-back) === '\n') tail = back;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

/** The first line of `text` that a diff changes. Its sides may be snippets, and it may not have been applied. */
export function lineOfChange(
  text: string,
  { oldText, newText }: Pick<Diff, 'oldText' | 'newText'>,
): number | undefined {
  const [before = '', after = ''] = [oldText ?? '', newText].map((side) => side.replace(/\r\n?/g, '\n'));
  const offset = [after, before].map((side) => (side ? text.indexOf(side) : -1)).find((found) => found >= 0);
  if (offset === undefined) return undefined;
  return text.slice(0, offset + spliceBetween(before, after).start).split('\n').length;
}
