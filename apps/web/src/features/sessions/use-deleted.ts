import { Observable } from '@flybridge/client';
import { useState } from 'react';
import { useSessionList } from '../../bridge/use-client.ts';
import { useSelected } from '../../bridge/use-selected.ts';

/** The session that this page is deleting. Its dialog stays until it has said how that went. */
export const deletingHere = new Observable<string | undefined>(undefined);

/** Whether another page has deleted the session. The list tells that even to a page that was offline at the time. */
export function useDeletedElsewhere(sessionId: string | undefined): boolean {
  const isListed = useSessionList()?.some(({ id }) => id === sessionId);
  const [lastListed, setLastListed] = useState<string>();
  if (isListed && lastListed !== sessionId) setLastListed(sessionId);
  const isOurs = useSelected(deletingHere, (id) => id === sessionId);
  return sessionId !== undefined && lastListed === sessionId && isListed === false && !isOurs;
}
