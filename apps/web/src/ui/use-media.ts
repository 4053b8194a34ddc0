import { useCallback, useSyncExternalStore } from 'react';

/** The width at which the style sheets go to one column. */
const narrow = matchMedia('(max-width: 760px)');
const coarse = matchMedia('(pointer: coarse)');

export function useMedia(query: MediaQueryList): boolean {
  const subscribe = useCallback(
    (onChange: () => void) => {
      query.addEventListener('change', onChange);
      return () => query.removeEventListener('change', onChange);
    },
    [query],
  );
  return useSyncExternalStore(subscribe, () => query.matches);
}

export function useNarrow(): boolean {
  return useMedia(narrow);
}

/** Whether the keyboard is most likely one on the screen. */
export function useTouch(): boolean {
  return useMedia(coarse);
}

/** Whether the style sheets size controls for a finger. */
export function useThumbSized(): boolean {
  return useNarrow() || coarse.matches;
}
