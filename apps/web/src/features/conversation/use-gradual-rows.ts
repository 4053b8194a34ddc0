import type { VirtualItem } from '@tanstack/react-virtual';
import { useLayoutEffect, useReducer, useRef } from 'react';

/** Twice what a hard spin of the wheel brings in, and a few milliseconds of work. */
const ROWS_PER_FRAME = 8;

/**
 * The `wanted` rows between `top` and `bottom`, and their neighbours without a gap. Of those only a few are new in each
 * frame, so that no frame draws several screens.
 */
export function useGradualRows(wanted: readonly VirtualItem[], top: number, bottom: number): VirtualItem[] {
  const last = useRef({ keys: new Set<VirtualItem['key']>(), room: ROWS_PER_FRAME, frame: 0 });
  const [, drawMore] = useReducer((count: number) => count + 1, 0);
  const { keys, room } = last.current;
  const isNew = (index: number): boolean => !keys.has(wanted[index]?.key ?? '');
  let from = wanted.filter(({ end }) => end < top).length;
  let to = Math.max(from, wanted.filter(({ start }) => start <= bottom).length);
  let added = wanted.slice(from, to).filter(({ key }) => !keys.has(key)).length;
  const takes = (index: number): boolean => index in wanted && (!isNew(index) || (added < room && ++added > 0));
  for (let grew = true; grew; ) {
    const [above, below] = [takes(from - 1), takes(to)];
    [from, to, grew] = [from - Number(above), to + Number(below), above || below];
  }
  const items = wanted.slice(from, to);

  const isBehind = useRef(false);
  useLayoutEffect(() => {
    const { current } = last;
    current.keys = new Set(items.map(({ key }) => key));
    current.room = Math.max(0, room - added);
    isBehind.current = items.length < wanted.length;
    if (added === 0) return;
    current.frame ||= requestAnimationFrame(() => {
      Object.assign(current, { room: ROWS_PER_FRAME, frame: 0 });
      if (isBehind.current) drawMore();
    });
  });
  return items;
}
