import type { EntryId, Method, Params, Result, WholeToolEntry } from '@flybridge/protocol';
import { isReplayId } from '@flybridge/protocol';
import {
  keepPreviousData,
  QueryClient,
  type UseMutationResult,
  type UseQueryOptions,
  type UseQueryResult,
  useMutation,
  useQuery,
} from '@tanstack/react-query';
import { socket } from './socket.ts';

/** Bodies can be large, so one is kept only briefly after its row has gone. */
const BODY_KEPT_MS = 10_000;

/** An answer holds until the bridge says otherwise, and the socket does its own waiting and resending. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { staleTime: Number.POSITIVE_INFINITY, retry: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});

let connections = 0;
socket.listen((event) => {
  if (event.type === 'stale') void refresh(event.method);
  else if (event.type === 'open' && connections++ > 0) void queryClient.invalidateQueries();
});

export async function refresh(method: Method): Promise<void> {
  // Invalidating alone would keep the answer of a first fetch that is still under way.
  await queryClient.cancelQueries({ queryKey: [method] });
  await queryClient.invalidateQueries({ queryKey: [method] });
}

export function useBridgeQuery<M extends Method>(
  method: M,
  params: Params<M>,
  options: Partial<UseQueryOptions<Result<M>>> = {},
): UseQueryResult<Result<M>> {
  return useQuery({ queryKey: [method, params], queryFn: () => socket.request(method, params), ...options });
}

/** It is pending until the bridge has acknowledged it, however long the page is offline. */
export function useBridgeCommand<M extends Method>(method: M): UseMutationResult<Result<M>, Error, Params<M>> {
  return useMutation({ mutationFn: (params: Params<M>) => socket.request(method, params) });
}

/** A tool call with its whole body, at `revision` or later. While that loads, the data is an earlier revision's. */
export function useWholeCall(
  sessionId: string,
  entryId: EntryId,
  revision: number,
  enabled = true,
): UseQueryResult<WholeToolEntry> {
  return useQuery({
    queryKey: ['entry.get', sessionId, entryId, revision],
    queryFn: async () => (await socket.request('entry.get', { sessionId, entryId })) as WholeToolEntry,
    placeholderData: keepPreviousData,
    // A replay can go back, and what was fetched for a revision may be a later one's.
    gcTime: isReplayId(sessionId) ? 0 : BODY_KEPT_MS,
    enabled,
  });
}
