import type { DraftSpec, Upload } from '@flybridge/protocol';
import { isViewer, pageKey } from './credentials.ts';
import { type Saved, saved, savedNames } from './saved.ts';
import type { Command } from './socket.ts';

/** The outbox in the browser's storage. Each entry has a key of its own, so that tabs never write over each other. */

export interface PromptDraft {
  text: string;
  uploads: Upload[];
}

export interface UnsentPrompt extends PromptDraft {
  id: string;
  sessionId: string;
  mentions: string[];
  draft: DraftSpec | undefined;
  /** The page showed it at the end of the queue. */
  queued?: boolean;
  /** Why it was turned down. It then stays here until a composer has taken it back. */
  refusal?: string;
  /** Its session is gone, so it goes back to the composer for a new one. */
  orphaned?: boolean;
  /** No page has put it on a socket yet, so the bridge can't have it. */
  neverSent?: boolean;
}

export interface StoredCommand extends Command {
  givenAt: number;
  /** A page has shown it as waiting. Any other has most likely arrived, and only the reply was missed. */
  waited?: boolean;
}

export type OutboxEntry = (UnsentPrompt | StoredCommand) & {
  order: number;
  /** The page's key when the entry was made. A browser gets another key only after it has been signed out. */
  signIn: string | undefined;
};

const PREFIX = 'outbox:';
const slot = (id: string): Saved<OutboxEntry> => saved('browser', PREFIX + id);

/** In the order in which the user gave them. */
export function outboxEntries(): OutboxEntry[] {
  const entries = isViewer ? [] : savedNames(PREFIX).flatMap((name) => slot(name.slice(PREFIX.length)).get() ?? []);
  return entries.sort((a, b) => a.order - b.order);
}

/** An entry that is there already keeps its place. */
export function addEntry(entry: UnsentPrompt | StoredCommand): void {
  if (isViewer || slot(entry.id).get()) return;
  slot(entry.id).set({ ...entry, order: (outboxEntries().at(-1)?.order ?? 0) + 1, signIn: pageKey() });
}

export function changeEntry(id: string, fields: Partial<UnsentPrompt> | Partial<StoredCommand>): void {
  const entry = slot(id).get();
  if (entry) slot(id).set({ ...entry, ...fields });
}

export function removeEntry(id: string): void {
  slot(id).set(undefined);
}

/** A browser may still hold its unsent prompts as one list. */
export function splitStoredList(): void {
  const list = saved<UnsentPrompt[]>('browser', 'outbox');
  const prompts = list.get() ?? [];
  // First, to make room for them.
  list.set(undefined);
  for (const prompt of prompts) addEntry(prompt);
}
