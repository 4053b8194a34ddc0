import type { EntryId, MessageEntry } from '@flybridge/protocol';
import { MessageSplitter } from './message-splitter.ts';
import type { ConversationSink } from './sink.ts';

/** Writes one message as it arrives, starting a new entry for each part. */
export class MessageWriter {
  readonly role: MessageEntry['role'];
  readonly #sink: ConversationSink;
  readonly #splitter = new MessageSplitter();
  #first: EntryId | undefined;
  #current: EntryId | undefined;

  constructor(sink: ConversationSink, role: MessageEntry['role']) {
    this.#sink = sink;
    this.role = role;
  }

  /** The message's first entry, once it has any text. */
  get id(): EntryId | undefined {
    return this.#first;
  }

  write(chunk: string): void {
    for (const { text, starts } of this.#splitter.push(chunk)) {
      if (this.#current !== undefined && !starts) {
        this.#sink.change({ op: 'append', id: this.#current, text });
        continue;
      }
      this.end();
      const id = this.#sink.nextEntryId();
      const { role } = this;
      // What a user typed is shown as it is, so a part of it needs no Markdown before it.
      const lead = role === 'user' ? undefined : starts?.lead;
      this.#sink.change({
        op: 'put',
        entry: { kind: 'message', id, at: Date.now(), role, text, partOf: this.#first, lead },
      });
      this.#first ??= id;
      this.#current = id;
    }
  }

  end(): void {
    if (this.#current !== undefined) this.#sink.seal(this.#current);
    this.#current = undefined;
  }
}
