import type { PermissionOption } from '@flybridge/protocol';

const onMac = /Mac|iPhone|iPad/.test(navigator.platform);

/** Only the two answers that hold for one request have a chord, and no one types it by accident. */
const LETTERS: Partial<Record<PermissionOption['kind'], string>> = { allow_once: 'Y', reject_once: 'N' };

export interface Shortcut {
  /** For people, and for `aria-keyshortcuts`. */
  label: string;
  aria: string;
  matches(event: KeyboardEvent): boolean;
}

export function shortcutFor(option: PermissionOption, options: readonly PermissionOption[]): Shortcut | undefined {
  const letter = LETTERS[option.kind];
  if (!letter || options.find(({ kind }) => kind === option.kind) !== option) return undefined;
  return {
    label: onMac ? `⌥⌘${letter}` : `Ctrl+Alt+${letter}`,
    aria: `${onMac ? 'Meta' : 'Control'}+Alt+${letter}`,
    // Option changes `key` on a Mac. Elsewhere `key` tells the chord from AltGr, which types a character.
    matches: (event) =>
      event.altKey &&
      !event.repeat &&
      (onMac ? event.metaKey && event.code === `Key${letter}` : event.ctrlKey && event.key.toUpperCase() === letter),
  };
}
