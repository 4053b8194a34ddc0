import { type RefObject, useLayoutEffect } from 'react';

/** Offsets into a text: where a stretch starts, and where it ends. */
export type Stretch = [from: number, to: number];

/** A viewer that draws only the lines in its view, so that find can't read it from the document. */
export interface Findable {
  /** All that it holds. Stretches are offsets into this. */
  text(): string;
  /** Whether more of the text, or the means to draw it, is still to come. */
  loading(): boolean;
  /** Scrolls the viewer itself, unless the stretch is in its view. */
  reveal(stretch: Stretch): void;
  /** As much of the stretch as is drawn at present. */
  ranges(stretch: Stretch): Range[];
}

export const findables = new WeakMap<Node, Findable>();

export function useFindable(host: RefObject<HTMLElement | null>, findable: Findable): void {
  useLayoutEffect(() => {
    if (host.current) findables.set(host.current, findable);
  }, [host, findable]);
}

/** A stretch of an element's `textContent`, if it has that much. */
export function rangeAt(element: Element, [from, to]: Stretch): Range[] {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const range = new Range();
  for (let start = 0; walker.nextNode(); ) {
    const node = walker.currentNode as Text;
    const end = start + node.length;
    if (start <= from && from < end) range.setStart(node, from - start);
    if (from < end && start < to) range.setEnd(node, Math.min(to, end) - start);
    start = end;
  }
  return range.collapsed ? [] : [range];
}
