import type { LogFilter, LogPage, LogPlace } from '@flybridge/protocol';
import { keepPreviousData } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';

export interface LogWindow {
  page: LogPage | undefined;
  /** The page is the answer to the present filter and place, and not one that stands in for it. */
  current: boolean;
  error: Error | null;
  /** Without one, the newest rows are followed. */
  place: LogPlace | undefined;
  setPlace(place: LogPlace | undefined): void;
}

/** One page of the rows that match, kept fresh for as long as it is `visible`. Another filter starts at its newest rows. */
export function useLogPage(sessionId: string, filter: LogFilter, visible: boolean): LogWindow {
  const socket = useSocket();
  const [chosen, setChosen] = useState<{ filter: LogFilter; place: LogPlace | undefined }>();
  const place = chosen?.filter === filter ? chosen.place : undefined;
  const { data, isPlaceholderData, error } = useBridgeQuery(
    'inspector.read',
    { sessionId, filter, place },
    // Only a read makes the bridge tell of the next change, so no answer is ever taken from the cache.
    { enabled: visible, staleTime: 0, gcTime: 0, placeholderData: keepPreviousData },
  );
  useEffect(() => {
    if (!visible) return undefined;
    return () => void socket.subscription('inspector.detach', { sessionId });
  }, [sessionId, visible, socket]);
  return {
    page: data,
    current: !isPlaceholderData,
    error,
    place,
    setPlace: (next) => setChosen({ filter, place: next }),
  };
}
