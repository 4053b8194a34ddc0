import type { SessionSummary } from './session.ts';

export interface SessionPage {
  sessions: SessionSummary[];
  /** For the next page. Null on the last. */
  cursor: number | null;
}

export interface SessionListChange {
  put: SessionSummary[];
  removed: string[];
}

/** A copy of a bridge's session list: read once in pages, and kept current by the changes that the bridge sends. */
export class SessionListCopy {
  readonly #sessions = new Map<string, SessionSummary>();
  /** While pages are read, the ids that are known to be current. A page may be older than a change. */
  #current: Set<string> | undefined;

  /** The most recently active first. */
  all(): SessionSummary[] {
    return [...this.#sessions.values()].sort((a, b) => b.updatedAt - a.updatedAt);
  }

  get(id: string): SessionSummary | undefined {
    return this.#sessions.get(id);
  }

  apply({ put, removed }: SessionListChange): void {
    for (const session of put) this.#sessions.set(session.id, session);
    for (const id of removed) this.#sessions.delete(id);
    for (const id of [...put.map((session) => session.id), ...removed]) this.#current?.add(id);
  }

  /**
   * Reads the whole list, as is needed after every new connection. What the copy had stays until it is known to be gone.
   * Tells whether it got to the end, which it does not once a later call has taken over.
   */
  async load(readPage: (cursor: number | undefined) => Promise<SessionPage>, onPage?: () => void): Promise<boolean> {
    const current = new Set<string>();
    this.#current = current;
    for (let cursor: number | null | undefined; cursor !== null; ) {
      const page = await readPage(cursor);
      if (this.#current !== current) return false;
      this.apply({ put: page.sessions.filter(({ id }) => !current.has(id)), removed: [] });
      cursor = page.cursor;
      if (cursor !== null) onPage?.();
    }
    this.apply({ put: [], removed: [...this.#sessions.keys()].filter((id) => !current.has(id)) });
    this.#current = undefined;
    return true;
  }
}
