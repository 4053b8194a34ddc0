import { type KeyboardEvent, useEffect, useId, useState } from 'react';

export interface ActiveOption {
  index: number;
  setIndex(index: number): void;
  listId: string;
  optionId(index: number): string;
  /** Moves on an arrow key, and tells whether it was one. */
  move(event: KeyboardEvent): boolean;
}

/** The highlighted option of a listbox that is steered from a text field, which keeps the focus. */
export function useActiveOption(count: number, initial = 0): ActiveOption {
  const listId = useId();
  const [wanted, setIndex] = useState(initial);
  const index = Math.max(0, Math.min(wanted, count - 1));
  useEffect(
    () => void document.getElementById(`${listId}-${index}`)?.scrollIntoView({ block: 'nearest' }),
    [listId, index],
  );
  return {
    index,
    setIndex,
    listId,
    optionId: (at) => `${listId}-${at}`,
    move(event) {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!step || count === 0) return false;
      event.preventDefault();
      setIndex((index + step + count) % count);
      return true;
    },
  };
}
