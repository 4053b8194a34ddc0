import { type EntryId, isBusy, isPrompt, Refusal, type SessionState } from '@flybridge/protocol';
import type { Journal } from './journal.ts';

/** For work that needs the files and the conversation to stand still. */
export function refuseDuringTurn(state: SessionState): void {
  if (isBusy(state)) throw new Refusal('conflict', `${state.agentName} is still at work. Wait for it, or stop it.`);
}

/** Refuses anything but the first entry of a prompt of a session that is at rest. */
export async function requirePrompt(journal: Journal, entryId: EntryId | null): Promise<void> {
  refuseDuringTurn(journal.state);
  if (entryId === null) return;
  const entry = await journal.load(entryId);
  if (!isPrompt(entry)) throw new Refusal('invalid', 'That is not one of this session’s prompts.');
}
