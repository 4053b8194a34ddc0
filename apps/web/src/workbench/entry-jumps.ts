/** The jumps between an entry of the conversation and its messages in the Inspector. */

import type { EntryId } from '@flybridge/protocol';
import { panelIsSheet, setPanel, showTab } from './panel.ts';
import { requestChannel } from './requests.ts';

export const messageRequests = requestChannel<{ sessionId: string; entryIds: EntryId[] }>();
export const entryRequests = requestChannel<{ sessionId: string; entryId: EntryId }>();

export function showMessages(sessionId: string, entryIds: EntryId[]): void {
  messageRequests.send({ sessionId, entryIds });
  showTab('inspector');
}

export function showEntry(sessionId: string, entryId: EntryId): void {
  if (panelIsSheet.matches) setPanel({ open: false });
  entryRequests.send({ sessionId, entryId });
}
