import type { EntryId, ExitStatus } from './entry.ts';
import type { ChangeTotals, FileDifference, StepSummary } from './review.ts';

/** A checkout and a branch that were made for a session. */
export interface Worktree {
  /** The folder that the user chose. The session's own folder is its counterpart in the worktree. */
  project: string;
  /** The top of the checkout that holds the project. */
  checkout: string;
  /** The top of the worktree. */
  root: string;
  /** The one that it is on, or was last on. */
  branch: string;
  /** The commit at which the branch began. */
  start: string;
  /** The checkpoint after its set-up, from which the difference is taken. Null until then. */
  origin: string | null;
  /** Shell lines. */
  setup: string | null;
  check: string | null;
  /** Shared by the sessions that were given the same prompt. */
  raceId: string | null;
}

/** The last run of a worktree's check command. */
export interface Check {
  entryId: EntryId;
  terminalId: string;
  /** Null while it runs. */
  exit: ExitStatus | null;
  /** The result holds while this is the worktree's `workId`. */
  tested?: string;
}

export const RACE_SIZE = { min: 2, max: 4 };

/** The words after which a worktree's branch is named. */
export function branchWords(prompt: string): string {
  return prompt.slice(0, 200);
}

/** The session of a race's racer at this position. Ids in this form sort as the racers were listed. */
export function racerId(raceId: string, position: number): string {
  return `${raceId}${position}`;
}

/** What the form for a worktree offers. */
export interface WorktreeOptions {
  /** Why this folder can't have one, if so. */
  problem: string | null;
  branches: string[];
  setup: string;
  check: string;
}

export interface Differences extends ChangeTotals {
  /** The first of them, if there are very many. */
  listed: FileDifference[];
}

export interface WorktreeStatus {
  /** False once it has been removed. */
  exists: boolean;
  /** It has been removed, and its last state is kept. */
  canRestore: boolean;
  /** Names the state of its files. Null once it has been removed. */
  workId: string | null;
  /** Commits of its own that no other branch has. */
  unmerged: number;
  /** Files that were uncommitted in the main checkout at the start, and so are in its first commit. */
  carried: number;
  /** The ignored files that have changed, in words. They are never applied. */
  ignored: string | null;
  /** The files that a check wrote, in words. They are neither applied nor committed. */
  byCheck: string | null;
  /** The files whose applied lines the main checkout has replaced since, in words. */
  overwritten: string | null;
  /** What would be lost with it, or with its kept copy once it has been removed, as the end of a sentence. Commits stay on its branch. */
  lost: string | null;
  /** What "Apply" would bring to the main checkout. Paths start at the top of the checkout. */
  pending: Differences;
  /** It has work, and the main checkout's files have all of it now. */
  isApplied: boolean;
  /** The last step that applied work of which some is still in the main checkout. */
  applied: StepSummary | null;
}

/** The folder by which a session is grouped, and for which its project's rules hold. */
export function projectOf({
  folder,
  worktree,
}: {
  folder: string;
  worktree: Pick<Worktree, 'project'> | null;
}): string {
  return worktree?.project ?? folder;
}
