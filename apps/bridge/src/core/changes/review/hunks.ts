import { type Hunk, type Stored, splitLines } from '@flybridge/protocol';
import { flatTrees } from '../../../platform/git/trees.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { applyEdits } from './line-edits.ts';

/** Changes that a blank line or a brace keeps apart are one thought, and so one hunk. */
const JOINED_ACROSS_LINES = 1;
const DIFF_FLAGS = ['-U0', '--histogram', '--no-color', '--no-textconv'];

/** By bytes, so a hunk can be taken or left whatever the file's encoding and line ends. A binary file has none. */
export async function hunksBetween(store: ObjectStore, before: Stored, after: Stored): Promise<Hunk[]> {
  const joined = `--inter-hunk-context=${JOINED_ACROSS_LINES}`;
  return hunksIn((await store.git(['diff', ...DIFF_FLAGS, joined, before.oid, after.oid])).toString('latin1'));
}

/** The hunks of each of many pairs of texts, from one diff. No two are joined. */
export async function hunksOfAll(store: ObjectStore, pairs: readonly Record<keyof Hunk, Stored>[]): Promise<Hunk[][]> {
  if (pairs.length === 0) return [];
  const trees = await flatTrees(store.git, pairs);
  const patch = (await store.git(['diff-tree', '-p', '--no-renames', ...DIFF_FLAGS, ...trees])).toString('latin1');
  const found: Hunk[][] = pairs.map(() => []);
  for (const file of `\n${patch}`.split('\ndiff --git a/').slice(1)) found[Number.parseInt(file, 10)] = hunksIn(file);
  return found;
}

function hunksIn(patch: string): Hunk[] {
  // An empty range is given by the line before it.
  const rangeOf = (start = '', length = '1'): [number, number] => {
    const from = Number(start) - (length === '0' ? 0 : 1);
    return [from, from + Number(length)];
  };
  const heads = patch.matchAll(/\n@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/g);
  return [...heads].map((head) => ({ before: rangeOf(head[1], head[2]), after: rangeOf(head[3], head[4]) }));
}

/** Each with its line end, and with one character for each byte. */
export function linesOf(bytes: Buffer): string[] {
  return splitLines(bytes.toString('latin1'));
}

/** One side's version, with the other side's lines in these hunks. It keeps its own mode. */
export async function withHunks(
  store: ObjectStore,
  sides: Record<keyof Hunk, Stored>,
  side: keyof Hunk,
  hunks: readonly Hunk[],
): Promise<Stored> {
  const other = side === 'before' ? 'after' : 'before';
  const [own, taken] = await Promise.all([store.read(sides[side].oid), store.read(sides[other].oid)]);
  const lines = linesOf(taken);
  const edits = hunks.map((hunk) => ({ start: hunk[side][0], end: hunk[side][1], lines: lines.slice(...hunk[other]) }));
  return { oid: await store.put(Buffer.from(applyEdits(linesOf(own), edits), 'latin1')), mode: sides[side].mode };
}

/** "line 3", "lines 3–5, 9": where hunks are in the later version. */
export function nameLines(hunks: readonly Hunk[]): string {
  const ranges = hunks.map(({ after: [start, end] }) => (end - start > 1 ? `${start + 1}–${end}` : `${start + 1}`));
  return `${/^\d+$/.test(ranges.join()) ? 'line' : 'lines'} ${ranges.join(', ')}`;
}

export function sameHunk(a: Hunk, b: Hunk): boolean {
  return String([a.before, a.after]) === String([b.before, b.after]);
}

/** Whether a hunk of another diff with the same result lies within this one. */
export function contains({ after: [start, end] }: Hunk, { after }: Hunk): boolean {
  return start <= after[0] && after[1] <= end;
}
