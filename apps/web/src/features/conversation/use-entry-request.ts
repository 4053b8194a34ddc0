import { type RefObject, useEffect } from 'react';
import type { LiveSession } from '../../bridge/live-session.ts';
import { useSelected } from '../../bridge/observable.ts';
import { entryRequest } from '../../ui/entry-jumps.ts';
import type { Target } from './context.ts';

/** Goes to the entry that another part of the page has asked for. */
export function useEntryRequest(
  live: LiveSession,
  scroller: RefObject<HTMLElement | null>,
  onTarget: (target: Target) => void,
): void {
  const request = useSelected(entryRequest, (asked) => (asked?.sessionId === live.id ? asked : undefined));
  useEffect(() => {
    if (!request) return;
    entryRequest.set(undefined);
    onTarget({ entryId: request.entryId, pointed: true });
    scroller.current?.focus({ preventScroll: true });
  }, [request, scroller, onTarget]);
}
