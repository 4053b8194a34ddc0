import { type EntryId, isOpenCall, type WholeToolEntry } from '@flybridge/protocol';
import type { ConversationSink } from './sink.ts';
import { blankCall, patchCall, type ToolPatch } from './tool-patch.ts';

/** Updates nearly always concern one of the last few calls. An older one is read back from the sink. */
const CALLS_IN_MEMORY = 64;

/** The tool calls of one connection, each merged from every message that mentions it. */
export class ToolCalls {
  readonly #sink: ConversationSink;
  readonly #ids = new Map<string, EntryId>();
  /** The most recently changed is last. */
  readonly #recent = new Map<EntryId, WholeToolEntry>();
  /** Patches that wait, in order, for their call to be read back. */
  readonly #waiting = new Map<EntryId, ToolPatch[]>();
  readonly #open = new Set<EntryId>();
  readonly #watchers = new Set<(call: WholeToolEntry) => void>();

  constructor(sink: ConversationSink) {
    this.#sink = sink;
  }

  idOf(key: string): EntryId | undefined {
    return this.#ids.get(key);
  }

  isOpen(id: EntryId): boolean {
    return this.#open.has(id);
  }

  /** Starts a call. From now on `key`, if given, means this one. */
  create(key: string | undefined, patch: ToolPatch): EntryId {
    const id = this.#sink.nextEntryId();
    if (key !== undefined) this.#ids.set(key, id);
    this.#apply(blankCall(id, Date.now()), patch);
    return id;
  }

  patch(id: EntryId, patch: ToolPatch): void {
    const call = this.#recent.get(id);
    const waiting = this.#waiting.get(id);
    if (call) this.#apply(call, patch);
    else if (waiting) waiting.push(patch);
    else void this.#readBack(id, patch);
  }

  remove(id: EntryId): void {
    this.#recent.delete(id);
    this.#open.delete(id);
    this.#waiting.delete(id);
    this.#sink.change({ op: 'remove', id });
  }

  /** Marks the calls that the agent has not ended. A late update can still end them. */
  abandonOpen(): void {
    for (const id of [...this.#open]) this.patch(id, { status: 'unfinished' });
  }

  /** Calls back with the call as it is, if it is in memory, and then after each change until `signal` aborts. */
  watch(id: EntryId, listener: (call: WholeToolEntry) => void, signal: AbortSignal): void {
    const watcher = (call: WholeToolEntry) => call.id === id && listener(call);
    this.#watchers.add(watcher);
    signal.addEventListener('abort', () => this.#watchers.delete(watcher));
    const call = this.#recent.get(id);
    if (call) listener(call);
  }

  async #readBack(id: EntryId, first: ToolPatch): Promise<void> {
    this.#waiting.set(id, [first]);
    // A sink that can't read has failed as a whole, and reports that itself.
    const stored = await this.#sink.load(id).catch(() => undefined);
    const patches = this.#waiting.get(id) ?? [];
    this.#waiting.delete(id);
    if (stored?.kind !== 'tool' || !stored.body) return;
    let call: WholeToolEntry = { ...stored, body: stored.body };
    for (const patch of patches) call = this.#apply(call, patch);
  }

  #apply(earlier: WholeToolEntry, patch: ToolPatch): WholeToolEntry {
    const call = patchCall(earlier, patch, Date.now());
    if (isOpenCall(call)) this.#open.add(call.id);
    else this.#open.delete(call.id);
    this.#recent.delete(call.id);
    this.#recent.set(call.id, call);
    for (const oldest of this.#recent.keys()) {
      if (this.#recent.size <= CALLS_IN_MEMORY) break;
      this.#recent.delete(oldest);
    }
    this.#sink.change({ op: 'put', entry: call });
    for (const watcher of this.#watchers) watcher(call);
    return call;
  }
}
