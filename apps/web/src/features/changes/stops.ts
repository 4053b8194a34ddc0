import type { KeyboardEvent } from 'react';
import { keyOf } from '../../ui/keys.ts';

/** The places that J and K go through: each file's heading, and each hunk's bar. They carry `data-stop`. */

function stopsAround(element: Element): HTMLElement[] {
  return [...(element.closest('[data-scroller]')?.querySelectorAll<HTMLElement>('[data-stop]') ?? [])];
}

export function focusStop(stop: HTMLElement | null | undefined): void {
  stop?.focus({ preventScroll: true, focusVisible: true } as FocusOptions);
  const target = stop?.matches('.file-fold') ? stop.closest('.file-section') : stop;
  const view = stop?.closest('[data-scroller]')?.getBoundingClientRect();
  const top = target?.getBoundingClientRect().top ?? 0;
  // What follows a stop is what the user has come to read, so it needs room below.
  if (view && (top < view.top + view.height / 16 || top > view.top + view.height / 2))
    target?.scrollIntoView({ block: 'start' });
}

export function stepFrom(element: Element, step: 1 | -1): void {
  const stops = stopsAround(element);
  const own = element.closest('[data-stop]');
  const follows = (stop: Element): boolean =>
    Boolean(element.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_FOLLOWING);
  const others = stops.filter((stop) => stop !== own);
  focusStop(step > 0 ? others.find(follows) : others.findLast((stop) => !follows(stop)));
}

/** The heading of the file after this element's, or else of the one before. */
export function neighbourOf(element: Element): HTMLElement | null | undefined {
  const section = element.closest('.file-section');
  const heading = (other: Element | null | undefined): HTMLElement | null | undefined =>
    other?.querySelector<HTMLElement>('.file-fold');
  return heading(section?.nextElementSibling) ?? heading(section?.previousElementSibling);
}

/** The key, if it is a bare one that was not typed into a text or a dialog. It is then taken. */
export function takeKey<Key extends string>(event: KeyboardEvent, keys: readonly Key[]): Key | undefined {
  const target = event.target as HTMLElement;
  const isTyping = target.matches('textarea, input') && !target.closest('.monaco-editor');
  if (
    event.defaultPrevented ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    isTyping ||
    target.closest('.modal, .menu')
  )
    return undefined;
  const key = keys.find((candidate) => candidate === keyOf(event.nativeEvent));
  if (key) event.preventDefault();
  return event.repeat && key !== 'j' && key !== 'k' ? undefined : key;
}
