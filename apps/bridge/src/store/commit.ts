import type { Change, EntryId } from '@flybridge/protocol';
import { isOpen } from '@flybridge/protocol';
import type { UsageRecord } from './usage-table.ts';

/** A tool call's body travels with its entry up to this size: a screenful of output, or a small diff. */
const INLINE_BODY_CHARACTERS = 8_000;

export type EntryWrite =
  | { op: 'put'; id: EntryId; isOpen: boolean; partOf: EntryId | null; entry: string; largeBody: string | null }
  | { op: 'append'; id: EntryId; text: string }
  | { op: 'remove'; id: EntryId };

export interface TerminalOutput {
  terminalId: string;
  /** Of the first byte, counted from the terminal's start. */
  offset: number;
  bytes: Uint8Array;
  /** The calls that show it, by which it is found. */
  shownIn?: readonly EntryId[];
}

/** One transaction. Entries are JSON text already, which crosses to the worker far faster than objects do. */
export interface Commit {
  sessionId: string;
  seq: number;
  lastEntryId: EntryId;
  /** The whole session state, if it changed. */
  state: string | null;
  writes: EntryWrite[];
  /** Messages that have ended, whose appended text can now be joined. */
  sealed: EntryId[];
  output: TerminalOutput[];
  /** Attachments that the session now has. One without bytes was uploaded before. */
  blobs: { id: string; bytes?: Uint8Array }[];
  /** Prompts that have been taken, each with its text for as long as it is queued. */
  prompts: { id: string; queuedText: string | null }[];
  /** As JSON. Null deletes one. */
  records: { list: string; key: string; value: string | null }[];
  usage: UsageRecord[];
}

/** What is written for some changes, and the same changes as pages get them: without large bodies. */
export function encodeChanges(changes: Change[]): { writes: EntryWrite[]; forPages: Change[] } {
  const writes: EntryWrite[] = [];
  const forPages = changes.map((change): Change => {
    if (change.op === 'append' || change.op === 'remove') writes.push(change);
    if (change.op !== 'put') return change;
    let { entry } = change;
    let largeBody: string | null = null;
    if (entry.kind === 'tool') {
      const body = JSON.stringify(entry.body ?? null);
      if (body.length > INLINE_BODY_CHARACTERS) {
        largeBody = body;
        entry = { ...entry, body: undefined };
      }
    }
    const partOf = (entry.kind === 'message' && entry.partOf) || null;
    writes.push({
      op: 'put',
      id: entry.id,
      isOpen: isOpen(entry),
      partOf,
      entry: JSON.stringify(entry),
      largeBody,
    });
    return { op: 'put', entry };
  });
  return { writes, forPages };
}

/** For a commit that has only a few kinds of thing in it. */
export const NOTHING_TO_COMMIT = {
  state: null,
  writes: [],
  sealed: [],
  output: [],
  blobs: [],
  prompts: [],
  records: [],
  usage: [],
};
