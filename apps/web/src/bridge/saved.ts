import type { Saved } from '@flybridge/client';

/** Storage can be full or forbidden. A value that it refuses then lasts as long as the page. */
const unsaved = new Map<string, unknown>();

/** Whether a reload would find every value again. */
export function isAllSaved(): boolean {
  return unsaved.size === 0;
}

function keyOf(name: string): string {
  return `flybridge:${new URL(document.baseURI).pathname}:${name}`;
}

/** The names that start with `prefix`, of the values that all tabs share. */
export function savedNames(prefix: string): string[] {
  const start = keyOf(prefix);
  const keys = new Set(unsaved.keys());
  try {
    for (const key of Object.keys(localStorage)) keys.add(key);
  } catch {
    // The storage is forbidden, so all values are in memory.
  }
  return [...keys].filter((key) => key.startsWith(start)).map((key) => prefix + key.slice(start.length));
}

/** A value in the browser's storage, kept apart from those of another bridge on this origin. */
export function saved<T>(scope: 'browser' | 'tab', name: string): Saved<T> {
  const key = keyOf(name);
  const storage = (): Storage => (scope === 'browser' ? localStorage : sessionStorage);
  return {
    get() {
      if (unsaved.has(key)) return unsaved.get(key) as T | undefined;
      try {
        return JSON.parse(storage().getItem(key) ?? 'null') ?? undefined;
      } catch {
        return undefined;
      }
    },
    set(value) {
      unsaved.delete(key);
      try {
        if (value === undefined) storage().removeItem(key);
        else storage().setItem(key, JSON.stringify(value));
      } catch {
        unsaved.set(key, value);
      }
    },
  };
}
