/** The jumps between an entry of the conversation and its messages in the Inspector. */

import type { EntryId } from '@flybridge/protocol';
import { Observable } from '../bridge/observable.ts';
import { panelIsSheet, setPanel, showTab } from './panel.ts';

/** The Inspector takes it, and sets it to undefined. */
export const messagesRequest = new Observable<{ sessionId: string; entryIds: EntryId[] } | undefined>(undefined);

/** The conversation takes it, and sets it to undefined. */
export const entryRequest = new Observable<{ sessionId: string; entryId: EntryId } | undefined>(undefined);

export function showMessages(sessionId: string, entryIds: EntryId[]): void {
  messagesRequest.set({ sessionId, entryIds });
  showTab('inspector');
}

export function showEntry(sessionId: string, entryId: EntryId): void {
  if (panelIsSheet.matches) setPanel({ open: false });
  entryRequest.set({ sessionId, entryId });
}
