import {
  type Attachment,
  type EntryId,
  type MarkerEntry,
  type MessageEntry,
  type Notice,
  planOf,
  type SessionState,
  type ToolEntry,
} from '@flybridge/protocol';
import { dropOldest } from './drop-oldest.ts';
import { KeyedEntries } from './keyed-entries.ts';
import { MessageWriter } from './message-writer.ts';
import { modelOf } from './model-name.ts';
import type { ConversationSink } from './sink.ts';
import { Subagents } from './subagents.ts';
import { ToolCalls } from './tool-calls.ts';
import type { ToolPatch } from './tool-patch.ts';
import { UsageCounter } from './usage-counter.ts';

/** More would push the conversation off the screen. */
const MAX_NOTICES = 3;
/** An agent revises only its latest messages. An update to an older one makes a new entry. */
const REMEMBERED_MESSAGES = 1_000;
/** Calls that begin closer together than this are taken to run side by side. */
const PARALLEL_MS = 200;
/** Stands for the session itself, whatever id its agent has given it. */
const ROOT = '';

/**
 * Turns what agents say into the model's changes. It knows no version of ACP: an adapter calls it.
 * `source` is the agent's session id, which keeps the ids of child sessions on one connection apart.
 */
export class Transcript {
  readonly calls: ToolCalls;
  readonly keyed: KeyedEntries;
  readonly subagents: Subagents;
  readonly usage = new UsageCounter(() => modelOf(this.state));
  readonly #sink: ConversationSink;
  /** The message that each session is in the middle of. */
  readonly #messages = new Map<string, { writer: MessageWriter; messageId: string | undefined }>();
  /** The messages that their agent can come back to by an id. The newest is last. */
  readonly #named = new Map<string, MessageWriter>();
  #turnStart: EntryId = 0;
  /** The session's own latest call, and the latest call or subagent after which it has begun a message. */
  #lastCall = { id: 0, at: 0, isAnnounced: false };
  #spokeAfter: EntryId = 0;
  /** The latest of its own calls that had begun when it was announced. */
  #lastBegun = { id: 0, at: 0 };
  /** The latest plan that a call has put up for approval. */
  #callPlan: { id: EntryId; text: string } | undefined;

  constructor(sink: ConversationSink) {
    this.#sink = sink;
    this.calls = new ToolCalls(sink);
    this.keyed = new KeyedEntries(sink, (source) => {
      const parent = this.#makeRoom(source);
      return { id: sink.nextEntryId(), at: Date.now(), parent };
    });
    this.subagents = new Subagents(sink, (source) => this.#endMessage(source));
    this.calls.watchAll((call) => {
      this.#noteCallPlan(call);
      this.#noteAnnounced(call);
    });
  }

  get state(): SessionState {
    return this.#sink.state;
  }

  /** Whether an entry was added since the last prompt. */
  isInTurn(id: EntryId): boolean {
    return id >= this.#turnStart;
  }

  /** Adds the user's prompt, which begins a turn. It must have text or attachments. */
  prompt(text: string, attachments: Attachment[]): EntryId {
    this.endMessages();
    const writer = new MessageWriter(this.#sink, 'user');
    writer.write(text, attachments.length > 0 ? attachments : undefined);
    writer.end();
    this.#beginTurn(writer.id);
    return this.#turnStart;
  }

  /** Adds a message of the user's that the running turn has taken. */
  steered(text: string, attachments: Attachment[]): void {
    this.#endMessage(ROOT);
    const writer = new MessageWriter(this.#sink, 'user', { steered: true });
    writer.write(text, attachments.length > 0 ? attachments : undefined);
    writer.end();
  }

  /** Takes the next place, for the marker of a turn that may turn out to have begun here. */
  reservePlace(): EntryId {
    this.#endMessage(ROOT);
    return this.#sink.nextEntryId();
  }

  /** Begins a turn that has no prompt, with a marker in its place. */
  unprompted(id = this.reservePlace()): EntryId {
    const text = 'The agent went on by itself.';
    this.#sink.change({
      op: 'put',
      entry: { kind: 'marker', id, at: Date.now(), tone: 'info', text, beginsTurn: true },
    });
    this.#beginTurn(id);
    return id;
  }

  /** Whether the agent has gone on without waiting for a call or a subagent that is still open. */
  isLeftRunning(id: EntryId): boolean {
    const call = this.calls.peek(id);
    const delegatedAt = this.subagents.beginningOf(call?.parent ?? id);
    const first = delegatedAt ?? id;
    if (first < this.#turnStart || first <= this.#spokeAfter) return true;
    if (delegatedAt !== undefined) return false;
    return !call || (id < this.#lastBegun.id && call.startedAt + PARALLEL_MS <= this.#lastBegun.at);
  }

  /** Whether a call belongs to a subagent that the agent has gone on from. */
  isInBackgroundSubagent(id: EntryId): boolean {
    const parent = this.calls.peek(id)?.parent;
    return parent !== undefined && this.subagents.beginningOf(parent) !== undefined && this.isLeftRunning(id);
  }

  /** Whether the agent waits for this call. */
  isAwaited(id: EntryId): boolean {
    return this.calls.isOpen(id) && !this.isLeftRunning(id);
  }

  knowsCall(source: string, callId: string): boolean {
    return this.calls.idOf(JSON.stringify([source, callId])) !== undefined;
  }

  chunk(source: string, role: MessageEntry['role'], content: string | Attachment, messageId?: string): void {
    let message = this.#messages.get(this.#lane(source));
    const sameId = messageId === undefined || message?.messageId === undefined || message.messageId === messageId;
    if (message?.writer.role !== role || !sameId) {
      // Models often emit a line break between two calls. Alone, it would be an empty row.
      if (typeof content === 'string' && content.trim() === '') return;
      message = { writer: new MessageWriter(this.#sink, role, this.#beginMessage(source, role)), messageId };
      this.#messages.set(this.#lane(source), message);
    }
    const { writer } = message;
    if (typeof content === 'string') writer.write(content);
    else writer.write('', [content]);
    // In a replayed history, the user's messages are all that tells one turn from the next.
    if (role === 'user' && this.#lane(source) === ROOT) this.#beginTurn(writer.id);
  }

  /** Adds to the message with this id, wherever in the turn it stands. */
  extendMessage(source: string, role: MessageEntry['role'], messageId: string, content: string | Attachment): void {
    const writer = this.#namedMessage(source, role, messageId, true);
    if (typeof content !== 'string') writer.write('', [content]);
    else if (!writer.isEmpty || content.trim() !== '') writer.write(content);
  }

  /** Replaces the content of the message with this id, where it stands. Without `content`, it only gets its place. */
  putMessage(source: string, role: MessageEntry['role'], messageId: string, content?: (string | Attachment)[]): void {
    const writer = this.#namedMessage(source, role, messageId, Boolean(content?.length));
    if (!content) return;
    const text = content.filter((one) => typeof one === 'string').join('');
    const attachments = content.filter((one) => typeof one !== 'string');
    writer.replace(text.trim() === '' ? '' : text, attachments.length > 0 ? attachments : undefined);
  }

  endMessages(): void {
    for (const lane of [...this.#messages.keys()]) this.#endMessage(lane);
  }

  /** For when a call ends. Where chunks have no ids, nothing else tells the model's next answer from its last. */
  endMessageWithoutId(source: string): void {
    if (this.#messages.get(this.#lane(source))?.messageId === undefined) this.#endMessage(source);
  }

  /** Whether this is the text of the message that a subagent's work ends with so far. */
  hasJustSaid(source: string, text: string): boolean {
    const writer = this.#messages.get(source)?.writer;
    return writer?.role === 'agent' && writer.says(text);
  }

  knownCall(source: string, callId: string): EntryId | undefined {
    return this.calls.idOf(JSON.stringify([source, callId]));
  }

  /**
   * The entry of a call, which is created on first sight of its id. Some models number their calls afresh in each
   * answer, so a message that `announces` a call whose id belongs to an ended one starts a new call. It is placed
   * among the entries of `owner`.
   */
  callFor(source: string, callId: string, announces: boolean, owner = source): EntryId {
    const key = JSON.stringify([source, callId]);
    const id = this.calls.idOf(key);
    if (id !== undefined && (!announces || !this.#hasEnded(id))) return id;
    const parent = this.#makeRoom(owner);
    const created = this.calls.create(key, { parent });
    if (parent === undefined) this.#lastCall = { id: created, at: Date.now(), isAnnounced: false };
    return created;
  }

  /** Adds a call for something that the agent asked the client to do without announcing it. */
  clientCall(patch: ToolPatch, source = ROOT): EntryId {
    return this.calls.create(undefined, { ...patch, parent: this.#makeRoom(source) });
  }

  marker(marker: Pick<MarkerEntry, 'tone' | 'text' | 'detail' | 'subject'>): EntryId {
    this.#endMessage(ROOT);
    const id = this.#sink.nextEntryId();
    this.#sink.change({ op: 'put', entry: { kind: 'marker', id, at: Date.now(), ...marker } });
    return id;
  }

  /** A notice replaces an earlier one with the same title. */
  notice(notice: Notice): void {
    const others = this.state.notices.filter(({ title }) => title !== notice.title);
    this.patch({ notices: [...others, notice].slice(-MAX_NOTICES) });
  }

  dismissNotice(title: string): void {
    const { notices } = this.state;
    if (notices.some((notice) => notice.title === title))
      this.patch({ notices: notices.filter((notice) => notice.title !== title) });
  }

  patch(session: Partial<SessionState>): void {
    this.#sink.change({ op: 'patch', session });
  }

  keepBlob(bytes: Uint8Array): string {
    return this.#sink.keepBlob(bytes);
  }

  /** Marks all work that the agent has not ended, but what `goesOn` in the background. A late update can still end it. */
  abandonOpen(goesOn: (id: EntryId) => boolean = () => false): void {
    this.endMessages();
    this.calls.abandonOpen(goesOn);
    this.keyed.abandonOpen();
    this.subagents.abandonOpen(goesOn);
  }

  /** For when a new agent process takes over, whose ids mean nothing of the earlier one's. */
  forgetIds(): void {
    this.calls.forgetIds();
    this.subagents.forget();
    this.#named.clear();
  }

  /** A call is announced as pending while the model still writes it, maybe seconds after others of the same answer. */
  #noteAnnounced({ id, title, status }: ToolEntry): void {
    const last = this.#lastCall;
    if (id !== last.id || last.isAnnounced || title === '') return;
    last.isAnnounced = true;
    if (status !== 'pending') this.#lastBegun = last;
  }

  /** Some agents send a plan in the call that asks for its approval, and also as a note, before or after. It is shown once. */
  callShowsPlan(text: string): boolean {
    return this.#callPlan !== undefined && this.isInTurn(this.#callPlan.id) && this.#callPlan.text === text.trim();
  }

  #noteCallPlan(call: ToolEntry): void {
    const plan = planOf(call);
    if (plan === undefined) return;
    this.#callPlan = { id: call.id, text: plan.trim() };
    this.keyed.removeNotes(
      ({ id, subject, text }) => subject === 'plan' && this.isInTurn(id) && text.trim() === plan.trim(),
    );
  }

  /** A call that we have given up on may still be the agent's current one, until the next turn begins. */
  #hasEnded(id: EntryId): boolean {
    return !this.calls.isOpen(id) && !(this.isInTurn(id) && this.calls.peek(id)?.status === 'unfinished');
  }

  /** Ids may begin again in each turn, so new content never goes into a message of an earlier one. */
  #namedMessage(source: string, role: MessageEntry['role'], messageId: string, hasContent: boolean): MessageWriter {
    const key = JSON.stringify([source, role, messageId]);
    const known = this.#named.get(key);
    if (known && (!hasContent || this.isInTurn(known.id ?? 0))) return known;
    const writer = new MessageWriter(this.#sink, role, this.#beginMessage(source, role));
    writer.reserve();
    this.#messages.set(this.#lane(source), { writer, messageId });
    this.#named.set(key, writer);
    dropOldest(this.#named, REMEMBERED_MESSAGES);
    if (role === 'user' && this.#lane(source) === ROOT) this.#beginTurn(writer.id);
    return writer;
  }

  #beginMessage(source: string, role: MessageEntry['role']): { parent: EntryId | undefined } {
    const parent = this.#makeRoom(source);
    if (parent === undefined && role !== 'user') this.#spokeAfter = Math.max(this.#lastCall.id, this.subagents.latest);
    return { parent };
  }

  #beginTurn(id: EntryId | undefined): void {
    if (id === undefined || id === this.#turnStart) return;
    this.#turnStart = id;
    this.subagents.beginTurn();
  }

  /** Ends a session's message before its next entry, and returns that entry's parent. */
  #makeRoom(source: string): EntryId | undefined {
    this.#endMessage(source);
    return this.subagents.headOf(source);
  }

  #endMessage(source: string): void {
    this.#messages.get(this.#lane(source))?.writer.end();
    this.#messages.delete(this.#lane(source));
  }

  #lane(source: string): string {
    return this.subagents.has(source) ? source : ROOT;
  }
}
