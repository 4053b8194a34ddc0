import { type RefObject, useEffect, useState } from 'react';

/** Rows that fly past, in a fast stream or a fast scroll, are gone before this and cost nothing. */
const SETTLE_MS = 80;

/** Whether an element has come to rest within a screen's height of its scrolling ancestor's visible part. */
export function useNearScreen(element: RefObject<HTMLElement | null>): boolean {
  const [near, setNear] = useState(false);
  useEffect(() => {
    if (!element.current) return;
    let timer: number | undefined;
    const observer = new IntersectionObserver(
      (changes) => {
        clearTimeout(timer);
        timer = window.setTimeout(() => setNear(changes.at(-1)?.isIntersecting ?? false), SETTLE_MS);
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
