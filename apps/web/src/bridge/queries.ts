import type { Client } from '@flybridge/client';
import type {
  Abridging,
  EntryId,
  Method,
  Params,
  Result,
  RoutedParams,
  Stale,
  WholeToolEntry,
} from '@flybridge/protocol';
import { isReplayId } from '@flybridge/protocol';
import {
  keepPreviousData,
  QueryClient,
  type QueryFilters,
  type UseMutationResult,
  type UseQueryOptions,
  type UseQueryResult,
  useMutation,
  useQuery,
} from '@tanstack/react-query';
import { useState } from 'react';
import { useMachineName } from './machine-scope.ts';
import { mayComeFrom } from './query-origin.ts';
import { useSocket } from './use-client.ts';

/** Bodies can be large, so one is kept only briefly after its row has gone. */
const BODY_KEPT_MS = 10_000;

/** An answer holds until the bridge says otherwise, and the socket does its own waiting and resending. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { staleTime: Number.POSITIVE_INFINITY, retry: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});

/** The answers that are being fetched again. */
const refreshing = new Set<Promise<void>>();

/** Asks again for whatever the bridge says has changed, and for everything after a gap. */
export function keepQueriesFresh({ socket, sessions }: Client): void {
  let connections = 0;
  /** What a machine says concerns only the answers that may have come from it. */
  const from = (machine: string | undefined): QueryFilters['predicate'] =>
    machine ? ({ queryKey }) => mayComeFrom(machine, queryKey, (id) => sessions.get(id)) : undefined;
  socket.listen((event) => {
    const refreshed =
      event.type === 'stale'
        ? refresh(event, from(event.machine))
        : event.type === 'back'
          ? queryClient.invalidateQueries({ predicate: from(event.machine) })
          : event.type === 'open' && connections++ > 0 && queryClient.invalidateQueries();
    if (!refreshed) return;
    refreshing.add(refreshed);
    void refreshed.finally(() => refreshing.delete(refreshed));
  });
}

/** The bridge names what a command has made stale before it answers, so after the answer this waits for the new state. */
export async function whenFresh(): Promise<void> {
  await Promise.all(refreshing);
}

export async function refresh({ method, params }: Stale, predicate?: QueryFilters['predicate']): Promise<void> {
  const queryKey = params ? [method, params] : [method];
  // Invalidating alone would keep the answer of a first fetch that is still under way.
  await queryClient.cancelQueries({ queryKey, predicate });
  await queryClient.invalidateQueries({ queryKey, predicate });
}

/** It asks the machine of this part of the page, unless `params` has the key `machine`. */
export function useBridgeQuery<M extends Method>(
  method: M,
  params: RoutedParams<M>,
  options: Partial<UseQueryOptions<Result<M>>> = {},
): UseQueryResult<Result<M>> {
  const socket = useSocket();
  const routed = { machine: useMachineName(), ...params };
  // A session is on one machine, which the page may learn only later.
  const queryKey = [method, 'sessionId' in params ? params : routed];
  return useQuery({ queryKey, queryFn: () => socket.request(method, routed), ...options });
}

/** It is pending until the bridge has acknowledged it, however long the page is offline. */
export function useBridgeCommand<M extends Method>(method: M): UseMutationResult<Result<M>, Error, Params<M>> {
  const socket = useSocket();
  const machine = useMachineName();
  return useMutation({ mutationFn: (params: Params<M>) => socket.request(method, { machine, ...params }) });
}

/**
 * A tool call with its body, at `revision` or later. While that loads, the data is an earlier revision's. A large diff has only
 * the lines near its changes until `loadAllLines` is called.
 */
export function useWholeCall(
  sessionId: string,
  entryId: EntryId,
  revision: number,
  enabled = true,
): [call: UseQueryResult<WholeToolEntry>, loadAllLines: () => void] {
  const socket = useSocket();
  const [abridge, setAbridge] = useState<Abridging>('all');
  const call = useQuery({
    queryKey: ['entry.get', sessionId, entryId, revision, abridge],
    queryFn: async () => (await socket.request('entry.get', { sessionId, entryId, abridge })) as WholeToolEntry,
    placeholderData: keepPreviousData,
    // A replay can go back, and what was fetched for a revision may be a later one's.
    gcTime: isReplayId(sessionId) ? 0 : BODY_KEPT_MS,
    enabled,
  });
  return [call, () => setAbridge('long-lines')];
}
