import { useSyncExternalStore } from 'react';

const coarse = matchMedia('(pointer: coarse)');

function subscribe(onChange: () => void): () => void {
  coarse.addEventListener('change', onChange);
  return () => coarse.removeEventListener('change', onChange);
}

/** Whether the keyboard is most likely one on the screen. */
export function useTouch(): boolean {
  return useSyncExternalStore(subscribe, () => coarse.matches);
}
