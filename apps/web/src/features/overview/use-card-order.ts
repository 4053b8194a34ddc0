import { inboxStateOf, needsUser, type SessionSummary } from '@flybridge/protocol';
import { useState } from 'react';

/** The sessions that need the user, then those at work. A prompt, which is the user's own doing, is all that reorders them. */
function activeOf(sessions: SessionSummary[]): SessionSummary[] {
  const working = sessions.filter((session) => !session.archived && inboxStateOf(session) === 'working');
  return [...sessions.filter(needsUser), ...working];
}

/** The sessions that have a card. While `isHeld`, each keeps its place, also once it has finished, and new ones come last. */
export function useCardOrder(sessions: SessionSummary[], isHeld: boolean): SessionSummary[] {
  const [earlier, setEarlier] = useState<string[]>([]);
  const active = activeOf(sessions).map(({ id }) => id);
  const ids = isHeld ? [...new Set([...earlier, ...active])] : active;
  if (ids.join() !== earlier.join()) setEarlier(ids);
  const byId = new Map(sessions.map((session) => [session.id, session]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}
