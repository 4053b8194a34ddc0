import type { Attachment, EntryId, MessageEntry } from '@flybridge/protocol';
import { MessageSplitter, type Piece } from './message-splitter.ts';
import type { ConversationSink } from './sink.ts';

/** A new part can only stand at the conversation's end. So a message that others follow lets its last part grow to this. */
const FOLLOWED_PART_CHARACTERS = 32_000;
/** A text with the same length and this much of the same end is taken for the same text. */
const COMPARED_CHARACTERS = 1_000;

/** What every part of a message has. */
type Fields = Pick<MessageEntry, 'parent' | 'steered'>;

/** Writes one message as it arrives, starting a new entry for each part. */
export class MessageWriter {
  readonly role: MessageEntry['role'];
  readonly #sink: ConversationSink;
  readonly #fields: Fields;
  /** The places that this message has, in order. The first `#parts` of them have an entry. */
  readonly #places: Pick<MessageEntry, 'id' | 'at'>[] = [];
  #parts = 0;
  #splitter = new MessageSplitter();
  /** The part that text can be appended to. */
  #current: { id: EntryId; size: number } | undefined;
  #followed = false;
  #written = { length: 0, end: '' };

  constructor(sink: ConversationSink, role: MessageEntry['role'], fields: Fields = {}) {
    this.#fields = fields;
    this.#sink = sink;
    this.role = role;
  }

  /** The message's first entry, once it has a place. */
  get id(): EntryId | undefined {
    return this.#places[0]?.id;
  }

  get isEmpty(): boolean {
    return this.#parts === 0;
  }

  /** Whether this is what has been written, apart from space around it. Only a subagent's message can tell. */
  says(text: string): boolean {
    const { length, end } = this.#written;
    const said = text.trim();
    return end.trim() !== '' && said.length <= length && said.endsWith(end.trim());
  }

  /** Takes the next place in the conversation, for content that is yet to come. */
  reserve(): void {
    this.#newPlace();
  }

  /** `attachments` follow the chunk, and end their part. */
  write(chunk: string, attachments?: Attachment[]): void {
    if (this.#fields.parent !== undefined) {
      const { length, end } = this.#written;
      this.#written = { length: length + chunk.length, end: (end + chunk).slice(-COMPARED_CHARACTERS) };
    }
    const pieces = this.#piecesOf(chunk);
    // They go on the last part if that is new, and otherwise on one of their own.
    if (attachments && (pieces.length === 0 || (this.#current !== undefined && !pieces.at(-1)?.starts)))
      pieces.push({ text: '', starts: {} });
    for (const piece of pieces) {
      const { text, starts } = piece;
      if (this.#current !== undefined && !starts) {
        this.#current.size += text.length;
        this.#sink.change({ op: 'append', id: this.#current.id, text });
        continue;
      }
      this.#seal();
      const place = this.#places[this.#parts] ?? this.#newPlace();
      const entry: MessageEntry = {
        kind: 'message',
        ...place,
        ...this.#fields,
        role: this.role,
        text,
        partOf: this.isEmpty ? undefined : this.id,
        // What a user typed is shown as it is, so a part of it needs no Markdown before it.
        lead: this.role === 'user' ? undefined : starts?.lead,
        attachments: piece === pieces.at(-1) ? attachments : undefined,
      };
      this.#sink.change({ op: 'put', entry });
      this.#parts++;
      this.#current = { id: place.id, size: text.length };
    }
    if (attachments) this.#current = undefined;
    // Nothing else will say when such a message has ended.
    if (this.#followed) this.#seal();
  }

  /** Puts other content in place of all so far. */
  replace(text: string, attachments?: Attachment[]): void {
    const earlier = this.#parts;
    this.#parts = 0;
    this.#written = { length: 0, end: '' };
    this.#current = undefined;
    this.#splitter = new MessageSplitter();
    this.write(text, attachments);
    for (const { id } of this.#places.slice(this.#parts, earlier)) this.#sink.change({ op: 'remove', id });
  }

  /** Says that other entries follow. The message can still be written to, where it stands. */
  end(): void {
    this.#followed = true;
    this.#seal();
  }

  #piecesOf(chunk: string): Piece[] {
    const pieces = this.#splitter.push(chunk);
    if (!this.#followed) return pieces;
    const joined: Piece[] = [];
    let parts = this.#parts;
    let size = this.#current?.size;
    for (const piece of pieces) {
      const { text, starts } = piece;
      const last = joined.at(-1);
      if (size === undefined || (starts && (parts < this.#places.length || size >= FOLLOWED_PART_CHARACTERS))) {
        joined.push(piece);
        parts++;
        size = 0;
      } else if (last) {
        last.text += text;
      } else {
        joined.push({ text });
      }
      size += text.length;
    }
    return joined;
  }

  #newPlace(): Pick<MessageEntry, 'id' | 'at'> {
    const place = { id: this.#sink.nextEntryId(), at: Date.now() };
    this.#places.push(place);
    return place;
  }

  #seal(): void {
    if (this.#current !== undefined) this.#sink.seal(this.#current.id);
  }
}
