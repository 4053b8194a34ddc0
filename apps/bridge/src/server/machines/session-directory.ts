import { EventEmitter } from 'node:events';
import { isReplayId, type SessionListChange, type SessionPage, type SessionSummary } from '@flybridge/protocol';

/** As in a core's own list. */
const PAGE_SESSIONS = 200;
/** Of one machine's summaries as JSON. That is some 50,000 sessions. */
const MAX_CHARACTERS = 32 * 1024 * 1024;
/** Many times a summary with long paths. */
const MAX_SUMMARY_CHARACTERS = 32 * 1024;

interface Item {
  summary: SessionSummary;
  json: string;
  /** Higher for a later change. */
  revision: number;
}

/** The sessions of all other machines, and so whose each id is. No machine can take an id that another has. */
export class SessionDirectory extends EventEmitter<{ change: [SessionListChange, machine: string] }> {
  /** In the order of their revisions. */
  readonly #items = new Map<string, Item>();
  readonly #characters = new Map<string, number>();
  readonly #isLocal: (id: string) => boolean;
  #revision = 0;

  constructor(isLocal: (id: string) => boolean) {
    super();
    // Every connection listens.
    this.setMaxListeners(0);
    this.#isLocal = isLocal;
  }

  get(id: string): SessionSummary | undefined {
    return this.#isLocal(id) ? undefined : this.#items.get(id)?.summary;
  }

  of(machine: string): SessionSummary[] {
    return [...this.#items.values()].flatMap(({ summary }) => (summary.machine === machine ? summary : []));
  }

  /** The most recently changed first. */
  page(cursor = Number.POSITIVE_INFINITY): SessionPage {
    const earlier = [...this.#items.values()].filter(({ revision }) => revision < cursor);
    const items = earlier.slice(-PAGE_SESSIONS);
    return {
      sessions: items.flatMap(({ summary }) => (this.#isLocal(summary.id) ? [] : summary)).reverse(),
      cursor: items.length < earlier.length ? (items[0]?.revision ?? null) : null,
    };
  }

  /** Only the difference is announced. */
  replace(machine: string, sessions: readonly SessionSummary[]): void {
    const ids = new Set(sessions.map(({ id }) => id));
    const removed = this.of(machine).flatMap(({ id }) => (ids.has(id) ? [] : id));
    this.apply(machine, { put: sessions.toReversed(), removed });
  }

  apply(machine: string, change: SessionListChange): void {
    const removed = change.removed.filter((id) => this.#remove(machine, id) && !this.#isLocal(id));
    const put = change.put.map((summary) => ({ ...summary, machine })).filter((summary) => this.#put(machine, summary));
    if (put.length + removed.length > 0) this.emit('change', { put, removed }, machine);
  }

  #put(machine: string, summary: SessionSummary): boolean {
    const { id } = summary;
    const [known, json] = [this.#items.get(id), JSON.stringify(summary)];
    const isTaken = this.#isLocal(id) || isReplayId(id) || (known && known.summary.machine !== machine);
    const characters = (this.#characters.get(machine) ?? 0) + json.length - (known?.json.length ?? 0);
    if (isTaken || known?.json === json || json.length > MAX_SUMMARY_CHARACTERS || characters > MAX_CHARACTERS)
      return false;
    this.#items.delete(id);
    this.#items.set(id, { summary, json, revision: ++this.#revision });
    this.#characters.set(machine, characters);
    return true;
  }

  #remove(machine: string, id: string): boolean {
    const known = this.#items.get(id);
    if (known?.summary.machine !== machine) return false;
    this.#characters.set(machine, (this.#characters.get(machine) ?? 0) - known.json.length);
    return this.#items.delete(id);
  }
}
