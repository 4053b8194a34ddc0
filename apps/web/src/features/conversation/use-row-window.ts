import type { LiveSession } from '@flybridge/client';
import type { Entry } from '@flybridge/protocol';
import {
  defaultRangeExtractor,
  elementScroll,
  type Range,
  useVirtualizer,
  type VirtualItem,
} from '@tanstack/react-virtual';
import { type RefObject, useCallback, useLayoutEffect } from 'react';
import { entryIn } from '../../bridge/live-hooks.ts';
import type { Row } from './rows.ts';
import type { Follow } from './use-follow.ts';
import { useGradualRows } from './use-gradual-rows.ts';

const [PLAIN_ROW_PX, OPEN_CALL_PX] = [32, 200];

/** Between prose, which has four, and code, which has two. */
const CHARACTERS_PER_PX = 3;

/** Rows are drawn this far past the screen's edges, but never more than so many of them. */
const OVERSCAN_PX = 1_600;
const OVERSCAN_ROWS = 24;
/** No row is lower than this, so a screen holds no more rows than its height divided by it. */
const LOWEST_ROW_PX = 28;

export interface RowWindow {
  items: VirtualItem[];
  height: number;
  /** The first and last row on screen. */
  startIndex: number;
  endIndex: number;
  measure(row: HTMLElement | null): void;
  /** For a row that has just grown. The list would notice by itself, but a frame later. */
  remeasure(inside: HTMLElement | null): void;
  /** Where a row starts, by estimate if it has not been drawn. */
  offsetOf(index: number): number;
}

/**
 * Which rows to draw, and where. The reader's row stays put when rows above it come, go or change their height, unless
 * they are `underWay` to somewhere else.
 */
export function useRowWindow(
  scroller: RefObject<HTMLElement | null>,
  rows: readonly Row[],
  follow: Follow,
  underWay: boolean,
  live: LiveSession,
): RowWindow {
  const { following, isFollowing, keep } = follow;
  const list = useVirtualizer<HTMLElement, HTMLElement>({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => rows[index]?.key ?? 0, [rows]),
    estimateSize: (index) => estimateHeight(entryIn(live.state.value, rows[index]?.key ?? 0), rows[index]),
    overscan: OVERSCAN_ROWS,
    anchorTo: 'end',
    // Following the end is useFollow's decision, so the list's own test for being there must never pass.
    scrollEndThreshold: -1,
    paddingStart: 16,
    // The list learns its offset a frame late. In a fast stream it would scroll back to that, and draw the rows there.
    scrollToFn: (offset, options, instance) => {
      if (isFollowing()) keep();
      else if (!underWay) elementScroll(offset, options, instance);
    },
    rangeExtractor: useCallback(
      (range: Range) => {
        const last = range.count - 1;
        const onScreen = Math.ceil(innerHeight / LOWEST_ROW_PX);
        return defaultRangeExtractor(
          following ? { ...range, startIndex: Math.max(0, last - onScreen), endIndex: last } : range,
        );
      },
      [following],
    ),
  });
  const height = list.getTotalSize();
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new height is the reason to run
  useLayoutEffect(keep, [keep, height]);

  const screen = list.scrollRect?.height ?? 0;
  const top = following ? height - screen : (list.scrollOffset ?? 0);
  const near = list
    .getVirtualItems()
    .filter(({ start, end }) => end > top - OVERSCAN_PX && start < top + screen + OVERSCAN_PX);
  const items = useGradualRows(near, top, top + screen);
  const offsetOf = useCallback((index: number) => list.getOffsetForIndex(index, 'start')?.[0] ?? 0, [list]);
  const remeasure = useCallback(
    (inside: HTMLElement | null) => {
      const row = inside?.closest<HTMLElement>('[data-index]');
      if (row) list.resizeItem(list.indexFromElement(row), row.offsetHeight);
    },
    [list],
  );
  return {
    items,
    height,
    remeasure,
    startIndex: 0,
    endIndex: 0,
    ...list.range,
    measure: list.measureElement,
    offsetOf,
  };
}

/** A low guess has many rows drawn where two would fill the screen. */
function estimateHeight(entry: Entry | undefined, row: Row | undefined): number {
  if (entry?.kind === 'message' && entry.role === 'agent') return PLAIN_ROW_PX + entry.text.length / CHARACTERS_PER_PX;
  return row?.newest ? OPEN_CALL_PX : PLAIN_ROW_PX;
}
