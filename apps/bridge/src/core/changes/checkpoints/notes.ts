import { LINK_MODE, type Stored, type Unseen, type Version } from '@flybridge/protocol';
import { foldersAbove } from '../../../platform/files/path-bytes.ts';

/** A checkpoint is a git tree. What a tree can't say is in a file of notes at its root, which is never on disk. */
export const NOTES_PATH = '.flybridge-checkpoint-notes';

export interface Notes {
  /** The permissions of most files that can't be run. */
  usual: number;
  /** Of each file whose permissions are not the usual ones for its run bit. */
  permissions: Map<string, number>;
  /** What was there and is not in the tree. A folder's path ends in a slash. */
  unseen: Map<string, { unknown: Unseen; stamp?: string }>;
}

export interface Checkpoint {
  tree: string;
  notes: Notes;
}

export function encodeNotes({ usual, permissions, unseen }: Notes): Buffer {
  const sorted = <T>(map: Map<string, T>): [string, T][] => [...map].sort(([a], [b]) => (a < b ? -1 : 1));
  return Buffer.from(JSON.stringify({ usual, permissions: sorted(permissions), unseen: sorted(unseen) }));
}

export function decodeNotes(bytes: Buffer): Notes {
  const { usual, permissions, unseen } = JSON.parse(bytes.toString());
  return { usual, permissions: new Map(permissions), unseen: new Map(unseen) };
}

export function usualPermissions(usual: number, mode: number): number {
  return mode & 0o100 ? usual | ((usual & 0o444) >> 2) : usual;
}

/** What was at a path, given what the checkpoint's tree has for it. */
export function versionIn({ usual, permissions, unseen }: Notes, path: string, inTree: Stored | null): Version {
  if (!inTree) return unseen.get(path) ?? null;
  if (inTree.mode === LINK_MODE) return inTree;
  return { oid: inTree.oid, mode: 0o100000 | (permissions.get(path) ?? usualPermissions(usual, inTree.mode)) };
}

/** Why nothing is known of the folder that holds a path, if so. */
export function unseenAbove({ unseen }: Notes, path: string): Version {
  return foldersAbove(path).reduce<Version>((found, folder) => found ?? unseen.get(folder) ?? null, null);
}
