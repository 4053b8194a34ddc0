import type { LiveSession } from '@flybridge/client';
import type { EntryId, Excerpt } from '@flybridge/protocol';
import { createContext, useContext, useLayoutEffect, useState } from 'react';
import type { Place, Reading } from './reading.ts';
import type { Row } from './rows.ts';

/** A place that the reader is taken to. Each new object takes them there again. */
export interface Target {
  entryId: EntryId;
  /** Which of the entry's matches it is, counted from 0. Without it, the entry is put at the top as it is. */
  match?: number;
  /** What stands around a match in a tool call, which is not drawn in the order that the bridge counts in. */
  around?: Excerpt;
  /** Its row is marked for a moment, since nothing else tells it from its neighbours. */
  pointed?: boolean;
  /** The reader is taken back to where they were, and nothing is unfolded. */
  place?: Place;
}

export interface ConversationScope extends Pick<Reading, 'folds' | 'diffParts'> {
  live: LiveSession;
  /** The user wants to go back to before this prompt. */
  onEditFrom?(prompt: EntryId): void;
  /** Called when the reader opens something, which must then not be scrolled away from under them. */
  onUnfold(): void;
  /** Called in a layout effect, with any element of a row that may have grown. */
  onGrown(element: HTMLElement | null): void;
  /** A subagent's work is rows of the list, so its fold is the list's own state. */
  openSubagents: ReadonlySet<EntryId>;
  toggleSubagent(id: EntryId): void;
  toggleWork(row: Row): void;
  target: Target | undefined;
}

export const ConversationContext = createContext<ConversationScope | undefined>(undefined);

export function useConversation(): ConversationScope {
  const scope = useContext(ConversationContext);
  if (!scope) throw new Error('A row is rendered outside a conversation');
  return scope;
}

export interface Fold {
  open: boolean;
  toggle(): void;
}

/** It opens by itself for a match in one of the entries that it `holds`. */
export function useFold(key: string, openByDefault: boolean, holds: readonly EntryId[] = []): Fold {
  const { folds, onUnfold, target } = useConversation();
  const [chosen, setChosen] = useState(folds.get(key));
  const found = target?.match !== undefined && holds.includes(target.entryId) ? target : undefined;
  useLayoutEffect(() => {
    if (!found) return;
    folds.set(key, true);
    setChosen(true);
  }, [found, folds, key]);
  const open = chosen ?? openByDefault;
  return {
    open,
    toggle() {
      if (!open) onUnfold();
      folds.set(key, !open);
      setChosen(!open);
    },
  };
}
