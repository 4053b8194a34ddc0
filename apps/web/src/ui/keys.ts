import type { KeyboardEvent } from 'react';

/** Safari reports the Enter that ends a composition as not composing, but with this code. */
const IME_KEY_CODE = 229;

/** Whether a key belongs to an input method, and so means nothing to the page. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.nativeEvent.isComposing || event.keyCode === IME_KEY_CODE;
}
