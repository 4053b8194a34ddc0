import { type QueryKey, useQueries } from '@tanstack/react-query';
import { useCallback } from 'react';
import { useSocket } from '../../bridge/use-client.ts';
import type { Listing } from './tree-rows.ts';

export function listingKey(sessionId: string, path: string): QueryKey {
  return ['file.list', { sessionId, path }];
}

/** What is in each of these folders. The map stays the same for as long as its contents do. */
export function useListings(sessionId: string, folders: readonly string[]): ReadonlyMap<string, Listing> {
  const socket = useSocket();
  return useQueries({
    queries: folders.map((path) => ({
      queryKey: listingKey(sessionId, path),
      queryFn: () => socket.request('file.list', { sessionId, path }),
    })),
    combine: useCallback(
      (results: Listing[]) => new Map(results.map(({ data, error }, at) => [folders[at] ?? '', { data, error }])),
      [folders],
    ),
  });
}
