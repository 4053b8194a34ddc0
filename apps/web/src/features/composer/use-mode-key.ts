import { type KeyboardEvent, useEffect, useRef } from 'react';
import { currentActions } from '../../workbench/actions.ts';
import { NEXT_MODE } from '../../workbench/next-mode.ts';
import { usePreference } from '../../workbench/preferences.ts';

export interface ModeKey {
  /** Tells whether the key has changed the mode. */
  onKeyDown(event: KeyboardEvent): boolean;
  onFocus(): void;
  onPointerDown(): void;
}

/**
 * Shift+Tab in the message box switches to the next mode. It moves the focus as usual right after Escape (with Shift, that stops no turn), and for someone who
 * has come into the box with Tab and typed nothing.
 */
export function useModeKey(): ModeKey {
  const isWanted = usePreference('shiftTab') === 'mode';
  const state = useRef({ isTabbing: false, movesFocus: false }).current;
  useEffect(() => {
    const mounted = new AbortController();
    const onKey = ({ key }: globalThis.KeyboardEvent): void => {
      state.isTabbing = key === 'Tab';
    };
    const options = { signal: mounted.signal, capture: true };
    window.addEventListener('keydown', onKey, options);
    window.addEventListener('keyup', () => (state.isTabbing = false), options);
    return () => mounted.abort();
  }, [state]);
  return {
    onFocus: () => (state.movesFocus = state.isTabbing),
    onPointerDown: () => (state.movesFocus = false),
    onKeyDown(event) {
      const { key, shiftKey, ctrlKey, altKey, metaKey, repeat } = event;
      if (key !== 'Shift' && key !== 'Tab') state.movesFocus = key === 'Escape';
      if (key !== 'Tab' || !shiftKey || ctrlKey || altKey || metaKey || state.movesFocus || !isWanted) return false;
      const action = currentActions().find(({ name }) => name === NEXT_MODE.name);
      if (!action) return false;
      event.preventDefault();
      if (!repeat) action.run();
      return true;
    },
  };
}
