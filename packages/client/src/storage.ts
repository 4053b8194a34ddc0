/** One named value. */
export interface Saved<T> {
  get(): T | undefined;
  set(value: T | undefined): void;
}

/** Where a client keeps what must outlast it. */
export interface ClientStorage {
  /** A `browser` value is shared by all clients on this storage, and a `tab` value only with this client's successor. */
  saved<T>(scope: 'browser' | 'tab', name: string): Saved<T>;
  /** The names of the shared values that start with `prefix`. */
  savedNames(prefix: string): string[];
}

/** For a client that leaves nothing behind. */
export function memoryStorage(shared = new Map<string, unknown>()): ClientStorage {
  const own = new Map<string, unknown>();
  return {
    saved<T>(scope: 'browser' | 'tab', name: string): Saved<T> {
      const values = scope === 'browser' ? shared : own;
      return {
        get: () => values.get(name) as T | undefined,
        set: (value) => void (value === undefined ? values.delete(name) : values.set(name, value)),
      };
    },
    savedNames: (prefix) => [...shared.keys()].filter((name) => name.startsWith(prefix)),
  };
}
