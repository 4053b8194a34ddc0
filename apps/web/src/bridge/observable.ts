import { useSyncExternalStore } from 'react';

/** A value outside React that components can follow. */
export class Observable<T> {
  readonly #listeners = new Set<() => void>();
  #value: T;

  constructor(value: T) {
    this.#value = value;
  }

  get value(): T {
    return this.#value;
  }

  set(value: T): void {
    this.#value = value;
    for (const listener of this.#listeners) listener();
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };
}

/** Renders again when what `select` returns changes, so it must return the same value for the same input. */
export function useSelected<T, Selected>(observable: Observable<T>, select: (value: T) => Selected): Selected {
  return useSyncExternalStore(observable.subscribe, () => select(observable.value));
}
