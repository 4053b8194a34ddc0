import { type EntryId, isOpen, type WholeToolEntry } from '@flybridge/protocol';
import { dropOldest } from './drop-oldest.ts';
import type { ConversationSink } from './sink.ts';
import { asStopped, blankCall, changesCall, patchCall, type ToolPatch, weightOf } from './tool-patch.ts';

/** Updates nearly always concern one of the last few calls. An older one is read back from the sink. */
const CALLS_IN_MEMORY = 64;
const CHARACTERS_IN_MEMORY = 8_000_000;
/** The agent's last word on a stopped call follows within seconds. */
const REMEMBERED_STOPS = 1_000;

/** The tool calls of one connection, each merged from every message that mentions it. */
export class ToolCalls {
  readonly #sink: ConversationSink;
  readonly #ids = new Map<string, EntryId>();
  /** The most recently changed is last. */
  readonly #recent = new Map<EntryId, WholeToolEntry>();
  /** Patches that wait, in order, for their call to be read back. */
  readonly #waiting = new Map<EntryId, ToolPatch[]>();
  #weight = 0;
  #timed = true;
  readonly #open = new Set<EntryId>();
  readonly #stopped = new Set<EntryId>();
  readonly #watchers = new Set<(call: WholeToolEntry) => void>();

  constructor(sink: ConversationSink) {
    this.#sink = sink;
  }

  idOf(key: string): EntryId | undefined {
    return this.#ids.get(key);
  }

  /** A call as it is now, if it is one of the recent ones. */
  peek(id: EntryId): WholeToolEntry | undefined {
    return this.#recent.get(id);
  }

  /** For when a new agent process takes over, whose ids mean nothing of the earlier one's. */
  forgetIds(): void {
    this.#ids.clear();
  }

  get anyOpen(): boolean {
    return this.#open.size > 0;
  }

  get open(): EntryId[] {
    return [...this.#open];
  }

  isOpen(id: EntryId): boolean {
    return this.#open.has(id);
  }

  /** Starts a call. From now on `key`, if given, means this one. */
  create(key: string | undefined, patch: ToolPatch): EntryId {
    const id = this.#sink.nextEntryId();
    if (key !== undefined) this.#ids.set(key, id);
    this.#apply(blankCall(id, this.#now()), patch);
    return id;
  }

  patch(id: EntryId, patch: ToolPatch): void {
    const call = this.#recent.get(id);
    const waiting = this.#waiting.get(id);
    if (patch.status) this.#noteOpen(id, patch.status === 'pending' || patch.status === 'in_progress');
    if (call && !changesCall(call, patch)) return;
    if (call) this.#apply(call, patch);
    else if (waiting) waiting.push(patch);
    else void this.#readBack(id, patch);
  }

  remove(id: EntryId): void {
    this.#evict(id);
    this.#open.delete(id);
    this.#waiting.delete(id);
    this.#sink.change({ op: 'remove', id });
  }

  /** For writing a history, whose pace says nothing of how long its calls took. */
  untimed(write: () => void): void {
    this.#timed = false;
    try {
      write();
    } finally {
      this.#timed = true;
    }
  }

  /** Marks the calls that the agent has not ended. A late update can still end them. */
  abandonOpen(goesOn: (id: EntryId) => boolean): void {
    for (const id of this.open) if (!goesOn(id)) this.patch(id, { status: 'unfinished' });
  }

  /** The user is ending this call. Unless it succeeds after all, it ends as stopped, whatever the agent reports. */
  stop(id: EntryId): void {
    this.#stopped.add(id);
    dropOldest(this.#stopped, REMEMBERED_STOPS);
  }

  /** Calls back with the call as it is, and then after each change until `signal` aborts. */
  watch(id: EntryId, listener: (call: WholeToolEntry) => void, signal: AbortSignal): void {
    this.watchAll((call) => call.id === id && listener(call), signal);
    const call = this.#recent.get(id);
    if (call) listener(call);
    else this.patch(id, {});
  }

  /** Calls back after each change to any call, until `signal` aborts. */
  watchAll(listener: (call: WholeToolEntry) => void, signal?: AbortSignal): void {
    this.#watchers.add(listener);
    signal?.addEventListener('abort', () => this.#watchers.delete(listener));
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

  #now(): number {
    return this.#sink.now?.() ?? Date.now();
  }

  #noteOpen(id: EntryId, open: boolean): void {
    if (open) this.#open.add(id);
    else this.#open.delete(id);
  }

  #evict(id: EntryId): void {
    const call = this.#recent.get(id);
    this.#weight -= call ? weightOf(call) : 0;
    this.#recent.delete(id);
  }

  #apply(earlier: WholeToolEntry, patch: ToolPatch): WholeToolEntry {
    const patched = patchCall(earlier, patch, this.#timed ? this.#now() : earlier.startedAt);
    const call = this.#stopped.has(patched.id) ? asStopped(patched) : patched;
    this.#noteOpen(call.id, isOpen(call));
    this.#evict(call.id);
    for (const oldest of this.#recent.keys()) {
      if (this.#recent.size < CALLS_IN_MEMORY && this.#weight < CHARACTERS_IN_MEMORY) break;
      this.#evict(oldest);
    }
    this.#recent.set(call.id, call);
    this.#weight += weightOf(call);
    this.#sink.change({ op: 'put', entry: call });
    for (const watcher of this.#watchers) watcher(call);
    return call;
  }
}
