import type { Attachment, EntryId, MessageEntry } from '@flybridge/protocol';
import { MessageSplitter } from './message-splitter.ts';
import type { ConversationSink } from './sink.ts';

/** Writes one message as it arrives, starting a new entry for each part. */
export class MessageWriter {
  readonly role: MessageEntry['role'];
  readonly #sink: ConversationSink;
  readonly #splitter = new MessageSplitter();
  readonly #parent: EntryId | undefined;
  #first: EntryId | undefined;
  #current: EntryId | undefined;

  constructor(sink: ConversationSink, role: MessageEntry['role'], parent?: EntryId) {
    this.#parent = parent;
    this.#sink = sink;
    this.role = role;
  }

  /** The message's first entry, once it has any text. */
  get id(): EntryId | undefined {
    return this.#first;
  }

  /** `attachments` follow the chunk. Nothing can be appended to their part, so call `end` next. */
  write(chunk: string, attachments?: Attachment[]): void {
    const pieces = this.#splitter.push(chunk);
    // They go on the last part if that is new, and otherwise on one of their own.
    if (attachments && (pieces.length === 0 || (this.#current !== undefined && !pieces.at(-1)?.starts)))
      pieces.push({ text: '', starts: {} });
    for (const piece of pieces) {
      const { text, starts } = piece;
      if (this.#current !== undefined && !starts) {
        this.#sink.change({ op: 'append', id: this.#current, text });
        continue;
      }
      this.end();
      const id = this.#sink.nextEntryId();
      const entry: MessageEntry = {
        kind: 'message',
        id,
        at: Date.now(),
        parent: this.#parent,
        role: this.role,
        text,
        partOf: this.#first,
        // What a user typed is shown as it is, so a part of it needs no Markdown before it.
        lead: this.role === 'user' ? undefined : starts?.lead,
        attachments: piece === pieces.at(-1) ? attachments : undefined,
      };
      this.#sink.change({ op: 'put', entry });
      this.#first ??= id;
      this.#current = id;
    }
  }

  end(): void {
    if (this.#current !== undefined) this.#sink.seal(this.#current);
    this.#current = undefined;
  }
}
