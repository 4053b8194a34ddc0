import { useSyncExternalStore } from 'react';

/** The width at which the style sheets go to one column. */
const narrow = matchMedia('(max-width: 760px)');

function subscribe(onChange: () => void): () => void {
  narrow.addEventListener('change', onChange);
  return () => narrow.removeEventListener('change', onChange);
}

export function useNarrow(): boolean {
  return useSyncExternalStore(subscribe, () => narrow.matches);
}

/** Whether the style sheets size controls for a finger. */
export function useThumbSized(): boolean {
  return useNarrow() || matchMedia('(pointer: coarse)').matches;
}
