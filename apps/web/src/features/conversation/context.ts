import type { EntryId } from '@flybridge/protocol';
import { createContext, useContext, useState } from 'react';
import type { LiveSession } from '../../bridge/live-session.ts';

export interface ConversationScope {
  live: LiveSession;
  /** What the reader has opened or closed. It is kept here because rows are unmounted when they scroll away. */
  folds: Map<string, boolean>;
  /** Called when the reader opens something, which must then not be scrolled away from under them. */
  onUnfold(): void;
  /** A subagent's work is rows of the list, so its fold is the list's own state. */
  closedSubagents: ReadonlySet<EntryId>;
  toggleSubagent(id: EntryId): void;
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

export function useFold(key: string, openByDefault: boolean): Fold {
  const { folds, onUnfold } = useConversation();
  const [chosen, setChosen] = useState(folds.get(key));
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
