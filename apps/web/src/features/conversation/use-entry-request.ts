import type { LiveSession } from '@flybridge/client';
import type { RefObject } from 'react';
import { entryRequests } from '../../workbench/entry-jumps.ts';
import type { Target } from './context.ts';

/** Goes to the entry that another part of the page has asked for. */
export function useEntryRequest(
  live: LiveSession,
  scroller: RefObject<HTMLElement | null>,
  onTarget: (target: Target) => void,
): void {
  entryRequests.useTaker(
    ({ sessionId }) => sessionId === live.id,
    ({ entryId }) => {
      onTarget({ entryId, pointed: true });
      scroller.current?.focus({ preventScroll: true });
    },
  );
}
