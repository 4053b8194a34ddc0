import { type RefObject, useEffect, useState } from 'react';

/** Rows that fly past, in a fast stream or a fast scroll, are gone before this and cost nothing. */
const SETTLE_MS = 80;

/** A row that has moved further than this in that time is still flying. A reader, or a stream, moves it less. */
const FLYING_PX = 160;

/** Whether an element has come to rest within a screen's height of its scrolling ancestor's visible part. */
export function useNearScreen(element: RefObject<HTMLElement | null>): boolean {
  const [near, setNear] = useState(false);
  useEffect(() => {
    if (!element.current) return;
    let timer: number | undefined;
    const settle = (top: number): void => {
      timer = window.setTimeout(() => {
        const now = element.current?.getBoundingClientRect().top ?? top;
        if (Math.abs(now - top) > FLYING_PX) settle(now);
        else setNear(true);
      }, SETTLE_MS);
    };
    const observer = new IntersectionObserver(
      (changes) => {
        const change = changes.at(-1);
        clearTimeout(timer);
        if (change?.isIntersecting) settle(change.boundingClientRect.top);
        else timer = window.setTimeout(() => setNear(false), SETTLE_MS);
      },
      { root: element.current.closest('[data-scroller]'), rootMargin: '100% 0px' },
    );
    observer.observe(element.current);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, [element]);
  return near;
}
