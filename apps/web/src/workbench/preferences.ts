import { Observable } from '@flybridge/client';
import { saved } from '../bridge/saved.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { setLook, type Theme } from '../ui/theme.ts';
import { useTouch } from '../ui/use-media.ts';

/** What the user has chosen for this browser. All of its tabs follow a change. */

export interface Preferences {
  theme: Theme;
  /** In percent. */
  textSize: number;
  /** `auto` is Enter, except with a touch screen, whose keyboard has no other way to break a line. */
  sendKey: 'auto' | 'enter' | 'mod-enter';
  shiftTab: 'mode' | 'focus';
}

const DEFAULTS: Preferences = { theme: 'system', textSize: 100, sendKey: 'auto', shiftTab: 'mode' };

const stored = saved<Partial<Preferences>>('browser', 'preferences');
const read = (): Preferences => ({ ...DEFAULTS, ...stored.get() });
const preferences = new Observable(read());

export function followPreferences(): void {
  const apply = (): void => setLook(preferences.value.theme, preferences.value.textSize / 100);
  apply();
  preferences.subscribe(apply);
  window.addEventListener('storage', ({ key }) => key?.endsWith(':preferences') && preferences.set(read()));
}

export function usePreference<Name extends keyof Preferences>(name: Name): Preferences[Name] {
  return useSelected(preferences, (all) => all[name]);
}

export function setPreferences(change: Partial<Preferences>): void {
  stored.set({ ...stored.get(), ...change });
  preferences.set(read());
}

/** Whether Enter alone sends. Otherwise it breaks the line. */
export function useEnterSends(): boolean {
  const [sendKey, touch] = [usePreference('sendKey'), useTouch()];
  return sendKey === 'enter' || (sendKey === 'auto' && !touch);
}
