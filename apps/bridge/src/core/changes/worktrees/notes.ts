import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Worktree } from '@flybridge/protocol';
import writeFileAtomic from 'write-file-atomic';
import { isAbsent } from '../../../platform/errors.ts';
import type { PathChange } from '../checkpoints/compare.ts';

/** What is known of a worktree itself. Several sessions can share one, so this is a file beside it. */

/** What a worktree has that its branch has not. */
export interface Exposure {
  /** How many files differ from its last commit. */
  uncommitted: number;
  /** Changed files that git has been told not to look at. */
  unwatched: string[];
  isSetUp: boolean;
  /** The ignored files that have changed, in words. */
  ignored: string | null;
  /** The nested repositories with commits of their own, in words. */
  unpushed: string | null;
}

export interface WorktreeNotes {
  /** When it was being made or set up. Files from these periods can be made again. */
  setUpTimes: [from: number, to: number][];
  /** It was restored without the files that its set-up makes. */
  needsSetUp?: boolean;
  /** The files that a check wrote, each with the id of that version. They are no part of its work. */
  byCheck: [path: string, version: string][];
  /** The files of its work that changed during the last check. */
  rewritten: string[];
  /** The branch that was made for it, if that has been renamed or is not checked out. No other is ever deleted. */
  ownBranch?: string;
  /** Its last state, once it has been removed. */
  removed?: {
    tree: string;
    head: string | undefined;
    branch: string | undefined;
    work: PathChange[];
    exposure: Exposure | undefined;
  };
}

/** A file's times come from a clock that lags ours by up to a tick. */
const CLOCK_TICK_MS = 20;

type Place = Pick<Worktree, 'root'>;

/** Holds the notes, and what is kept of a removed worktree. It lasts as long as the worktree's sessions. */
export function keptFolderOf({ root }: Place): string {
  return `${dirname(root)}.kept`;
}

/** The files of a removed worktree that no checkpoint has. */
export function keptFilesOf(worktree: Place): string {
  return join(keptFolderOf(worktree), 'files');
}

export function notesOf(worktree: Place): WorktreeNotes {
  try {
    return JSON.parse(readFileSync(join(keptFolderOf(worktree), 'notes.json'), 'utf8'));
  } catch (error) {
    if (!isAbsent(error) && !(error instanceof SyntaxError)) throw error;
    // Without notes, every file counts as work.
    return { setUpTimes: [], byCheck: [], rewritten: [] };
  }
}

/** Synchronous, so that no two updates overlap. */
export function updateNotes(worktree: Place, patch: Partial<WorktreeNotes>): void {
  mkdirSync(keptFolderOf(worktree), { recursive: true });
  writeFileAtomic.sync(join(keptFolderOf(worktree), 'notes.json'), JSON.stringify({ ...notesOf(worktree), ...patch }));
}

/** Does work whose files can be made again. */
export async function asSetUp<T>(worktree: Place, work: () => Promise<T>): Promise<T> {
  const from = Date.now() - CLOCK_TICK_MS;
  const result = await work();
  updateNotes(worktree, { setUpTimes: [...notesOf(worktree).setUpTimes, [from, Date.now() + 1]] });
  return result;
}
