import type { KeyboardEvent as ReactKeyboardEvent } from 'react';

/** Safari reports the Enter that ends a composition as not composing, but with this code. */
const IME_KEY_CODE = 229;

/** What a US keyboard has on the keys where other scripts have further letters. */
const SIGNS: Record<string, string> = {
  Comma: ',',
  Period: '.',
  Slash: '/',
  BracketLeft: '[',
  BracketRight: ']',
  Semicolon: ';',
};

/** Whether a key belongs to an input method, and so means nothing to the page. */
export function isComposing(event: ReactKeyboardEvent | KeyboardEvent): boolean {
  return ('nativeEvent' in event ? event.nativeEvent : event).isComposing || event.keyCode === IME_KEY_CODE;
}

/**
 * The key as a shortcut names it. A Latin layout is taken at its word, and any other by the key's place. It is empty for a
 * key that is typing, with AltGr or in an input method.
 */
export function keyOf(event: KeyboardEvent, onMac = false): string {
  const { key, code, altKey, shiftKey } = event;
  // Firefox on a Mac calls Option AltGr.
  if (isComposing(event) || (!onMac && event.getModifierState('AltGraph'))) return '';
  const cased = (letter: string): string => (shiftKey ? letter.toUpperCase() : letter.toLowerCase());
  if (/^[a-z]$/i.test(key) && event.getModifierState('CapsLock')) return cased(key);
  // Ctrl+Alt may be AltGr although it does not say so. Then it types signs and accents, and no plain letter of a script.
  const foreign = altKey ? /^(?![\p{sc=Latin}µ])\p{L}/u : /^[^\0-~\p{sc=Latin}]/u;
  const byPlace = onMac && altKey ? /^Dead$|[^ -~]/.test(key) : foreign.test(key);
  return byPlace ? cased(/^Key(.)$/.exec(code)?.[1] ?? SIGNS[code] ?? key) : key;
}

/** The number on a key, also where the layout types Arabic digits there, or French accents. */
export function digitOf(event: KeyboardEvent): number | undefined {
  const key = keyOf(event);
  const digit = /^\d$/.test(key) ? key : key && !event.shiftKey && /^Digit(\d)$/.exec(event.code)?.[1];
  return digit ? Number(digit) : undefined;
}
