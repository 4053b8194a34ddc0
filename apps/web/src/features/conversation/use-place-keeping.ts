import { type DOMAttributes, type SyntheticEvent, useEffect } from 'react';
import type { Place, Reading } from './reading.ts';
import type { Row } from './rows.ts';

interface PlaceKeeping {
  reading: Reading;
  rows: readonly Row[];
  /** The first and last row on screen. */
  startIndex: number;
  endIndex: number;
  following: boolean;
  /** Absent at the end. */
  here: (() => Place | undefined) | undefined;
  /** The reader is being taken somewhere, and what passes by is not their place. */
  underWay: boolean;
}

/** Notes in `reading` where the reader is and what they have in view. Returns the handlers for the element that scrolls. */
export function usePlaceKeeping(options: PlaceKeeping): DOMAttributes<HTMLElement> {
  const { reading, rows, startIndex, endIndex, following, here, underWay } = options;
  const notePlace = (): void => {
    if (!underWay) reading.place = here?.();
  };
  useEffect(notePlace);
  useEffect(() => {
    const seen = rows.slice(startIndex, endIndex + 1);
    // At the end, the reader expects the turn to move on.
    keepInView(reading, following ? seen.filter(({ turn, newest }) => turn === 'unfolded' && !newest) : seen);
  }, [reading, rows, startIndex, endIndex, following]);
  // What the reader clicks into must not go away under the pointer.
  const onUsed = ({ target }: SyntheticEvent): void => {
    const element = (target as Element).closest('.tool-details')?.closest<HTMLElement>('[data-index]');
    const row = rows[Number(element?.dataset.index)];
    if (row) keepInView(reading, [row]);
  };
  return { onScroll: notePlace, onPointerDown: onUsed, onFocus: onUsed };
}

/** Keeps rows from folding when their turn ends, or a newer call comes. They are open already, so nothing is drawn again. */
function keepInView({ unfolded, keptOpen }: Reading, rows: readonly Row[]): void {
  for (const { turn, newest, ids } of rows) {
    const [id = 0] = ids;
    if (turn !== 'folded') unfolded.add(id);
    if (newest) keptOpen.add(id);
  }
}

export function placeIn(log: HTMLElement, rows: readonly Row[]): Place | undefined {
  const top = log.scrollTop;
  const drawn = [...log.querySelectorAll<HTMLElement>('.conversation-row')];
  const element = drawn.find(({ offsetTop, offsetHeight }) => offsetTop + offsetHeight > top + 1);
  const row = rows[Number(element?.dataset.index)];
  return element && row && { key: row.key, entryId: row.ids[0] ?? 0, offset: top - element.offsetTop };
}
