import { type Attachment, type EntryId, isOpen, type NoteEntry, type PlanEntry } from '@flybridge/protocol';
import { dropOldest } from './drop-oldest.ts';
import type { ConversationSink } from './sink.ts';

/** An agent revises only its latest plans and notes. An update to an older one makes a new entry. */
const REMEMBERED = 64;
/** A note is not cut into parts as a message is, so its row needs a bound. A long summary is a tenth of this. */
const MAX_NOTE_CHARACTERS = 200_000;

type Keyed = NoteEntry | PlanEntry;
type Fields<E> = E extends Keyed ? Omit<E, 'id' | 'at' | 'parent'> : never;

/** Entries that an agent names by a key and revises where they stand: plans, compactions, messages between sessions. */
export class KeyedEntries {
  readonly #sink: ConversationSink;
  readonly #place: (source: string) => Pick<Keyed, 'id' | 'at' | 'parent'>;
  readonly #entries = new Map<string, Keyed>();
  readonly #hidden = new Set<EntryId>();

  /** `place` gives the place for a new entry in a session's part of the conversation. */
  constructor(sink: ConversationSink, place: (source: string) => { id: EntryId; at: number; parent?: EntryId }) {
    this.#sink = sink;
    this.#place = place;
  }

  get(source: string, key: string): Keyed | undefined {
    return this.#entries.get(JSON.stringify([source, key]));
  }

  note(source: string, key: string): NoteEntry | undefined {
    const entry = this.get(source, key);
    return entry?.kind === 'note' ? entry : undefined;
  }

  put(source: string, key: string, fields: Fields<Keyed>): void {
    const name = JSON.stringify([source, key]);
    const { id, at, parent } = this.#entries.get(name) ?? this.#place(source);
    const entry: Keyed = { ...fields, id, at, parent };
    if (entry.kind === 'note' && entry.text.length > MAX_NOTE_CHARACTERS)
      entry.text = `${entry.text.slice(0, MAX_NOTE_CHARACTERS)}…`;
    this.#entries.set(name, entry);
    dropOldest(this.#entries, REMEMBERED);
    if (!this.#hidden.has(id)) this.#sink.change({ op: 'put', entry });
  }

  /** Adds to a note, which begins as `blank` if there is none yet. */
  append(source: string, key: string, blank: Fields<NoteEntry>, content: string | Attachment): void {
    const note = this.note(source, key);
    const { text, attachments = [] } = note ?? blank;
    if (typeof content !== 'string') {
      this.put(source, key, { ...(note ?? blank), attachments: [...attachments, content] });
    } else if (!note || text.length + content.length > MAX_NOTE_CHARACTERS) {
      if (text.length <= MAX_NOTE_CHARACTERS) this.put(source, key, { ...(note ?? blank), text: text + content });
    } else {
      this.#entries.set(JSON.stringify([source, key]), { ...note, text: text + content });
      if (!this.#hidden.has(note.id)) this.#sink.change({ op: 'append', id: note.id, text: content });
    }
  }

  remove(source: string, key: string): void {
    const name = JSON.stringify([source, key]);
    const entry = this.#entries.get(name);
    this.#entries.delete(name);
    if (entry) this.#sink.change({ op: 'remove', id: entry.id });
  }

  /** Removes an entry that only repeats another. Further updates to it don't bring it back. */
  hide(source: string, key: string): void {
    const id = this.get(source, key)?.id;
    if (id === undefined || this.#hidden.has(id)) return;
    this.#hidden.add(id);
    this.#sink.change({ op: 'remove', id });
  }

  /** Removes the notes of which `test` is true. */
  removeNotes(test: (note: NoteEntry) => boolean): void {
    for (const [name, entry] of this.#entries) {
      if (entry.kind !== 'note' || !test(entry)) continue;
      this.#entries.delete(name);
      this.#sink.change({ op: 'remove', id: entry.id });
    }
  }

  /** The next update with this key makes a new entry. */
  forget(source: string, key: string): void {
    this.#entries.delete(JSON.stringify([source, key]));
  }

  abandonOpen(): void {
    for (const [name, entry] of this.#entries) {
      if (entry.kind !== 'note' || !isOpen(entry)) continue;
      const abandoned: NoteEntry = { ...entry, status: 'unfinished' };
      this.#entries.set(name, abandoned);
      this.#sink.change({ op: 'put', entry: abandoned });
    }
  }
}
