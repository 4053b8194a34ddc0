import type { Hunk, Stored } from '@flybridge/protocol';
import type { ObjectStore } from '../checkpoints/object-store.ts';

/** Changes that a blank line or a brace keeps apart are one thought, and so one hunk. */
const JOINED_ACROSS_LINES = 1;

/** By bytes, so a hunk can be taken or left whatever the file's encoding and line ends. A binary file has none. */
export async function hunksBetween(store: ObjectStore, before: Stored, after: Stored): Promise<Hunk[]> {
  const flags = ['-U0', `--inter-hunk-context=${JOINED_ACROSS_LINES}`, '--histogram', '--no-color', '--no-textconv'];
  const patch = (await store.git(['diff', ...flags, before.oid, after.oid])).toString('latin1');
  // An empty range is given by the line before it.
  const rangeOf = (start = '', length = '1'): [number, number] => {
    const from = Number(start) - (length === '0' ? 0 : 1);
    return [from, from + Number(length)];
  };
  const heads = patch.matchAll(/\n@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/g);
  return [...heads].map((head) => ({ before: rangeOf(head[1], head[2]), after: rangeOf(head[3], head[4]) }));
}

/** One side's version, with the other side's lines in these hunks. It keeps its own mode. */
export async function withHunks(
  store: ObjectStore,
  sides: Record<keyof Hunk, Stored>,
  side: keyof Hunk,
  hunks: readonly Hunk[],
): Promise<Stored> {
  const other = side === 'before' ? 'after' : 'before';
  const linesOf = async ({ oid }: Stored): Promise<string[]> =>
    (await store.read(oid)).toString('latin1').split(/(?<=\n)/);
  const [own, taken] = await Promise.all([linesOf(sides[side]), linesOf(sides[other])]);
  const pieces: string[][] = [];
  let at = 0;
  for (const hunk of hunks) {
    pieces.push(own.slice(at, hunk[side][0]), taken.slice(...hunk[other]));
    at = hunk[side][1];
  }
  const text = [...pieces, own.slice(at)].flat().join('');
  return { oid: await store.put(Buffer.from(text, 'latin1')), mode: sides[side].mode };
}

export function sameHunk(a: Hunk, b: Hunk): boolean {
  return String([a.before, a.after]) === String([b.before, b.after]);
}

/** Whether a hunk of another diff with the same result lies within this one. */
export function contains({ after: [start, end] }: Hunk, { after }: Hunk): boolean {
  return start <= after[0] && after[1] <= end;
}
