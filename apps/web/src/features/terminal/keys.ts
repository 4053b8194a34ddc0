import { chord } from '../../ui/shortcut.ts';
import { currentActions } from '../../workbench/actions.ts';

/** A terminal can't tell these from the same keys without Shift, so no program needs them. */
export const KEYS = {
  leave: chord('Escape', 'Shift'),
  find: chord('F', 'Mod', 'Shift'),
  copy: chord('C', 'Mod', 'Shift'),
  quote: chord('L', 'Mod', 'Shift'),
};

/** Of the page's shortcuts, a terminal gives up only those with Command, or with Ctrl and a second modifier. */
export function isForPage(event: KeyboardEvent): boolean {
  const spare = event.metaKey || (event.ctrlKey && (event.altKey || event.shiftKey));
  return spare && currentActions().some(({ shortcut }) => shortcut?.matches(event));
}
