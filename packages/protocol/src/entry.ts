/** The conversation model. Every agent's updates become these entries, whichever version of ACP it speaks. */

import type { Entry } from './entry-schema.ts';

export type { Entry };

/** An entry's position in its session. It counts up from 1, and is never reused. */
export type EntryId = number;

type EntryOf<Kind extends Entry['kind']> = Extract<Entry, { kind: Kind }>;

/**
 * A message, or one part of a long one. Parts keep every row, window and write small however much an agent says;
 * their texts, joined in order, are exactly what was said.
 */
export type MessageEntry = EntryOf<'message'>;
export type ToolEntry = EntryOf<'tool'>;
export type PlanEntry = EntryOf<'plan'>;
/** Something that the bridge has to say at this point: why a turn ended early, or that context was lost. */
export type MarkerEntry = EntryOf<'marker'>;
/** A titled piece of Markdown beside the dialogue. */
export type NoteEntry = EntryOf<'note'>;
/** The head of a subagent's work in one turn. Its entries name this one as their parent. */
export type SubagentEntry = EntryOf<'subagent'>;
/** The summary of a turn that has ended. A turn that was imported from an agent, replayed or cut off by a crash has none. */
export type TurnEntry = EntryOf<'turn'>;

/** Content other than plain text. Its bytes are a blob in the store, which a page fetches when it shows them. */
export type Attachment = NonNullable<MessageEntry['attachments']>[number];
export type PlanItem = PlanEntry['items'][number];
export type ToolStatus = ToolEntry['status'];
/** The part of a tool call that can be large. */
export type ToolBody = NonNullable<ToolEntry['body']>;
export type WholeToolEntry = ToolEntry & { body: ToolBody };
export type ToolContent = ToolBody['content'][number];
export type Finding = NonNullable<ToolBody['findings']>[number];
export type Diff = Extract<ToolContent, { type: 'diff' }>;
export type ExitStatus = NonNullable<ToolEntry['exit']>;
export type LineCounts = NonNullable<ToolEntry['lines']>;
export type Decision = NonNullable<ToolEntry['decisions']>[number];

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

/** A diff's note starts with one of these if its file is deleted or copied. */
export const DELETED_NOTE = 'Deleted.';
export const COPIED_NOTE = 'Copied from';

/** False for a change of which there is only a note. */
export function hasLines({ oldText, newText, note }: Diff): boolean {
  return note === undefined || Boolean(oldText || newText);
}

/** An agent also writes its findings out as text, for clients that can't list them. That text is not shown. */
export function repeatsFindings(item: ToolContent, findings: readonly Finding[] | undefined): boolean {
  return item.type === 'text' && findings !== undefined && findings.every(({ summary }) => item.text.includes(summary));
}

/** The files that a call's diffs name. */
export function diffPaths(content: readonly ToolContent[]): string[] {
  return content.flatMap((item) => (item.type === 'diff' ? [item.path, ...(item.oldPath ? [item.oldPath] : [])] : []));
}

/** The Markdown of the plan that comes with a change of mode. It is the first of the call's content. */
export function planOf({ toolKind, body }: Pick<ToolEntry, 'toolKind' | 'body'>): string | undefined {
  const first = body?.content[0];
  return toolKind === 'switch_mode' && first?.type === 'text' ? first.text : undefined;
}

/** Whether an entry stands for work that has not ended. */
export function isOpen(entry: Entry): boolean {
  return 'status' in entry && (entry.status === 'pending' || entry.status === 'in_progress');
}

/** Whether text can be appended to an entry. */
export function hasText(entry: Entry | undefined): entry is MessageEntry | NoteEntry {
  return entry?.kind === 'message' || entry?.kind === 'note';
}

/** Whether it is the first part of a prompt that begins a turn. */
export function isPrompt(entry: Entry | undefined): boolean {
  return entry?.kind === 'message' && entry.role === 'user' && !entry.partOf && !entry.parent && !entry.steered;
}
