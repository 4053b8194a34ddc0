import { lstat, readdir } from 'node:fs/promises';
import type { Worktree } from '@flybridge/protocol';
import { decodePath, pathIn } from '../../../platform/files/path-bytes.ts';
import { inBatches } from '../../../platform/serial.ts';
import type { Checkpoint } from '../checkpoints/notes.ts';
import { notesOf } from './notes.ts';

/** The folders of a worktree that checkpoints leave out, most of them because they are ignored. */

const AT_ONCE = 64;

export interface LeftOutFolder {
  /** Ends in a slash. */
  folder: string;
  /** The files that date from a set-up. */
  bySetUp: string[];
  others: string[];
}

export function leftOutFolders(worktree: Worktree, { notes }: Checkpoint): Promise<LeftOutFolder[]> {
  const { setUpTimes } = notesOf(worktree);
  const folders = [...notes.unseen.keys()].filter((path) => path.endsWith('/'));
  return inBatches(folders.sort(), 1, async (folder) => {
    const found: LeftOutFolder = { folder, bySetUp: [], others: [] };
    const sort = async (path: string): Promise<string[]> => {
      const stats = await lstat(pathIn(worktree.root, path)).catch(() => undefined);
      if (stats?.isDirectory()) return [`${path}/`];
      if (!stats) return [];
      // A file that was moved here keeps its mtime. A hard link's ctime moves whenever a package manager links it elsewhere.
      const time = stats.nlink > 1 ? stats.mtimeMs : stats.ctimeMs;
      const isBySetUp = setUpTimes.some(([from, to]) => time <= to && (time >= from || stats.nlink > 1));
      found[isBySetUp ? 'bySetUp' : 'others'].push(path);
      return [];
    };
    const list = async (inner: string): Promise<string[]> => {
      const names = await readdir(pathIn(worktree.root, inner), 'buffer').catch(() => void found.others.push(inner));
      return names?.map((name) => inner + decodePath(name)) ?? [];
    };
    for (let level = [folder]; level.length > 0; )
      level = (await inBatches((await inBatches(level, AT_ONCE, list)).flat(), AT_ONCE, sort)).flat();
    return found;
  });
}
