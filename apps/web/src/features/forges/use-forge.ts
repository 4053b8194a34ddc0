import type { ForgeStatus, GitStatus } from '@flybridge/protocol';
import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';

/** Checks start a moment after a push, and are worth following closely until they end. */
const ASK_EVERY_MS = { unsettled: 15_000, settled: 60_000 };

/** The branch's pull request, for as long as it is on screen. */
export function useForge(
  sessionId: string,
  status: GitStatus | null | undefined,
  visible: boolean,
): UseQueryResult<ForgeStatus> {
  const query = useBridgeQuery(
    'forge.status',
    { sessionId },
    {
      enabled: visible && Boolean(status?.remote),
      staleTime: 0,
      refetchOnWindowFocus: true,
      refetchInterval: ({ state: { data } }) =>
        ASK_EVERY_MS[
          data?.pullRequest && (data.pullRequest.checks ?? 'pending') === 'pending' ? 'unsettled' : 'settled'
        ],
    },
  );
  // The agent or a shell may have switched branches, or pushed.
  const place = status && JSON.stringify([status.branch, status.upstream?.name, status.upstream?.ahead === 0]);
  const seen = useRef(place);
  const { refetch, isEnabled } = query;
  useEffect(() => {
    if (isEnabled && seen.current && seen.current !== place) void refetch();
    seen.current = place;
  }, [place, isEnabled, refetch]);
  return query;
}
