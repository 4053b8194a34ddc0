import { findIn } from '@flybridge/protocol';
import { type RefObject, useEffect } from 'react';
import type { Target } from './context.ts';

/** Where a search's text stands in what is drawn. */

/** What is there only for screen readers, for measuring, or as a part of the page's own controls. */
const NOT_SHOWN = '.unseen, textarea, .fold-aside, .xterm-helpers, .margin';
/** More would be a wall of marks, and slow to draw. */
const MAX_MARKS = 500;

export function rangesIn(element: Element, needle: string): Range[] {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT, (node) => {
    if (node instanceof Text) return NodeFilter.FILTER_ACCEPT;
    const hidden = (node as Element).matches(NOT_SHOWN) || !(node as Element).checkVisibility();
    return hidden ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_SKIP;
  });
  const nodes: { node: Node; start: number }[] = [];
  let text = '';
  while (walker.nextNode()) {
    nodes.push({ node: walker.currentNode, start: text.length });
    text += walker.currentNode.nodeValue;
  }
  return findIn(text, needle, MAX_MARKS).flatMap(([from, to]) => {
    const first = nodes.findLast(({ start }) => start <= from);
    const last = nodes.findLast(({ start }) => start < to);
    if (!first || !last) return [];
    const range = new Range();
    range.setStart(first.node, from - first.start);
    range.setEnd(last.node, to - last.start);
    return range;
  });
}

/** The element that shows an entry, or else the row that it is in. */
export function elementOf(log: Element, { entryId }: Target): Element | null {
  return log.querySelector(`[data-entry="${entryId}"]`) ?? log.querySelector(`[data-entries~="${entryId}"]`);
}

/** The bridge counts matches in an entry's source, so there can be fewer on screen. */
export function rangeOf(element: Element, needle: string, { match = 0 }: Target): Range | undefined {
  const ranges = rangesIn(element, needle);
  return ranges[match] ?? ranges.at(-1);
}

/** Marks the matches in the rows that are drawn, without touching the document. */
export function useMarks(scroller: RefObject<HTMLElement | null>, needle: string, target: Target | undefined): void {
  useEffect(() => {
    const log = scroller.current;
    if (!log || !needle || !('highlights' in CSS)) return;
    let frame: number | undefined;
    const mark = (): void => {
      frame = undefined;
      const all = [...log.querySelectorAll('[data-entries]')].flatMap((row) => rangesIn(row, needle));
      const element = target && elementOf(log, target);
      const current = element && rangeOf(element, needle, target);
      CSS.highlights.set('found', new Highlight(...all));
      CSS.highlights.set('found-current', Object.assign(new Highlight(...(current ? [current] : [])), { priority: 1 }));
    };
    const changes = new MutationObserver(() => {
      frame ??= requestAnimationFrame(mark);
    });
    changes.observe(log, { subtree: true, childList: true, characterData: true, attributeFilter: ['hidden'] });
    mark();
    return () => {
      changes.disconnect();
      if (frame !== undefined) cancelAnimationFrame(frame);
      for (const name of ['found', 'found-current']) CSS.highlights.delete(name);
    };
  }, [scroller, needle, target]);
}
