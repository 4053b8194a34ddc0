import { type RoughHunk, roughHunks, splitLines } from './rough-hunks.ts';

/** Leaves out of a large diff what both sides have far from any change. No change is ever left out. */

/** Both sides together. A smaller diff is sent whole. */
const LARGE_CHARACTERS = 100_000;
/** Unchanged lines that are kept on each side of a change. */
const KEPT_LINES = 50;
/** An editor that wraps a line of this length already draws a few screens of it. */
const LONG_LINE = 10_000;
/** The same within a long line. */
const KEPT_CHARACTERS = 200;
/** More than any file that is shown has. */
export const MAX_OMITTED_LINES = 5_000_000;

export const STAND_IN = '⋯ not loaded';

/** What is abridged: only very long lines, or also the runs of unchanged lines. */
export type Abridging = 'long-lines' | 'all';

/** So many lines are missing from both sides, above the lines with these indexes in the abridged texts. */
export interface Omission {
  before: number;
  after: number;
  lines: number;
}

export interface Abridged {
  before: string;
  after: string;
  omitted: Omission[];
}

export function abridge(before: string, after: string, what: Abridging): Abridged {
  if (before.length + after.length <= 2 * LONG_LINE) return { before, after, omitted: [] };
  const [old, now] = [splitLines(before), splitLines(after)];
  const omits =
    what === 'all' &&
    before.length + after.length > LARGE_CHARACTERS &&
    Math.max(old.length, now.length) <= MAX_OMITTED_LINES;
  const kept = { before: [] as string[], after: [] as string[] };
  const omitted: Omission[] = [];
  const keepPairs = (b: number, a: number, count: number): void => {
    for (let at = 0; at < count; at++) {
      const [one, other] = abridgeLine(old[b + at] ?? '', now[a + at] ?? '');
      kept.before.push(one);
      kept.after.push(other);
    }
  };
  const end = { before: { start: old.length, end: old.length }, after: { start: now.length, end: now.length } };
  let [b, a] = [0, 0];
  const hunks = roughHunks(old, now).flatMap((hunk) => refined(hunk, old, now));
  const changed = (side: keyof RoughHunk): number =>
    hunks.reduce((sum, hunk) => sum + hunk[side].end - hunk[side].start, 0);
  // Where a longer block may have moved past a run, git or the editor could take the run for the change.
  const shortest = Math.min(changed('before'), changed('after'));
  for (const hunk of [...hunks, end]) {
    const equal = hunk.before.start - b;
    const [head, tail] = [b + a === 0 ? 0 : KEPT_LINES, hunk === end ? 1 : KEPT_LINES];
    const lines = omits && equal > Math.max(head + tail + KEPT_LINES, shortest) ? equal - head - tail : 0;
    keepPairs(b, a, lines ? head : equal);
    if (lines) {
      omitted.push({ before: kept.before.length, after: kept.after.length, lines });
      keepPairs(b + head + lines, a + head + lines, tail);
    }
    [b, a] = [hunk.before.end, hunk.after.end];
    if (b - hunk.before.start === a - hunk.after.start)
      keepPairs(hunk.before.start, hunk.after.start, b - hunk.before.start);
    else {
      const [removed, added] = [old.slice(hunk.before.start, b), now.slice(hunk.after.start, a)];
      abridgeLongLines(removed, added);
      for (const line of removed) kept.before.push(line);
      for (const line of added) kept.after.push(line);
    }
  }
  return { before: kept.before.join(''), after: kept.after.join(''), omitted };
}

/** In a file that repeats its lines, a rough hunk can span all between two edits. If its sides are level, it is split again. */
function refined(hunk: RoughHunk, old: readonly string[], now: readonly string[]): RoughHunk[] {
  const shift = hunk.after.start - hunk.before.start;
  if (hunk.after.end - hunk.before.end !== shift) return [hunk];
  const parts: RoughHunk[] = [];
  for (let at = hunk.before.start; at < hunk.before.end; at++) {
    if (old[at] === now[at + shift]) continue;
    const start = parts.at(-1)?.before.end === at ? (parts.pop()?.before.start ?? at) : at;
    parts.push({ before: { start, end: at + 1 }, after: { start: start + shift, end: at + 1 + shift } });
  }
  return parts;
}

/** Whether any of these lines of a padded side, counted from 1, is a stand-in. */
export function touchesOmitted(
  omitted: readonly Omission[],
  side: 'before' | 'after',
  [first, last]: [number, number],
): boolean {
  let above = 0;
  return omitted.some(({ lines, [side]: index }) => {
    const start = index + above;
    above += lines;
    return last > start && first <= start + lines;
  });
}

/** An abridged side with a stand-in for each missing line, so that every line has its true number. */
export function padOmitted(text: string, omitted: readonly Omission[], side: 'before' | 'after'): string {
  if (omitted.length === 0) return text;
  const lines = splitLines(text);
  const standIn = lines[0]?.endsWith('\r\n') ? `${STAND_IN}\r\n` : `${STAND_IN}\n`;
  for (const omission of omitted)
    lines[omission[side]] = standIn.repeat(omission.lines) + (lines[omission[side]] ?? '');
  return lines.join('');
}

/** Pairs the long lines in order, if both sides have as many. Otherwise a line that is gone could pass for one that is changed. */
function abridgeLongLines(removed: string[], added: string[]): void {
  const [old = [], now = []] = [removed, added].map((lines) =>
    lines.flatMap((line, at) => (line.length > LONG_LINE ? at : [])),
  );
  if (old.length !== now.length) return;
  for (const [index, b] of old.entries()) {
    const a = now[index] ?? 0;
    [removed[b], added[a]] = abridgeLine(removed[b] ?? '', added[a] ?? '');
  }
}

/** Each long stretch that two versions of a line share becomes the same note in both. */
function abridgeLine(before: string, after: string): [string, string] {
  if (Math.max(before.length, after.length) <= LONG_LINE) return [before, after];
  const [old, now] = [piecesOf(before), piecesOf(after)];
  const result: [string, string] = ['', ''];
  let shared = '';
  const flush = (one: string, other: string): void => {
    const short = shortened(shared);
    result[0] += short + one;
    result[1] += short + other;
  };
  let next = 0;
  for (const hunk of roughHunks(old, now)) {
    const [one, other] = [
      old.slice(hunk.before.start, hunk.before.end).join(''),
      now.slice(hunk.after.start, hunk.after.end).join(''),
    ];
    const most = Math.min(one.length, other.length);
    let [head, tail] = [0, 0];
    while (head < most && one[head] === other[head]) head++;
    while (head + tail < most && one[one.length - 1 - tail] === other[other.length - 1 - tail]) tail++;
    shared += old.slice(next, hunk.before.start).join('') + one.slice(0, head);
    flush(one.slice(head, one.length - tail), other.slice(head, other.length - tail));
    shared = one.slice(one.length - tail);
    next = hunk.before.end;
  }
  shared += old.slice(next).join('');
  flush('', '');
  return result;
}

export function hasAbridgedLine(text: string): boolean {
  return / ⋯ [\d,]+ unchanged characters ⋯ /.test(text);
}

function shortened(text: string): string {
  if (text.length <= 3 * KEPT_CHARACTERS) return text;
  // No character is cut in half.
  const head = text.slice(0, KEPT_CHARACTERS).replace(/[\ud800-\udbff]$/, '');
  const tail = text.slice(-KEPT_CHARACTERS).replace(/^[\udc00-\udfff]/, '');
  return `${head} ⋯ ${(text.length - head.length - tail.length).toLocaleString('en')} unchanged characters ⋯ ${tail}`;
}

/** Pieces of some 64 characters. Where one ends depends only on the text nearby, so an insertion changes no other piece. */
function piecesOf(line: string): string[] {
  const pieces: string[] = [];
  let [start, hash] = [0, 0];
  for (let at = 0; at < line.length; at++) {
    hash = (hash << 1) + Math.imul(line.charCodeAt(at), 0x9e3779b1);
    if (hash >>> 26 !== 0) continue;
    pieces.push(line.slice(start, at + 1));
    start = at + 1;
  }
  return [...pieces, line.slice(start)];
}
