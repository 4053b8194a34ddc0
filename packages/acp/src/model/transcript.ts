import type { EntryId, MarkerEntry, MessageEntry, PlanItem, SessionState } from '@flybridge/protocol';
import { MessageWriter } from './message-writer.ts';
import type { ConversationSink } from './sink.ts';
import { ToolCalls } from './tool-calls.ts';
import type { ToolPatch } from './tool-patch.ts';

interface OpenMessage {
  writer: MessageWriter;
  source: string;
  messageId: string | undefined;
}

/**
 * Turns what agents say into the model's changes. It knows no version of ACP: an adapter calls it.
 * `source` is the agent's session id, which keeps the ids of child sessions on one connection apart.
 */
export class Transcript {
  readonly calls: ToolCalls;
  readonly #sink: ConversationSink;
  #message: OpenMessage | undefined;
  #plan: { id: EntryId; at: number } | undefined;
  #lastId: EntryId = 0;
  #lastIdBeforeTurn: EntryId = 0;

  constructor(sink: ConversationSink) {
    this.#sink = {
      change: (change) => sink.change(change),
      seal: (id) => sink.seal(id),
      load: (id) => sink.load(id),
      nextEntryId: () => {
        this.#lastId = sink.nextEntryId();
        return this.#lastId;
      },
    };
    this.calls = new ToolCalls(this.#sink);
  }

  /** Adds the user's prompt, which begins a turn. */
  prompt(text: string): EntryId {
    this.endMessage();
    this.#plan = undefined;
    this.#lastIdBeforeTurn = this.#lastId;
    const writer = new MessageWriter(this.#sink, 'user');
    writer.write(text);
    writer.end();
    return writer.id ?? this.#lastId;
  }

  chunk(source: string, role: MessageEntry['role'], text: string, messageId?: string): void {
    let message = this.#message;
    const sameId = messageId === undefined || message?.messageId === undefined || message.messageId === messageId;
    if (message?.writer.role !== role || message.source !== source || !sameId) {
      // Models often emit a line break between two calls. Alone, it would be an empty row.
      if (text.trim() === '') return;
      this.endMessage();
      message = { writer: new MessageWriter(this.#sink, role), source, messageId };
      this.#message = message;
    }
    message.writer.write(text);
  }

  endMessage(): void {
    this.#message?.writer.end();
    this.#message = undefined;
  }

  /**
   * Merges what a message says into a call, creating the call on first sight of its id. Some agents number their
   * calls afresh in each turn, so a message that `announces` a call that ended in an earlier turn starts a new one.
   */
  toolCall(source: string, callId: string, patch: ToolPatch, announces = false): EntryId {
    const key = JSON.stringify([source, callId]);
    const id = this.calls.idOf(key);
    if (id === undefined || (announces && id <= this.#lastIdBeforeTurn && !this.calls.isOpen(id))) {
      this.endMessage();
      return this.calls.create(key, patch);
    }
    this.calls.patch(id, patch);
    return id;
  }

  /** Adds a call for something that the agent asked the client to do without announcing it. */
  clientCall(patch: ToolPatch): EntryId {
    this.endMessage();
    return this.calls.create(undefined, patch);
  }

  /** A turn has one plan entry, which each update replaces where it stands. */
  plan(items: PlanItem[]): void {
    this.patch({ plan: items.length > 0 ? items : null });
    if (items.length === 0) {
      if (this.#plan) this.#sink.change({ op: 'remove', id: this.#plan.id });
      this.#plan = undefined;
      return;
    }
    if (!this.#plan) {
      this.endMessage();
      this.#plan = { id: this.#sink.nextEntryId(), at: Date.now() };
    }
    this.#sink.change({ op: 'put', entry: { kind: 'plan', ...this.#plan, items } });
  }

  marker(marker: Pick<MarkerEntry, 'tone' | 'text' | 'detail'>): void {
    this.endMessage();
    this.#sink.change({
      op: 'put',
      entry: { kind: 'marker', id: this.#sink.nextEntryId(), at: Date.now(), ...marker },
    });
  }

  patch(session: Partial<SessionState>): void {
    this.#sink.change({ op: 'patch', session });
  }
}
