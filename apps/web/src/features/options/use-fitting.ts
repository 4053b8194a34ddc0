import { type RefObject, useLayoutEffect, useState } from 'react';

/** How many of `total` controls fit the row. `content` is any text that changes whenever their widths may. */
export function useFitting(row: RefObject<HTMLElement | null>, total: number, content: string): number {
  const [width, setWidth] = useState(0);
  const basis = `${width} ${content}`;
  const [fit, setFit] = useState({ basis, count: total });
  const count = fit.basis === basis ? fit.count : total;
  // One fewer in each pass, all before the browser paints.
  useLayoutEffect(() => {
    const element = row.current;
    if (element && count > 0 && element.scrollWidth > element.clientWidth) setFit({ basis, count: count - 1 });
  }, [row, basis, count]);
  useLayoutEffect(() => {
    const element = row.current;
    if (!element) return;
    const resizes = new ResizeObserver(() => setWidth(element.clientWidth));
    resizes.observe(element);
    return () => resizes.disconnect();
  }, [row]);
  return count;
}
