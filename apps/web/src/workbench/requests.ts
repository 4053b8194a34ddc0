import { Observable } from '@flybridge/client';
import { useEffect, useEffectEvent } from 'react';
import { useSelected } from '../bridge/use-selected.ts';
import { useHasFocus } from './focus-scope.ts';

/** Something that one part of the page asks of another, which may not be on the page yet. It waits until it is taken. */
export interface RequestChannel<T> {
  /** It replaces a request that is still waiting. */
  send(request: T): void;
  /** Calls `take` once for each request that the component `accepts`, after it has rendered. */
  useTaker(accepts: (request: T) => boolean, take: (request: T) => void): void;
}

export function requestChannel<T>(): RequestChannel<T> {
  const waiting = new Observable<T | undefined>(undefined);
  return {
    send: (request) => waiting.set(request),
    useTaker(accepts, take) {
      const hasFocus = useHasFocus();
      const request = useSelected(waiting, (value) =>
        hasFocus && value !== undefined && accepts(value) ? value : undefined,
      );
      const onRequest = useEffectEvent(take);
      useEffect(() => {
        if (request === undefined) return;
        waiting.set(undefined);
        onRequest(request);
      }, [request, waiting.set]);
    },
  };
}
