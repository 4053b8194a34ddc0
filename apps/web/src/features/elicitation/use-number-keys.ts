import { useEffect, useEffectEvent } from 'react';
import { digitOf } from '../../ui/keys.ts';
import { useHasFocus } from '../../workbench/focus-scope.ts';

/** Calls back with a position, counted from 0, when one of the first `count` number keys is pressed. */
export function useNumberKeys(count: number, onPress: (index: number) => void): void {
  const hasFocus = useHasFocus();
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { target, ctrlKey, metaKey, altKey, repeat } = event;
    const digit = digitOf(event);
    if (!digit || digit > count || ctrlKey || metaKey || altKey || repeat) return;
    if (!hasFocus || event.defaultPrevented || !isFree(target)) return;
    event.preventDefault();
    onPress(digit - 1);
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    window.addEventListener('keydown', listener);
    return () => window.removeEventListener('keydown', listener);
  }, []);
}

/** A digit is the question's only where it can mean nothing else: never in a text field, an editor, a menu or a dialog. */
function isFree(target: EventTarget | null): boolean {
  if (document.querySelector('.modal') || !(target instanceof Element)) return false;
  if (target.matches('textarea, input:not([type="radio"], [type="checkbox"])')) return false;
  return target === document.body || target.closest('.steps, [role="log"]') !== null;
}
