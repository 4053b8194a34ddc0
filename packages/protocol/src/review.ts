import type { Omission } from './abridge.ts';
import type { LineCounts } from './entry.ts';

/** What a session has changed on disk, and what the user can do about it. Paths are relative, with slashes. */

/** Why a checkpoint lacks something that was there. */
export type Unseen = 'ignored' | 'large' | 'unreadable' | 'late';

/** Bytes in the checkpoint store. `mode` is the file's type and permissions, as `stat` gives them. */
export interface Stored {
  oid: string;
  mode: number;
}

/** Null is positive knowledge that nothing was there. */
export type Known = Stored | null;
/** `stamp` tells one state of a file that is not kept from the next. */
export type Version = Known | { unknown: Unseen; stamp?: string };

export function isKnown(version: Version): version is Known {
  return version === null || 'oid' in version;
}

export function isStored(version: Version): version is Stored {
  return version !== null && 'oid' in version;
}

export function versionId(version: Version): string {
  if (version === null) return 'none';
  return 'oid' in version ? `${version.oid}:${version.mode}` : `${version.unknown}:${version.stamp}`;
}

export function sameVersion(a: Version, b: Version): boolean {
  return versionId(a) === versionId(b);
}

export const LINK_MODE = 0o120000;

export function isPlainFile(version: Version): version is Stored {
  return isStored(version) && version.mode !== LINK_MODE;
}

/** A reason to think that a change is not the session's alone. */
export type Doubt = 'background' | 'unnamed' | 'overlap' | 'interrupted' | 'late' | 'moved' | 'mixed' | 'changed-since';

export const REVIEW_SCOPES = ['session', 'turn'] as const;
export type ReviewScope = (typeof REVIEW_SCOPES)[number];

/** Two versions of a file. */
export interface FileDifference {
  path: string;
  /** Its earlier path, if it was renamed. */
  from?: string;
  before: Version;
  after: Version;
  /** Absent for a binary file, or if a side is unknown. */
  lines?: LineCounts;
}

export interface ChangedFile extends FileDifference {
  doubts: Doubt[];
}

/** It changed while only background work ran, so it may be the user's own edit. Revert all leaves it out. */
export function isUncertain({ doubts }: ChangedFile): boolean {
  return doubts.includes('background');
}

/** A command names the difference that the user saw, and is refused if the file has another by then. */
export function differenceId({ before, after }: FileDifference): string {
  return `${versionId(before)} ${versionId(after)}`;
}

export interface ChangeTotals extends LineCounts {
  files: number;
}

export interface ChangesState extends ChangeTotals {
  /** Counts the changes to the list. */
  revision: number;
  /** Why the last checkpoint could not be taken. */
  problem: string | null;
}

/** Something that the user did to the changes, and can undo. */
export interface StepSummary {
  id: string;
  at: number;
  text: string;
  /** What tells it from others with the same text: its files, or its hunk's lines. */
  detail?: string;
}

export interface ChangeList extends ChangeTotals {
  revision: number;
  /** The first of them, if there are very many. */
  listed: ChangedFile[];
  /** The latest first. */
  steps: StepSummary[];
  /** Undos, the latest first, each with the text of the step that it took back. Undoing one redoes that step. */
  undos: StepSummary[];
  /** The last thing that the user did was an undo. */
  endsWithUndo: boolean;
  /** The last turn began before the folder had been scanned. */
  late: boolean;
  /** Folders that are too large for checkpoints. */
  leftOut: string[];
}

/** Lines that differ, as ranges from 0 with the end excluded. */
export interface Hunk {
  before: [number, number];
  after: [number, number];
}

export type FileContent =
  | { kind: 'text'; text: string; encoding: string }
  | { kind: 'image'; mimeType: string; base64: string; size: number }
  | { kind: 'link'; target: string }
  | { kind: 'binary' | 'large'; size: number };

export interface Comparison {
  before: FileContent | null;
  after: FileContent | null;
  /** Empty for a file that can be kept or reverted only as a whole. */
  hunks: Hunk[];
  /** The lines that both texts lack. The hunks count them. */
  omitted: Omission[];
}

/** A file that is not written until the user has chosen how. */
export interface RestoreQuestion {
  path: string;
  doubts: Doubt[];
  onDisk: Known;
  /** The earlier version exactly. */
  exact: Known;
  /** The earlier version with the edits made since, where they don't collide. */
  merged?: Stored;
  /** `merged` has both sides of each collision, between conflict markers. */
  hasMarkers?: boolean;
}

export interface RestoreOutcome {
  /** If there are any, nothing has been written. */
  questions: RestoreQuestion[];
  /** Files that were left as they are, since their earlier state is unknown. */
  unknown: string[];
  /** Why each file that could not be written was left. */
  failures: string[];
  /** What undoes it, if anything was done. */
  step: StepSummary | null;
}

export interface RewindPlan {
  /** The changes that would be taken back. The first of them, if there are very many. */
  listed: ChangedFile[];
  files: number;
  /** The agent can go on from that point with its own memory. */
  canFork: boolean;
}
