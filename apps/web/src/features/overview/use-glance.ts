import type { Glance, SessionSummary } from '@flybridge/protocol';
import { useEffect } from 'react';
import { refresh, useBridgeQuery } from '../../bridge/queries.ts';

/** Often enough to look live. A card costs one small answer in this time, however fast its agent writes. */
const POLL_MS = 1_500;

/** Asks at intervals while the card is near the screen and the tab is visible, and at once when the list has news. */
export function useGlance({ id: sessionId, status, need }: SessionSummary, isNear: boolean): Glance | undefined {
  const isActive = status === 'working' || status === 'waiting' || status === 'starting';
  const { data } = useBridgeQuery(
    'session.glance',
    { sessionId },
    { enabled: isNear, staleTime: 0, gcTime: 0, refetchInterval: isActive && POLL_MS },
  );
  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs when either has changed
  useEffect(() => void refresh({ method: 'session.glance', params: { sessionId } }), [sessionId, status, need]);
  return data;
}
