import type { Change } from './change.ts';
import { type EntryId, hasText } from './entry.ts';

/** Collects changes into the fewest that have the same effect: at most one for each entry, and one patch. */
export class ChangeSet {
  readonly #changes = new Map<EntryId | 'session', Change>();

  get size(): number {
    return this.#changes.size;
  }

  add(change: Change): void {
    const key = change.op === 'patch' ? 'session' : change.op === 'put' ? change.entry.id : change.id;
    const earlier = this.#changes.get(key);
    this.#changes.set(key, earlier ? merge(earlier, change) : change);
  }

  /** Returns what was collected, and starts afresh. */
  take(): Change[] {
    const changes = [...this.#changes.values()];
    this.#changes.clear();
    return changes;
  }
}

function merge(earlier: Change, later: Change): Change {
  if (later.op === 'patch' && earlier.op === 'patch') {
    const given = Object.entries(later.session).filter(([, value]) => value !== undefined);
    return { op: 'patch', session: { ...earlier.session, ...Object.fromEntries(given) } };
  }
  if (later.op !== 'append') return later;
  if (earlier.op === 'append') return { ...earlier, text: earlier.text + later.text };
  if (earlier.op === 'put' && hasText(earlier.entry)) {
    return { op: 'put', entry: { ...earlier.entry, text: earlier.entry.text + later.text } };
  }
  return earlier;
}
