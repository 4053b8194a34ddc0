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
      if (modHeld !== mod || otherHeld || event.altKey !== alt || event.shiftKey !== shift) return false;
      // Option changes `key` on a Mac, and so does a layout without Latin letters. Elsewhere Ctrl+Alt may be AltGr, which types.
      const byPlace = (onMac || !alt) && /[^ -~]/.test(event.key) && event.code === `Key${key}`;
      return byPlace || event.key.toLowerCase() === key.toLowerCase();
    },
  };
}
