/** Combining two sets of edits to the same lines. */

/** Puts `lines`, each with its line end, in place of those from `start` up to `end`. */
export interface LineEdit {
  start: number;
  end: number;
  lines: string[];
}

/** Each list of edits is in the order of its lines. */
export type Combine = (
  first: readonly LineEdit[],
  second: readonly LineEdit[],
) => { edits: LineEdit[]; clean: boolean };

export function applyEdits(lines: readonly string[], edits: readonly LineEdit[]): string {
  const pieces: string[][] = [];
  let at = 0;
  for (const edit of edits) {
    pieces.push(lines.slice(at, edit.start), edit.lines);
    at = edit.end;
  }
  return [...pieces, lines.slice(at)].flat().join('');
}

/**
 * Both sides' edits, and the first side's where they collide. Unlike in git, edits to neighbouring lines don't collide, since
 * one line may be the agent's and the next the user's.
 */
export const mergeEdits: Combine = (first, second) => {
  const edits = [...first];
  let clean = true;
  for (const [edit, near] of withNeighbours(second, first)) {
    const colliding = near.filter((other) => collide(edit, other));
    if (colliding.length === 0) edits.push(edit);
    else if (!colliding.every((other) => isSame(edit, other))) clean = false;
  }
  return { edits: edits.sort((a, b) => a.start - b.start || a.end - b.end), clean };
};

/** As `mergeEdits`, but an edit of the second side that has one of the first's within it is no collision, and stays whole. */
export const mergeMissingEdits: Combine = (first, second) => {
  const holds = (outer: LineEdit, inner: LineEdit): boolean =>
    outer.start <= inner.start &&
    inner.end <= outer.end &&
    collide(outer, inner) &&
    `\n${outer.lines.join('')}`.includes(`\n${inner.lines.join('')}`);
  const held = new Set(those(first, second, (edit, other) => holds(other, edit)));
  return mergeEdits(
    first.filter((edit) => !held.has(edit)),
    second,
  );
};

/** The first side's edits to lines that the second side edits too. */
export const overlappingEdits: Combine = (first, second) => ({
  edits: those(first, second, (a, b) => a.start === a.end || b.start === b.end || overlap(a, b)),
  clean: true,
});

/** The edits that both sides make. */
export const commonEdits: Combine = (first, second) => ({ edits: those(first, second, isSame), clean: true });

function those(
  first: readonly LineEdit[],
  second: readonly LineEdit[],
  matches: (a: LineEdit, b: LineEdit) => boolean,
): LineEdit[] {
  return withNeighbours(first, second).flatMap(([edit, near]) =>
    near.some((other) => matches(edit, other)) ? edit : [],
  );
}

/** Each edit, with those of `others` that overlap or touch it. */
function withNeighbours(edits: readonly LineEdit[], others: readonly LineEdit[]): [LineEdit, LineEdit[]][] {
  let from = 0;
  return edits.map((edit) => {
    while ((others[from]?.end ?? edit.start) < edit.start) from++;
    let to = from;
    while ((others[to]?.start ?? Number.POSITIVE_INFINITY) <= edit.end) to++;
    return [edit, others.slice(from, to)];
  });
}

function overlap(a: LineEdit, b: LineEdit): boolean {
  return a.start < b.end && b.start < a.end;
}

/** For edits that touch. Two insertions at one place have no order, and nothing can follow a line that has no end. */
function collide(a: LineEdit, b: LineEdit): boolean {
  const runsInto = (upper: LineEdit, lower: LineEdit): boolean =>
    upper.end === lower.start && upper.lines.at(-1)?.endsWith('\n') === false;
  return overlap(a, b) || (a.start === b.start && a.end === b.end) || runsInto(a, b) || runsInto(b, a);
}

function isSame(a: LineEdit, b: LineEdit): boolean {
  return a.start === b.start && a.end === b.end && a.lines.join('') === b.lines.join('');
}
