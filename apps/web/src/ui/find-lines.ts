/** Finding quoted lines again in a text that has changed since. */

/** Enough to tell one closing brace from the next. */
const LINES_AROUND = 2;

export interface QuotedLines {
  /** The first and the last, from 1. */
  lines?: [number, number];
  code: string;
  /** The lines above and below it at the time. */
  around?: [above: string[], below: string[]];
}

function linesOf(text: string): string[] {
  return text.split(/\r?\n/);
}

export function quoteLines(text: string, lines: [number, number]): Required<QuotedLines> {
  const [all, start, end] = [linesOf(text), lines[0] - 1, lines[1]];
  return {
    lines,
    code: all.slice(start, end).join('\n'),
    around: [all.slice(Math.max(0, start - LINES_AROUND), start), all.slice(end, end + LINES_AROUND)],
  };
}

/**
 * Of the places that have the code, the one whose neighbours match best, and of those the nearest. Undefined if it is gone.
 * A quote without neighbours is a selection, which may begin and end within a line.
 */
export function findLines({ lines, code, around }: QuotedLines, text: string): [number, number] | undefined {
  const [all, sought] = [linesOf(text), linesOf(around ? code : code.replace(/\r?\n$/, ''))];
  const [above = [], below = []] = around ?? [];
  const from = (lines?.[0] ?? 1) - 1;
  const matches = (start: number, wanted: string[]): number =>
    wanted.filter((line, at) => all[start + at] === line).length;
  const holds = (start: number): boolean =>
    all
      .slice(start, start + sought.length)
      .join('\n')
      .includes(sought.join('\n'));
  const places = [...all.keys()]
    .filter(
      (start) =>
        all[start]?.includes(sought[0] ?? '') && (around ? matches(start, sought) === sought.length : holds(start)),
    )
    .map((start) => ({ start, score: matches(start - above.length, above) + matches(start + sought.length, below) }));
  const [best] = places.sort((a, b) => b.score - a.score || Math.abs(a.start - from) - Math.abs(b.start - from));
  return best && [best.start + 1, best.start + sought.length];
}
