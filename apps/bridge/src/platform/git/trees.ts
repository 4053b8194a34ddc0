import {
  type FileDifference,
  isStored,
  type Known,
  LINK_MODE,
  type LineCounts,
  type Stored,
  type Version,
} from '@flybridge/protocol';
import { fieldsOf } from '../files/path-bytes.ts';
import { type Git, lineOf } from './git.ts';

/** Reading git's trees and blobs, in the checkpoint store or in a user's repository. */

export interface TreeDifference extends FileDifference {
  before: Known;
  after: Known;
}

export async function listTree(git: Git, tree: string): Promise<Map<string, Stored>> {
  const items = fieldsOf(await git(['ls-tree', '-r', '-z', '--full-tree', tree])).map((item): [string, Stored] => {
    const tab = item.indexOf('\t');
    const [mode = '', , oid = ''] = item.slice(0, tab).split(' ');
    return [item.slice(tab + 1), { oid, mode: Number.parseInt(mode, 8) }];
  });
  return new Map(items);
}

/** Two trees for one diff of many pairs of versions. Each pair stands in them under its position in the list. */
export function flatTrees(git: Git, pairs: readonly Record<'before' | 'after', Version>[]): Promise<[string, string]> {
  const line = (version: Version, name: number): string =>
    isStored(version) ? `${version.mode === LINK_MODE ? '120000' : '100644'} blob ${version.oid}\t${name}\n` : '';
  const treeOf = (side: 'before' | 'after'): Promise<string> =>
    lineOf(git(['mktree', '--missing'], { input: pairs.map((pair, at) => line(pair[side], at)).join('') }));
  return Promise.all([treeOf('before'), treeOf('after')]);
}

/** With `described`, lines are counted and renames are found. */
export async function diffTrees(git: Git, from: string, to: string, described = false): Promise<TreeDifference[]> {
  const detail = described ? ['-M', '--numstat', '--no-textconv'] : ['--no-renames'];
  const fields = fieldsOf(await git(['diff-tree', '-r', '-z', '--raw', '--no-abbrev', ...detail, from, to])).values();
  const next = (): string => fields.next().value ?? '';
  const found = new Map<string, TreeDifference>();
  for (const field of fields) {
    if (field.startsWith(':')) {
      const [oldMode, newMode, oldOid, newOid, status] = field.slice(1).split(' ');
      const earlier = status?.startsWith('R') ? next() : undefined;
      const path = next();
      found.set(path, { path, from: earlier, before: sideOf(oldMode, oldOid), after: sideOf(newMode, newOid) });
    } else {
      const [added = '', removed = '', ...name] = field.split('\t');
      // A rename's two paths follow as fields of their own.
      const difference = found.get(name.join('\t') || (next() && next()));
      if (difference && added !== '-') difference.lines = { added: Number(added), removed: Number(removed) };
    }
  }
  return [...found.values()];
}

function sideOf(mode = '0', oid = ''): Known {
  return Number(mode) === 0 ? null : { oid, mode: Number.parseInt(mode, 8) };
}

export function sumLines(files: readonly FileDifference[]): LineCounts {
  const sum = (side: keyof LineCounts): number => files.reduce((total, { lines }) => total + (lines?.[side] ?? 0), 0);
  return { added: sum('added'), removed: sum('removed') };
}

/** The size of each object that is there. */
export async function sizesOf(git: Git, oids: readonly string[]): Promise<Map<string, number>> {
  if (oids.length === 0) return new Map();
  const listing = await git(['cat-file', '--batch-check'], { input: `${oids.join('\n')}\n` });
  const found = [...listing.toString().matchAll(/^(\w+) \w+ (\d+)$/gm)];
  return new Map(found.map(([, oid = '', size]) => [oid, Number(size)]));
}

/** The bytes of each blob that is there. */
export async function readBlobs(git: Git, oids: readonly string[]): Promise<Map<string, Buffer>> {
  const blobs = new Map<string, Buffer>();
  if (oids.length === 0) return blobs;
  const output = await git(['cat-file', '--batch'], { input: `${oids.join('\n')}\n` });
  for (let at = 0; at < output.length; ) {
    const start = output.indexOf('\n', at) + 1;
    const [oid = '', , size] = output.toString('latin1', at, start - 1).split(' ');
    if (size !== undefined) blobs.set(oid, output.subarray(start, start + Number(size)));
    at = size === undefined ? start : start + Number(size) + 1;
  }
  return blobs;
}
