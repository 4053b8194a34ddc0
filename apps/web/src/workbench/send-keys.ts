import { chord, type Shortcut } from '../ui/shortcut.ts';

/** What Enter does in a box for a prompt. `enterSends` is the user's preference. */

type Keys = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'shiftKey'>;

/** Undefined if it breaks the line, or is another key. */
export function enterDoes(
  { key, ctrlKey, metaKey, shiftKey }: Keys,
  enterSends: boolean,
): 'send' | 'steer' | undefined {
  if (key !== 'Enter') return undefined;
  if (ctrlKey || metaKey) return enterSends || shiftKey ? 'steer' : 'send';
  return enterSends && !shiftKey ? 'send' : undefined;
}

export function steerKeys(enterSends: boolean): Shortcut {
  return enterSends ? chord('Enter', 'Mod') : chord('Enter', 'Mod', 'Shift');
}
