import type { TextBody } from '@flybridge/protocol';
import { diffArrays } from 'diff';

/** An editor knows one kind of line end, and a file may have three. So the page gets LF, and a save puts the rest back. */

const LINE_END = /\r\n|\r|\n/g;
const NAMES: Record<string, TextBody['lineEnds']> = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };

/** Finding this many added and removed lines takes about 100 ms. Past it, lines are paired by their text alone. */
const MAX_EDITED_LINES = 1_000;

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

export function lineEndsOf(text: string): TextBody['lineEnds'] {
  const [first = '\n', second] = new Set(text.match(LINE_END));
  return (second === undefined && NAMES[first]) || 'mixed';
}

/**
 * Gives each line of `edited` the end that it has in `earlier`. A changed line takes the end of the one that it
 * replaces, and a new line that of the line before. `fallback` is for an earlier text that has no line end.
 */
export function restoreLineEnds(edited: string, earlier: string, fallback: string): string {
  const ends = earlier.match(LINE_END) ?? [];
  let end = ends[0] ?? fallback;
  if (new Set(ends).size <= 1) return edited.replaceAll('\n', end);

  const [before, after] = [earlier.split(LINE_END), edited.split('\n')];
  const origins = originsByDiff(before, after) ?? originsByText(before, after);
  const lines = after.map((line, index) => {
    if (index === after.length - 1) return line;
    const own = ends[origins[index] ?? -1] ?? end;
    // After a CR, an empty line that ends in LF would be read as part of one CR LF.
    end = index > 0 && end === '\r' && line === '' && own === '\n' ? '\r' : own;
    return line + end;
  });
  return lines.join('');
}

/** For each line after the edit, the index of the line that it was. */
type Origins = (number | undefined)[];

function originsByDiff(before: string[], after: string[]): Origins | undefined {
  const runs = diffArrays(before, after, { maxEditLength: MAX_EDITED_LINES });
  if (!runs) return undefined;
  const origins: Origins = [];
  let next = 0;
  let replaced = 0;
  for (const { added, removed, count } of runs) {
    for (let line = 0; line < count && !removed; line++) {
      if (!added) origins.push(next + line);
      else origins.push(line < replaced ? next - replaced + line : undefined);
    }
    if (!added) next += count;
    replaced = removed ? count : 0;
  }
  return origins;
}

function originsByText(before: string[], after: string[]): Origins {
  const places = new Map<string, number[]>();
  for (const [index, line] of [...before.entries()].reverse()) {
    const same = places.get(line) ?? [];
    same.push(index);
    places.set(line, same);
  }
  const kept = after.map((line) => places.get(line)?.pop());
  let previous = -1;
  return kept.map((origin) => {
    previous = origin ?? previous + 1;
    return previous;
  });
}
