import type { Observable } from '@flybridge/client';
import { useSyncExternalStore } from 'react';

/** Renders again when what `select` returns changes, so it must return the same value for the same input. */
export function useSelected<T, Selected>(observable: Observable<T>, select: (value: T) => Selected): Selected {
  return useSyncExternalStore(observable.subscribe, () => select(observable.value));
}
