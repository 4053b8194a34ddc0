import type { LucideIcon } from 'lucide-react';
import { type RefObject, useEffect, useLayoutEffect, useRef } from 'react';
import type { Shortcut } from '../ui/shortcut.ts';
import { useHasFocus } from './focus-scope.ts';

/** Something that the user can do at present. The command palette lists it, and its shortcut works anywhere on the page. */
export interface Action {
  name: string;
  /** Tells it from another of the same name that may take its place. */
  subject?: string;
  icon: LucideIcon;
  shortcut?: Shortcut;
  run(): void;
}

export type Offered = (Action | false | undefined | null)[];

const offers = new Set<RefObject<Offered>>();

/** Offers actions for as long as the component is on the page, and its scope has the focus. */
export function useActions(actions: Offered): void {
  const hasFocus = useHasFocus();
  const offer = useRef<Offered>([]);
  useLayoutEffect(() => {
    offer.current = hasFocus ? actions : [];
  });
  useEffect(() => {
    offers.add(offer);
    return () => void offers.delete(offer);
  }, []);
}

/** In the order in which they came, so that the answers to a request are never what a hasty Enter picks. */
export function currentActions(): Action[] {
  return [...offers].flatMap(({ current }) => current.filter((action) => !!action));
}

/** Does nothing if it is no longer on offer. */
export function runAction({ name, subject }: Pick<Action, 'name' | 'subject'>): void {
  currentActions()
    .find((action) => action.name === name && action.subject === subject)
    ?.run();
}

window.addEventListener('keydown', (event) => {
  // What is typed into a modal dialog is not meant for the page behind it.
  if (event.defaultPrevented || event.isComposing || !event.key || document.querySelector('.modal')) return;
  const action = currentActions().find(({ shortcut }) => shortcut?.matches(event));
  if (!action) return;
  event.preventDefault();
  if (!event.repeat) action.run();
});
