import { type RefObject, useEffect } from 'react';

/** A click this soon after a card has moved was meant for what was there before. */
const SETTLE_MS = 600;

/** Gives a card the attribute `data-moved` for a moment whenever it is put in another place. */
export function useMovedCards(grid: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = grid.current;
    if (!element) return;
    const known = new WeakMap<Element, { place: string; timer?: number }>();
    const check = (): void => {
      for (const card of element.children as HTMLCollectionOf<HTMLElement>) {
        const place = `${card.offsetLeft} ${card.offsetTop}`;
        const before = known.get(card);
        if (before?.place === place) continue;
        if (!before) sizes.observe(card);
        clearTimeout(before?.timer);
        card.toggleAttribute('data-moved', true);
        known.set(card, { place, timer: window.setTimeout(() => card.removeAttribute('data-moved'), SETTLE_MS) });
      }
    };
    const sizes = new ResizeObserver(check);
    const order = new MutationObserver((changes) => {
      for (const node of changes.flatMap(({ removedNodes }) => [...removedNodes]))
        if (!node.isConnected && node instanceof Element) sizes.unobserve(node);
      check();
    });
    order.observe(element, { childList: true });
    check();
    return () => {
      sizes.disconnect();
      order.disconnect();
    };
  }, [grid]);
}
