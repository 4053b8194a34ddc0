import { keyOf } from './keys.ts';

const onMac = /Mac|iPhone|iPad/.test(navigator.platform);

const KEY_LABELS: Record<string, string> = { ArrowUp: '↑', ArrowDown: '↓', Escape: 'Esc' };

export interface Shortcut {
  /** For people, and for `aria-keyshortcuts`. */
  label: string;
  aria: string;
  matches(event: KeyboardEvent): boolean;
}

/** `Mod` is Command on a Mac, and Control elsewhere. */
export function chord(key: string, ...held: ('Mod' | 'Alt' | 'Shift')[]): Shortcut {
  const [mod, alt, shift] = [held.includes('Mod'), held.includes('Alt'), held.includes('Shift')];
  const join = (glue: string, ...parts: (string | false)[]): string => parts.filter(Boolean).join(glue);
  const keyLabel = KEY_LABELS[key] ?? key;
  return {
    label: onMac
      ? join('', alt && '⌥', shift && '⇧', mod && '⌘', keyLabel)
      : join('+', mod && 'Ctrl', alt && 'Alt', shift && 'Shift', keyLabel),
    aria: join('+', mod && (onMac ? 'Meta' : 'Control'), alt && 'Alt', shift && 'Shift', key),
    matches(event) {
      const [modHeld, otherHeld] = onMac ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
      // Many layouts need Shift to type a sign, such as the slash.
      const shiftFits = event.shiftKey === shift || (!shift && /^\W$/.test(key) && event.key === key);
      if (modHeld !== mod || otherHeld || event.altKey !== alt || !shiftFits) return false;
      return keyOf(event, onMac).toLowerCase() === key.toLowerCase();
    },
  };
}
