import type { EntryId, ForkPoint } from '@flybridge/protocol';
import type { Journal } from '../journal/journal.ts';

/** The places at which an agent has said that it can fork its session, by the prompt that comes after each. */

const LIST = 'fork points';

/** A session that was handed over has the points of its earlier agent too. */
interface Kept extends ForkPoint {
  agentId: string;
}

export function keepForkPoint(journal: Journal, prompt: EntryId, point: ForkPoint | undefined): void {
  const kept: Kept | undefined = point && { ...point, agentId: journal.state.agentId };
  journal.keepRecord(LIST, String(prompt), kept);
}

export async function forkPointBefore(journal: Journal, prompt: EntryId): Promise<ForkPoint | null> {
  const kept = new Map(await journal.loadRecords(LIST)).get(String(prompt)) as Kept | undefined;
  return kept?.agentId === journal.state.agentId
    ? { agentSessionId: kept.agentSessionId, cursorId: kept.cursorId }
    : null;
}
