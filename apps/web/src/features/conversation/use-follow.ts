import { type RefObject, useCallback, useEffect, useRef, useState } from 'react';

/** This near the end counts as being at it. */
const END_PX = 8;

export interface Follow {
  /** Whether the view keeps to the end as the conversation grows. */
  following: boolean;
  /** The reader has left the end, and there is something below to jump to. */
  away: boolean;
  /** The same as `following`, for code that runs between two renders. */
  isFollowing(): boolean;
  follow(): void;
  hold(): void;
  /** Call it when the content's height has changed. */
  keep(): void;
}

/**
 * Keeps a list at its end until the reader scrolls up or selects text. `atTail` is false while newer entries exist
 * that are not loaded.
 */
export function useFollow(scroller: RefObject<HTMLElement | null>, atTail: boolean): Follow {
  const [following, setFollowing] = useState(true);
  const [atEnd, setAtEnd] = useState(true);
  const now = useRef({ following, atTail, top: 0 });
  now.current.atTail = atTail;

  const set = useCallback((value: boolean) => {
    now.current.following = value;
    setFollowing(value);
  }, []);
  const keep = useCallback(() => {
    const element = scroller.current;
    if (!element) return;
    if (now.current.following) element.scrollTop = element.scrollHeight;
    now.current.top = element.scrollTop;
    setAtEnd(distanceFromEnd(element) <= END_PX);
  }, [scroller]);

  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const mounted = new AbortController();
    const { signal } = mounted;
    const onScroll = (): void => {
      const reached = distanceFromEnd(element) <= END_PX;
      const moved = element.scrollTop - now.current.top;
      now.current.top = element.scrollTop;
      setAtEnd(reached);
      if (moved < 0 && !reached) set(false);
      else if (moved > 0 && reached && now.current.atTail) set(true);
    };
    // The first step of a slow scroll is shorter than END_PX, and a stream would pull it back.
    const onWheel = ({ deltaY, defaultPrevented }: WheelEvent): void => {
      if (deltaY < 0 && !defaultPrevented && element.scrollTop > 0) set(false);
    };
    const onSelect = (): void => {
      const selection = document.getSelection();
      if (selection && !selection.isCollapsed && element.contains(selection.anchorNode)) set(false);
    };
    element.addEventListener('scroll', onScroll, { signal, passive: true });
    element.addEventListener('wheel', onWheel, { signal, passive: true });
    document.addEventListener('selectionchange', onSelect, { signal });
    const resizes = new ResizeObserver(keep);
    for (const box of [element, ...element.children]) resizes.observe(box);
    return () => {
      mounted.abort();
      resizes.disconnect();
    };
  }, [scroller, keep, set]);

  const follow = useCallback(() => {
    set(true);
    keep();
  }, [set, keep]);
  const hold = useCallback(() => set(false), [set]);
  return {
    following,
    away: !following && !(atEnd && atTail),
    isFollowing: () => now.current.following,
    follow,
    hold,
    keep,
  };
}

function distanceFromEnd({ scrollHeight, scrollTop, clientHeight }: HTMLElement): number {
  return scrollHeight - scrollTop - clientHeight;
}
