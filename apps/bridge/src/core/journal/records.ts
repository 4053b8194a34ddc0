import type { Journal } from './journal.ts';

/** One list of a session's records, in memory. A change to it is committed with the session's next changes. */
export class Records<T> {
  /** Counts the changes since it was loaded. */
  changes = 0;
  readonly #journal: Journal;
  readonly #list: string;
  readonly #values: Map<string, T>;

  private constructor(journal: Journal, list: string, values: Map<string, T>) {
    this.#journal = journal;
    this.#list = list;
    this.#values = values;
  }

  static async load<T>(journal: Journal, list: string): Promise<Records<T>> {
    return new Records(journal, list, new Map(await journal.loadRecords(list)) as Map<string, T>);
  }

  get all(): ReadonlyMap<string, T> {
    return this.#values;
  }

  get(key: string): T | undefined {
    return this.#values.get(key);
  }

  set(key: string, value: T | undefined): void {
    if (value !== undefined) this.#values.set(key, value);
    else if (!this.#values.delete(key)) return;
    this.changes++;
    this.#journal.keepRecord(this.#list, key, value);
  }

  clear(): void {
    for (const key of [...this.#values.keys()]) this.set(key, undefined);
  }
}
