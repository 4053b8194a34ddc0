import type { VirtualItem } from '@tanstack/react-virtual';
import { useLayoutEffect, useReducer, useRef } from 'react';

/** Twice what a hard spin of the wheel brings in, and a few milliseconds of work. */
const ROWS_PER_FRAME = 8;

/**
 * Of the `wanted` rows, those between `top` and `bottom`, and those that are drawn already. The rest come a few in each
 * frame, the nearest first, so that no frame draws several screens.
 */
export function useGradualRows(wanted: readonly VirtualItem[], top: number, bottom: number): VirtualItem[] {
  const last = useRef({ keys: new Set<VirtualItem['key']>(), room: ROWS_PER_FRAME, frame: 0 });
  const [, drawMore] = useReducer((count: number) => count + 1, 0);
  const { keys, room } = last.current;
  const distanceOf = ({ start, end }: VirtualItem): number => Math.max(0, top - end, start - bottom);
  const added = wanted.filter(({ key }) => !keys.has(key)).sort((a, b) => distanceOf(a) - distanceOf(b));
  const waiting = new Set(added.slice(room).filter((item) => distanceOf(item) > 0));
  const items = wanted.filter((item) => !waiting.has(item));

  const isBehind = useRef(false);
  useLayoutEffect(() => {
    const { current } = last;
    current.keys = new Set(items.map(({ key }) => key));
    current.room = Math.max(0, room - added.length);
    isBehind.current = waiting.size > 0;
    if (added.length === 0) return;
    current.frame ||= requestAnimationFrame(() => {
      Object.assign(current, { room: ROWS_PER_FRAME, frame: 0 });
      if (isBehind.current) drawMore();
    });
  });
  return items;
}
