import type { LogPage, LogRow } from '@flybridge/protocol';
import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { type RefObject, useEffect, useLayoutEffect, useRef } from 'react';
import type { LogWindow } from './use-log-page.ts';

/** Another page is fetched when the reader is this near the end of the present one. */
const PAGE_AHEAD_ROWS = 30;

/** Scroll positions are rounded. */
const AT_END_PX = 4;

export interface LogScroll {
  items: VirtualItem[];
  height: number;
  /** How many rows fit. */
  screenful: number;
  rowAt(index: number): LogRow | undefined;
  /** Stops following the newest rows. */
  hold(): void;
  reveal(index: number): void;
  onScroll(): void;
}

/** Scrolls through all rows that match, of which one page is loaded. It follows the newest until the reader leaves them. */
export function useLogScroll(
  scroller: RefObject<HTMLElement | null>,
  { current, place, setPlace }: LogWindow,
  page: LogPage,
  rowHeight: number,
  seeking: boolean,
): LogScroll {
  const { rows, offset, matching } = page;
  const list = useVirtualizer({
    count: matching,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  const items = list.getVirtualItems();
  const { startIndex = 0, endIndex = 0 } = list.range ?? {};
  const frame = list.scrollRect?.height ?? 0;
  const following = place === undefined;

  const pageAround = (index: number): void => {
    const nearest = Math.max(0, Math.min(index - offset, rows.length - 1));
    const [seq, skip] = [rows[nearest]?.seq, index - offset - nearest];
    if (seq !== undefined && (seq !== place?.seq || skip !== place.skip)) setPlace({ seq, skip });
  };
  const middle = (): number => Math.floor(((scroller.current?.scrollTop ?? 0) + frame / 2) / rowHeight);

  // The row at the top stays there when the log drops older ones, and when rows change their height.
  const drawn = useRef({ page, rowHeight });
  useLayoutEffect(() => {
    const before = drawn.current;
    drawn.current = { page, rowHeight };
    if (before.rowHeight !== rowHeight) list.measure();
    const shift = shiftBetween(before.page, page);
    const box = scroller.current;
    if (box && !following && (shift !== 0 || before.rowHeight !== rowHeight))
      box.scrollTop = ((list.scrollOffset ?? 0) / before.rowHeight + shift) * rowHeight;
  });

  const height = matching * rowHeight;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the end moves with either height
  useLayoutEffect(() => {
    if (following) scroller.current?.scrollTo({ top: height });
  }, [following, height, frame]);

  // A hidden list reads as scrolled to its top, and gets its place back with no event to tell the virtualizer.
  const shown = frame > 0;
  useEffect(() => {
    if (shown) requestAnimationFrame(() => scroller.current?.dispatchEvent(new Event('scroll')));
  }, [shown, scroller]);

  useEffect(() => {
    if (following || seeking || !current || frame === 0) return;
    const index = Math.min(middle(), matching - 1);
    const reach = Math.ceil(frame / rowHeight / 2) + PAGE_AHEAD_ROWS;
    const end = offset + rows.length;
    if ((offset > 0 && index - reach < offset) || (end < matching && index + reach > end)) pageAround(index);
  });

  return {
    items,
    height,
    screenful: Math.max(1, endIndex - startIndex - 1),
    rowAt: (index) => rows[index - offset],
    hold: () => following && pageAround(middle()),
    reveal(index) {
      const box = scroller.current;
      const top = index * rowHeight;
      if (box) box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + rowHeight - box.clientHeight));
    },
    onScroll() {
      const box = scroller.current;
      if (!box || box.clientHeight === 0 || seeking) return;
      const atEnd = box.scrollHeight - box.scrollTop - box.clientHeight < AT_END_PX;
      if (atEnd && !following) setPlace(undefined);
      else if (!atEnd && following) pageAround(middle());
    },
  };
}

/** How far a row that both pages have has moved. */
function shiftBetween(before: LogPage, after: LogPage): number {
  if (before === after) return 0;
  const positions = new Map(before.rows.map(({ seq }, index) => [seq, before.offset + index]));
  for (const [index, { seq }] of after.rows.entries()) {
    const position = positions.get(seq);
    if (position !== undefined) return after.offset + index - position;
  }
  return 0;
}
