/** The conversation model. Every agent's updates become these entries, whichever version of ACP it speaks. */

import type { RuleSpec } from './rules.ts';

/** An entry's position in its session. It counts up from 1, and is never reused. */
export type EntryId = number;

interface EntryBase {
  id: EntryId;
  /** When the entry began, in milliseconds since the epoch. */
  at: number;
  /** The subagent whose work this is. */
  parent?: EntryId;
}

/** Content other than plain text. Its bytes are a blob in the store, which a page fetches when it shows them. */
export interface Attachment {
  /** `text` and `file` are embedded resources. A `link` only names one. */
  kind: 'image' | 'audio' | 'text' | 'file' | 'link';
  name: string;
  description?: string;
  mimeType?: string;
  uri?: string;
  size?: number;
  blobId?: string;
}

/**
 * A message, or one part of a long one. Parts keep every row, window and write small however much an agent says;
 * their texts, joined in order, are exactly what was said.
 */
export interface MessageEntry extends EntryBase {
  kind: 'message';
  role: 'user' | 'agent' | 'thought';
  text: string;
  /** On every part but the first: the id of the first. */
  partOf?: EntryId;
  /** The Markdown that a part cut from inside a block must be read after: a fence's opening, or a table's head. */
  lead?: string;
  /** They follow the text. */
  attachments?: Attachment[];
}

export const TOOL_KINDS = [
  'read',
  'edit',
  'delete',
  'move',
  'search',
  'execute',
  'think',
  'fetch',
  'switch_mode',
  'other',
] as const;
export type ToolKind = (typeof TOOL_KINDS)[number];

/** `unfinished` is ours: the turn or the agent was stopped before the agent reported an end. */
export type ToolStatus = 'pending' | 'in_progress' | 'completed' | 'failed' | 'unfinished';

export interface Diff {
  type: 'diff';
  path: string;
  /** Null for a new file. Either side may be a whole file or a snippet. */
  oldText: string | null;
  newText: string;
  /** Where the file was, if it is moved or copied. */
  oldPath?: string;
  /** What the two sides can't tell, as that the file is deleted or binary. */
  note?: string;
}

/** A diff's note starts with one of these if its file is deleted or copied. */
export const DELETED_NOTE = 'Deleted.';
export const COPIED_NOTE = 'Copied from';

/** False for a change of which there is only a note. */
export function hasLines({ oldText, newText, note }: Diff): boolean {
  return note === undefined || Boolean(oldText || newText);
}

/** The files that a call's diffs name. */
export function diffPaths(content: readonly ToolContent[]): string[] {
  return content.flatMap((item) => (item.type === 'diff' ? [item.path, ...(item.oldPath ? [item.oldPath] : [])] : []));
}

export type ToolContent =
  | { type: 'text'; text: string }
  | Diff
  | { type: 'terminal'; terminalId: string }
  | { type: 'attachment'; attachment: Attachment }
  /** Another session that the call acts on, by its title. */
  | { type: 'session'; title: string };

/** The part of a tool call that can be large. */
export interface ToolBody {
  /** The whole title, where the entry has only the start of a very long one. */
  title?: string;
  /** The whole command, where the call's input names one. */
  command?: string;
  content: ToolContent[];
  /** As JSON text, so that nothing downstream has to walk a value of unknown depth. */
  rawInput?: string;
  rawOutput?: string;
}

export interface ExitStatus {
  exitCode: number | null;
  signal: string | null;
}

export interface LineCounts {
  added: number;
  removed: number;
}

export interface Decision {
  /** The chosen option's name, as it was shown. */
  name: string;
  allowed: boolean;
  at: number;
  /** A rule is kept as it was then, so that the record outlasts it. */
  by: { kind: 'user'; device?: string } | { kind: 'rule'; rule: RuleSpec } | { kind: 'nobody' };
}

export interface ToolEntry extends EntryBase {
  kind: 'tool';
  /** Counts this call's changes, so that a fetched body can be told from a stale one. */
  revision: number;
  title: string;
  toolKind: ToolKind;
  status: ToolStatus;
  locations: { path: string; line?: number }[];
  /** When the work began. Time spent waiting for the user's answer is left out. */
  startedAt: number;
  endedAt?: number;
  exit?: ExitStatus;
  /** Summed over the call's diffs, if it has any. */
  lines?: LineCounts;
  /** An agent can ask about one call several times. The latest is last. */
  decisions?: Decision[];
  /** A page gets a large body only by asking for it, with `entry.get`. */
  body?: ToolBody;
}

export type WholeToolEntry = ToolEntry & { body: ToolBody };

export interface PlanItem {
  text: string;
  status: 'pending' | 'in_progress' | 'completed';
  priority: 'high' | 'medium' | 'low';
}

export interface PlanEntry extends EntryBase {
  kind: 'plan';
  items: PlanItem[];
}

/** Something that the bridge has to say at this point: why a turn ended early, or that context was lost. */
export interface MarkerEntry extends EntryBase {
  kind: 'marker';
  tone: 'info' | 'warning' | 'error';
  text: string;
  detail?: string;
}

/** A titled piece of Markdown beside the dialogue. `relay` is a message from one of the agent's sessions to another. */
export interface NoteEntry extends EntryBase {
  kind: 'note';
  subject: 'plan' | 'compaction' | 'relay';
  title: string;
  text: string;
  attachments?: Attachment[];
  status?: ToolStatus;
}

/** The head of a subagent's work in one turn. Its entries name this one as their parent. */
export interface SubagentEntry extends EntryBase {
  kind: 'subagent';
  title: string;
  description?: string;
  /** `pending` while it needs something, and absent while the agent does not say. */
  status?: ToolStatus;
  error?: string;
  canCancel: boolean;
}

export type Entry = MessageEntry | ToolEntry | PlanEntry | MarkerEntry | NoteEntry | SubagentEntry;

/** Whether an entry stands for work that has not ended. */
export function isOpen(entry: Entry): boolean {
  return 'status' in entry && (entry.status === 'pending' || entry.status === 'in_progress');
}

/** Whether text can be appended to an entry. */
export function hasText(entry: Entry | undefined): entry is MessageEntry | NoteEntry {
  return entry?.kind === 'message' || entry?.kind === 'note';
}
