import type { Excerpt } from './search.ts';

/** A session's folder, as the Files tab sees it. Paths are relative, with slashes. */

/** Several times the folders that anyone keeps open, or the paths on one screen of a conversation. */
export const MAX_STAT_PATHS = 500;

/** The bridge holds an upload in memory until it is written. */
export const MAX_UPLOAD_BYTES = 100 * 1024 * 1024;

/** How long a deleted file can be restored: past a weekend, and short of filling the disk. */
export const TRASH_DAYS = 7;

export const TEXT_ENCODINGS = ['utf8', 'utf16le', 'utf16be', 'latin1'] as const;

/** How a text file was saved, so that it can be saved the same way again. */
export interface TextFormat {
  /** `latin1` stands for any one-byte encoding: every byte survives a round trip through it. */
  encoding: (typeof TEXT_ENCODINGS)[number];
  bom: boolean;
  /** Every line ends in CR LF. */
  crlf: boolean;
}

export function encodingName({ encoding, bom }: TextFormat): string {
  const name = { utf8: 'UTF-8', utf16le: 'UTF-16 LE', utf16be: 'UTF-16 BE', latin1: 'Latin-1' }[encoding];
  return bom ? `${name} with BOM` : name;
}

export interface FolderItem {
  name: string;
  /** A link counts as a folder if it leads to one inside the session's folder. */
  kind: 'file' | 'folder';
  link?: true;
  /** By git's rules. */
  ignored?: true;
}

export interface FolderItems {
  stamp: string;
  /** Folders first, then by name. */
  items: FolderItem[];
  /** How many more there are, past the limit. */
  leftOut: number;
}

export interface FileStat {
  path: string;
  kind: FolderItem['kind'];
  /** Changes whenever the file or the folder's list does, and costs no reading. */
  stamp: string;
}

export interface TextBody {
  kind: 'text';
  /** Its lines end in LF, whatever they end in on disk. */
  text: string;
  format: TextFormat;
  lineEnds: 'LF' | 'CRLF' | 'CR' | 'mixed';
  writable: boolean;
}

export type FileBody =
  | TextBody
  | { kind: 'image'; mimeType: string; base64: string; size: number }
  | { kind: 'binary'; size: number }
  | { kind: 'large'; size: number; limit: number }
  /** `movedTo` is where the user has renamed it to, in any page. */
  | { kind: 'missing'; movedTo?: string }
  /** `special` is a pipe, a socket or a device. */
  | { kind: 'folder' | 'special' };

/** What is at a path. `stamp` and `version` are null if nothing is. */
export interface DiskFile {
  stamp: string | null;
  /** Changes only when the bytes do. */
  version: string | null;
  body: FileBody;
}

/** A file or folder that the user has deleted, and can restore. */
export interface DeletedItem {
  id: string;
  path: string;
  kind: FolderItem['kind'];
  deletedAt: number;
}

export interface LineMatch {
  /** Both count from 1. */
  line: number;
  column: number;
  excerpt: Excerpt;
}

export interface TextMatches {
  files: { path: string; matches: LineMatch[] }[];
  /** Why the search ended before it had read every file. */
  stopped?: 'matches' | 'time' | 'cancelled';
  /** How many files were too large to search. */
  tooLarge: number;
}
