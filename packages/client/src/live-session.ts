import {
  applyBatch,
  type DraftSpec,
  type EntryId,
  extendView,
  follows,
  type OptionValues,
  type SessionView,
  spans,
  trimView,
  valuesOf,
  type WindowPlace,
} from '@flybridge/protocol';
import { newId } from './ids.ts';
import { type Known, type LiveState, NONE, queuesNext, stateOf } from './live-state.ts';
import { Observable } from './observable.ts';
import type { Outbox } from './outbox.ts';
import { type PromptDraft, recipientsOf, type UnsentPrompt } from './outbox-entries.ts';
import type { SessionList } from './session-list.ts';
import type { BridgeSocket, SocketEvent } from './socket.ts';
import type { ClientStorage, Saved } from './storage.ts';

/** Four of the bridge's windows: the reader can page both ways before anything near them is dropped. */
const MAX_LOADED_ENTRIES = 600;

/** How long to wait before asking again for entries that were read at another moment than the view. */
const PAGING_RETRY_MS = 16;

export interface Pacer {
  /** There is something new to publish. */
  request(): void;
}

/** What the live sessions of one client share. */
export interface SessionSurroundings {
  socket: BridgeSocket;
  outbox: Outbox;
  sessions: SessionList;
  storage: ClientStorage;
  pacer(publish: () => void): Pacer;
  /** The bridge attaches a client to a session once. A race and the session's own screen each have a copy of it. */
  followers: Set<LiveSession>;
}

/** A client's copy of one session: its state and a window of its entries, kept current over the socket. */
export class LiveSession {
  readonly id: string;
  /** For the session's other methods. */
  readonly socket: BridgeSocket;
  /** Changes as often as the client's pacer lets it. */
  readonly state = new Observable<LiveState>({ unqueued: NONE });
  /** The entry that the reader is at, or undefined while they follow the end. */
  anchor: EntryId | undefined;
  /** With the options as they were last shown, which a draft that is made anew is given. */
  #draft: DraftSpec | undefined;
  /** The options of a draft in which the user has changed one. Like its text, they last until it is sent. */
  readonly #picked: Saved<OptionValues> | undefined;
  readonly #around: SessionSurroundings;
  readonly #pacer: Pacer;
  #next: Known = { unsent: NONE, refused: NONE };
  /** Prompts that the bridge acknowledged before this page had a view to show them in. */
  readonly #taken = new Set<string>();
  #windowSize = MAX_LOADED_ENTRIES;
  #keepsOptions = false;
  #paging = false;
  #machine: string | undefined;
  #screens = 0;
  #following: AbortController | undefined;

  constructor(around: SessionSurroundings, id: string, draft?: DraftSpec) {
    this.id = id;
    this.#around = around;
    this.socket = around.socket;
    this.#pacer = around.pacer(() => this.#publish());
    this.#picked = !draft || draft.worktree ? undefined : this.#pickedOptions(draft);
    const [first] = this.#ownPrompts();
    this.#draft = first?.draft ?? (draft && { ...draft, options: draft.options ?? this.#picked?.get() });
  }

  /** Undefined for the bridge's own. It is sure once there is a view. */
  get machine(): string | undefined {
    return this.#machine ?? this.#draft?.machine;
  }

  /** Follows the session until the returned function is called. One screen can hand it to the next without a gap. */
  retain(): () => void {
    this.#screens++;
    this.#following ??= this.#follow();
    return () => {
      this.#screens--;
      queueMicrotask(() => {
        if (this.#screens > 0) return;
        this.#following?.abort();
        this.#following = undefined;
      });
    };
  }

  #follow(): AbortController {
    const following = new AbortController();
    const { signal } = following;
    const { followers, outbox } = this.#around;
    this.socket.listen((event) => this.#receive(event), signal);
    followers.add(this);
    signal.addEventListener('abort', () => {
      followers.delete(this);
      if (![...followers].some(({ id }) => id === this.id))
        this.socket.subscription('session.detach', { sessionId: this.id }).catch(() => {});
    });
    this.#attach();
    const isNew = !this.#next.view && this.#picked !== undefined;
    const own = outbox
      .prompts()
      .filter((prompt) => recipientsOf(prompt).includes(this.id) || (prompt.orphaned && isNew));
    this.#update({ unsent: NONE, refused: own.filter(({ refusal }) => refusal) });
    for (const prompt of own) if (!prompt.refusal) void this.#deliver(prompt);
    return following;
  }

  #ownPrompts(): UnsentPrompt[] {
    return this.#around.outbox.prompts().filter((prompt) => recipientsOf(prompt).includes(this.id));
  }

  #pickedOptions({ agentId, folder, machine }: DraftSpec): Saved<OptionValues> {
    return this.#around.storage.saved('tab', `picked:${agentId}:${machine ? `${machine}:` : ''}${folder}`);
  }

  /** Stops the turn that this page knows of, and never a later one. */
  cancel(): void {
    const { unsent, view } = stateOf(this.#next);
    const lastPromptId = unsent?.id ?? view?.session.lastPromptId ?? null;
    this.socket
      .request('session.cancel', { sessionId: this.id, lastPromptId })
      .catch((error: Error) => this.#update({ error: error.message }));
  }

  /** With `steer`, it is given to the running turn if the agent can take it. */
  prompt(prompt: PromptDraft, mentions: string[] = [], { steer }: { steer?: boolean } = {}): void {
    if (this.#next.view?.session.draft !== false) this.#picked?.set(undefined);
    const { text, uploads, task } = prompt;
    const queued = !steer && (queuesNext(this.#next) || this.#next.unsent.length > 0) && !this.#followsStop();
    void this.#deliver({
      id: newId(),
      sessionId: this.id,
      text,
      uploads,
      task,
      mentions,
      draft: this.#draft,
      queued,
      steer,
    });
    // At once, so that nothing looks idle between Enter and the next frame.
    this.#publish();
  }

  /** What is sent right after Stop goes ahead of the queue, unless the page, being offline, shows it behind. */
  #followsStop(): boolean {
    const { phase, queue = [] } = this.#next.view?.session ?? {};
    if (this.socket.connection.value.state !== 'online' && queue.length > 0) return false;
    return (
      (phase?.name === 'working' && phase.stoppingSince !== undefined) ||
      this.socket.unanswered.value.some(
        ({ method, params }) => method === 'session.cancel' && 'sessionId' in params && params.sessionId === this.id,
      )
    );
  }

  /** The user is changing an option, so those of a draft are from now on worth keeping. */
  keepOptions(): void {
    this.#keepsOptions = true;
  }

  /** Keeps a prompt that has never been sent from being sent. Without its first prompt, a new session is `abandoned`. */
  withdraw(prompt: UnsentPrompt): 'too late' | 'withdrawn' | 'abandoned' {
    if (!this.#around.outbox.withdraw(prompt.id)) return 'too late';
    const { view } = this.#next;
    const exists = view ? !view.session.draft : this.#around.sessions.has(this.id);
    const abandoned = exists || this.#ownPrompts().length > 0 ? undefined : prompt.draft;
    if (!abandoned) return 'withdrawn';
    if (this.#keepsOptions) this.#pickedOptions(abandoned).set(abandoned.options);
    this.#update({ abandoned });
    this.#publish();
    return 'abandoned';
  }

  forgetRefusal({ id }: UnsentPrompt): void {
    this.#around.outbox.forget(id);
    this.#update({ refused: this.#next.refused.filter((prompt) => prompt.id !== id) });
  }

  /** Loads the entries next to one end of the window. */
  async page(side: 'before' | 'after'): Promise<void> {
    const edgeOf = (view?: SessionView) => view?.entries.at(side === 'before' ? 0 : -1)?.id;
    const id = edgeOf(this.#next.view);
    if (this.#paging || id === undefined) return;
    this.#paging = true;
    const more = await this.socket
      .request('entries.window', { sessionId: this.id, place: { at: side, id } })
      .catch(() => undefined);
    this.#paging = false;
    const { view } = this.#next;
    if (!view || !more) return;
    // What was read at another moment than the view's could miss a change, or have one twice.
    if (more.seq === view.seq && edgeOf(view) === id) this.#show(extendView(view, side, more));
    else if (side === 'before' ? view.hasOlder : view.hasNewer) setTimeout(() => void this.page(side), PAGING_RETRY_MS);
  }

  /** Moves the window to an entry, unless it is there. */
  showAround(id: EntryId): void {
    this.anchor = id;
    if (this.#next.view && !spans(this.#next.view, id)) this.#attach({ fresh: true });
  }

  /** So many entries are folded away near the screen. They may all lie on one side of the anchor, so each side gets that room. */
  makeRoomForFolded(count: number): void {
    this.#windowSize = MAX_LOADED_ENTRIES + 2 * count;
  }

  showLatest(): void {
    this.anchor = undefined;
    if (this.#next.view?.hasNewer) this.#attach({ fresh: true });
  }

  #attach({ fresh = false } = {}): void {
    const { view } = this.#next;
    // A racer's session exists once the bridge has acknowledged the race.
    if (!view && this.#ownPrompts().some(({ race }) => race)) return;
    const place: WindowPlace = this.anchor === undefined ? { at: 'end' } : { at: 'around', id: this.anchor };
    // A draft doesn't outlive its socket. Its successor has the same id, and counts its changes afresh.
    const seq = fresh || view?.session.draft ? undefined : view?.seq;
    this.socket
      .subscription('session.attach', { sessionId: this.id, draft: this.#draft, seq, place })
      .catch((error: Error) => this.#update({ error: error.message }));
  }

  #receive(event: SocketEvent): void {
    if (event.type === 'open') {
      this.#update({ halted: null });
      this.#attach();
    }
    // Its machine was not linked yet, or had been removed.
    if (event.type === 'sessions' && this.#next.error && !this.#next.view && event.put.some(({ id }) => id === this.id))
      this.#attach();
    if (!('sessionId' in event) || event.sessionId !== this.id) return;
    const { view } = this.#next;
    if (event.type === 'view') {
      this.#machine = event.machine;
      this.#show(event.view);
    } else if (event.type === 'deleted') {
      this.#update({ error: 'This session has been deleted.' });
    } else if (event.type === 'unreadable') {
      this.#update({ error: event.reason });
    } else if (event.type === 'halted') {
      this.#update({ halted: event.failure });
    } else if (event.type === 'lagged') {
      this.#update({ halted: null });
      this.#attach();
    } else if (view && follows(view, event.batch)) {
      this.#show(applyBatch(view, event.batch));
      this.socket.send({ type: 'applied', sessionId: this.id, seq: event.batch.seq });
      // A replay that goes back may remove all of a window, which then has no edge to page from.
      if (view.entries.length > 0 && this.#next.view?.entries.length === 0) this.#attach({ fresh: true });
    }
  }

  async #deliver(prompt: UnsentPrompt): Promise<void> {
    const others = (all: readonly UnsentPrompt[]): UnsentPrompt[] => all.filter(({ id }) => id !== prompt.id);
    this.#update({ unsent: [...others(this.#next.unsent), prompt] });
    const outcome = await this.#around.outbox.deliver(prompt);
    const { view, unsent, error } = this.#next;
    if (outcome === 'withdrawn') return this.#update({ unsent: others(unsent) });
    if (outcome !== 'delivered' && prompt.race) this.#update({ error: outcome.refusal });
    if (outcome !== 'delivered')
      return this.#update({ unsent: others(unsent), refused: [...others(this.#next.refused), outcome] });
    // The attach may have failed for a reason that has since been fixed.
    if (error || prompt.race) this.#attach();
    // Until there is a view that has the prompt, it stays on screen as unsent, so that it never vanishes for a moment.
    if (view && !view.session.draft) this.#update({ unsent: others(unsent) });
    else this.#taken.add(prompt.id);
  }

  #show(view: SessionView): void {
    const { unsent } = this.#next;
    const { draft, options, lastPromptId, queue } = view.session;
    if (this.#draft && draft && options.length > 0) {
      this.#draft = { ...this.#draft, options: valuesOf(options) };
      if (this.#keepsOptions && unsent.length === 0) this.#picked?.set(this.#draft.options);
    }
    const arrived = ({ id }: UnsentPrompt): boolean =>
      id === lastPromptId || queue.some((prompt) => prompt.id === id) || (!draft && this.#taken.has(id));
    this.#update({
      view: trimView(view, this.#windowSize, this.anchor),
      error: undefined,
      unsent: unsent.some(arrived) ? unsent.filter((prompt) => !arrived(prompt)) : unsent,
    });
  }

  #publish(): void {
    this.state.set(stateOf(this.#next));
  }

  #update(patch: Partial<Known>): void {
    this.#next = { ...this.#next, ...patch };
    this.#pacer.request();
  }
}
