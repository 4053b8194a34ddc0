import { currentActions } from '../../workbench/actions.ts';

/** Of the page's shortcuts, a terminal gives up only those with Command, or with Ctrl and a second modifier. */
export function isForPage(event: KeyboardEvent): boolean {
  const spare = event.metaKey || (event.ctrlKey && (event.altKey || event.shiftKey));
  return spare && currentActions().some(({ shortcut }) => shortcut?.matches(event));
}
