import { type RefObject, useEffect, useState } from 'react';

/** Whether the user is about to act on a list: the pointer has moved onto it, or the keyboard has, and neither has left. */
export function useIsInUse(list: RefObject<HTMLElement | null>): boolean {
  const [isInUse, setInUse] = useState(false);
  useEffect(() => {
    const owner = new AbortController();
    const { signal } = owner;
    // A pointer that rests on the list while the user types elsewhere does not hold it.
    const follow = ({ target }: Event): void => setInUse(target instanceof Node && !!list.current?.contains(target));
    for (const type of ['pointermove', 'pointerdown', 'keydown', 'keyup'])
      window.addEventListener(type, follow, { signal, capture: true });
    window.addEventListener('blur', follow, { signal });
    document.documentElement.addEventListener('mouseleave', follow, { signal });
    return () => owner.abort();
  }, [list]);
  return isInUse;
}
