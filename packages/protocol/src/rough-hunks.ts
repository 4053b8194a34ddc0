/** The lines from `start` up to `end`, counted from 0. */
export type LineSpan = { start: number; end: number };

export type RoughHunk = { before: LineSpan; after: LineSpan };

/** Looking up a line costs far more than comparing two, so only one in this many is looked up. */
const ANCHOR_EVERY = 8;

interface Anchor {
  before: number;
  after: number;
  earlier?: Anchor;
}

/**
 * Where two files may differ, in time that is nearly linear however much they do. All between two hunks is equal, but a
 * hunk may hold equal lines too. The files are matched at lines that are unique, as in a patience diff.
 */
export function roughHunks(before: readonly string[], after: readonly string[]): RoughHunk[] {
  const hunks: RoughHunk[] = [];
  let b = 0;
  let a = 0;
  for (const anchor of [...anchors(before, after), { before: before.length, after: after.length }]) {
    let endB = anchor.before;
    let endA = anchor.after;
    for (; b < endB && a < endA && before[b] === after[a]; b++) a++;
    for (; b < endB && a < endA && before[endB - 1] === after[endA - 1]; endB--) endA--;
    if (b < endB || a < endA) hunks.push({ before: { start: b, end: endB }, after: { start: a, end: endA } });
    b = anchor.before + 1;
    a = anchor.after + 1;
  }
  return hunks;
}

/** The longest run of such lines that stand in the same order in both. */
function anchors(before: readonly string[], after: readonly string[]): Anchor[] {
  const candidates = new Map<string | undefined, Anchor & { seen: number }>();
  for (let at = 0; at < before.length; at += ANCHOR_EVERY)
    candidates.set(before[at], { before: at, after: 0, seen: candidates.has(before[at]) ? 2 : 0 });
  for (let at = 0; at < after.length; at++) {
    const candidate = candidates.get(after[at]);
    if (candidate && ++candidate.seen === 1) candidate.after = at;
  }
  /** For each length, the run of it that ends soonest. */
  const runs: Anchor[] = [];
  for (const anchor of candidates.values()) {
    if (anchor.seen !== 1) continue;
    let low = 0;
    for (let high = runs.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((runs[middle] as Anchor).after < anchor.after) low = middle + 1;
      else high = middle;
    }
    anchor.earlier = runs[low - 1];
    runs[low] = anchor;
  }
  const found: Anchor[] = [];
  for (let anchor = runs.at(-1); anchor; anchor = anchor.earlier) found.push(anchor);
  return found.reverse();
}

/** Each with its line end. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
