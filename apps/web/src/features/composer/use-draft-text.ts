import { useEffect, useRef, useState } from 'react';
import { saved } from '../../bridge/saved.ts';

/** Saving on each key would write a long paste again and again. */
const SAVE_DELAY_MS = 300;

/** The text that is being typed, which outlives a reload. `key` must not change while the component is mounted. */
export function useDraftText(key: string): [string, (text: string) => void] {
  const [store] = useState(() => saved<string>('browser', `draft:${key}`));
  const [text, setText] = useState(() => store.get() ?? '');
  const unsaved = useRef<{ text: string; timer: number }>(undefined);

  const [save] = useState(() => (): void => {
    if (!unsaved.current) return;
    clearTimeout(unsaved.current.timer);
    store.set(unsaved.current.text || undefined);
    unsaved.current = undefined;
  });
  useEffect(() => {
    window.addEventListener('pagehide', save);
    return () => {
      window.removeEventListener('pagehide', save);
      save();
    };
  }, [save]);

  const change = (next: string): void => {
    clearTimeout(unsaved.current?.timer);
    unsaved.current = { text: next, timer: window.setTimeout(save, SAVE_DELAY_MS) };
    setText(next);
  };
  return [text, change];
}
