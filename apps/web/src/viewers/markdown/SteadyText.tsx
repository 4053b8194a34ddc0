import { type ReactNode, useRef } from 'react';

/**
 * Text that may grow. Changing a text node would drop a selection inside it, so while anything is selected, what is
 * added becomes a new node.
 */
export function SteadyText({ text }: { text: string }): ReactNode {
  const pieces = useRef<string[]>([]);
  const shown = pieces.current.join('');
  if (text !== shown) {
    const keep = shown !== '' && text.startsWith(shown) && hasSelection;
    pieces.current = keep ? [...pieces.current, text.slice(shown.length)] : [text];
  }
  return pieces.current;
}

/** Followed by event, since asking for the selection during a render would force a layout. */
let hasSelection = false;
document.addEventListener('selectionchange', () => {
  hasSelection = document.getSelection()?.isCollapsed === false;
});
