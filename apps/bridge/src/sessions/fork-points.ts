import type { EntryId, ForkPoint } from '@flybridge/protocol';
import type { Journal } from './journal.ts';

/** The places at which an agent has said that it can fork its session, by the prompt that comes after each. */

const LIST = 'fork points';

export function keepForkPoint(journal: Journal, prompt: EntryId, point: ForkPoint | undefined): void {
  journal.keepRecord(LIST, String(prompt), point);
}

export async function forkPointBefore(journal: Journal, prompt: EntryId): Promise<ForkPoint | null> {
  return (new Map(await journal.loadRecords(LIST)).get(String(prompt)) as ForkPoint | undefined) ?? null;
}
