import { type EntryId, isOpen, type SubagentEntry } from '@flybridge/protocol';
import type { ConversationSink } from './sink.ts';

/** Far more than a session delegates to. Each has a handler, which every message passes. */
const MAX_SUBAGENTS = 1_000;

/** A key that is present replaces the field, even with undefined. */
export type SubagentPatch = Partial<
  Pick<SubagentEntry, 'title' | 'description' | 'status' | 'error' | 'canCancel' | 'startedBy'>
>;

interface Child {
  parentSource: string;
  entry: SubagentEntry;
  /** Whether `entry` stands in this turn. */
  current: boolean;
  /** The entry under which its present work began, which may be in an earlier turn. */
  beganAt: EntryId;
}

/** The child sessions of one connection, by the agent's ids for them. */
export class Subagents {
  /** The newest entry that heads a subagent's work. */
  latest: EntryId = 0;
  readonly #sink: ConversationSink;
  readonly #beforeEntry: (source: string) => void;
  readonly #children = new Map<string, Child>();

  /** `beforeEntry` is told when an entry is about to be added to a session's part of the conversation. */
  constructor(sink: ConversationSink, beforeEntry: (source: string) => void) {
    this.#sink = sink;
    this.#beforeEntry = beforeEntry;
  }

  has(source: string): boolean {
    return this.#children.has(source);
  }

  get anyOpen(): boolean {
    return [...this.#children.values()].some(({ entry }) => isOpen(entry));
  }

  titleOf(source: string): string | undefined {
    return this.#children.get(source)?.entry.title;
  }

  /** The session that an entry heads, if the agent lets it be cancelled. */
  cancellable(id: EntryId): string | undefined {
    return [...this.#children].find(([, { entry }]) => entry.id === id && entry.canCancel)?.[0];
  }

  /** Announces a child, or changes what is known of it. */
  update(parentSource: string, source: string, patch: SubagentPatch): void {
    if (!this.has(source) && this.#children.size >= MAX_SUBAGENTS)
      throw new Error(`There are more than ${MAX_SUBAGENTS} subagents`);
    const blank: SubagentEntry = { kind: 'subagent', id: 0, at: 0, title: 'Subagent', canCancel: false };
    const child = this.#children.get(source) ?? { parentSource, entry: blank, current: false, beganAt: 0 };
    this.#children.set(source, child);
    if (child.entry === blank || patch.status === 'in_progress') this.headOf(source);
    this.#put(child, patch);
  }

  /** The entry under which a session's work goes. One that works again in a later turn gets a new one there. */
  headOf(source: string): EntryId | undefined {
    const child = this.#children.get(source);
    if (!child || child.current) return child?.entry.id;
    const { status } = child.entry;
    const goesOn = isOpen(child.entry);
    if (goesOn) this.#put(child, { status: undefined });
    const parent = this.headOf(child.parentSource);
    this.#beforeEntry(child.parentSource);
    child.current = true;
    child.entry = { ...child.entry, id: this.#sink.nextEntryId(), at: Date.now(), parent };
    this.latest = child.entry.id;
    if (!goesOn) child.beganAt = child.entry.id;
    this.#put(child, { status });
    return child.entry.id;
  }

  beginTurn(): void {
    for (const child of this.#children.values()) child.current = false;
  }

  /** The session's own subagents that are at work. */
  open(): { source: string; entry: SubagentEntry }[] {
    return [...this.#children].flatMap(([source, { parentSource, entry }]) =>
      isOpen(entry) && !this.has(parentSource) ? { source, entry } : [],
    );
  }

  /** For an entry that heads a subagent's work: where the session itself delegated that work. */
  beginningOf(id: EntryId): EntryId | undefined {
    let child = [...this.#children.values()].find(({ entry }) => entry.id === id);
    while (child && this.has(child.parentSource)) child = this.#children.get(child.parentSource);
    return child?.beganAt;
  }

  abandonOpen(goesOn: (id: EntryId) => boolean): void {
    for (const child of this.#children.values())
      if (isOpen(child.entry) && !goesOn(child.entry.id)) this.#put(child, { status: 'unfinished' });
  }

  forget(): void {
    this.#children.clear();
  }

  #put(child: Child, patch: SubagentPatch): void {
    child.entry = { ...child.entry, ...patch };
    this.#sink.change({ op: 'put', entry: child.entry });
  }
}
