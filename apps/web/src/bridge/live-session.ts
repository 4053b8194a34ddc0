import {
  applyBatch,
  type DraftSpec,
  type EntryId,
  extendView,
  follows,
  type OptionValues,
  type SessionView,
  trimView,
  type Upload,
  valuesOf,
  type WindowPlace,
} from '@flybridge/protocol';
import { FramePacer } from './frame-pacer.ts';
import { newId } from './ids.ts';
import { Observable } from './observable.ts';
import { type Saved, saved } from './saved.ts';
import { type SocketEvent, socket } from './socket.ts';

/** Four of the bridge's windows: the reader can page both ways before anything near them is dropped. */
const MAX_LOADED_ENTRIES = 600;

export interface PromptDraft {
  text: string;
  uploads: Upload[];
}

interface UnsentPrompt extends PromptDraft {
  id: string;
  mentions: string[];
  /** Why the bridge turned it down. */
  refusal?: string;
  draft: DraftSpec | undefined;
}

export interface LiveState {
  view?: SessionView;
  /** Why the session can't be shown. */
  error?: string;
  /** A prompt that the bridge has not acknowledged yet. */
  unsent?: UnsentPrompt;
  /** A prompt that the bridge turned down, until the composer has taken it back. */
  refused?: UnsentPrompt;
}

/** A page's copy of one session: its state and a window of its entries, kept current over the socket. */
export class LiveSession {
  readonly id: string;
  /** Changes at most once a frame. */
  readonly state = new Observable<LiveState>({});
  /** The entry that the reader is at, or undefined while they follow the end. */
  anchor: EntryId | undefined;
  /** With the options as they were last shown, which a draft that is made anew is given. */
  #draft: DraftSpec | undefined;
  /** The options of a draft in which the user has changed one. Like its text, they last until it is sent. */
  readonly #picked: Saved<OptionValues> | undefined;
  /** Survives a reload, after which the prompt is sent again under the same id. */
  readonly #outbox: Saved<UnsentPrompt>;
  readonly #pacer = new FramePacer(() => this.state.set(this.#next));
  #next: LiveState = {};
  #keepsOptions = false;
  #paging = false;
  #screens = 0;
  #following: AbortController | undefined;

  constructor(id: string, draft?: DraftSpec) {
    this.id = id;
    this.#outbox = saved('tab', `unsent:${id}`);
    this.#picked = draft && saved('tab', `picked:${draft.agentId}:${draft.folder}`);
    this.#draft = this.#outbox.get()?.draft ?? (draft && { ...draft, options: this.#picked?.get() });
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
    socket.listen((event) => this.#receive(event), signal);
    signal.addEventListener(
      'abort',
      () => void socket.subscription('session.detach', { sessionId: this.id }).catch(() => {}),
    );
    this.#attach();
    const unsent = this.#outbox.get();
    if (unsent?.refusal) this.#update({ refused: unsent });
    else if (unsent) void this.#deliver(unsent);
    return following;
  }

  /** Stops the turn that this page knows of, and never a later one. */
  cancel(): void {
    const { unsent, view } = this.#next;
    const lastPromptId = unsent?.id ?? view?.session.lastPromptId ?? null;
    socket
      .request('session.cancel', { sessionId: this.id, lastPromptId })
      .catch((error: Error) => this.#update({ error: error.message }));
  }

  prompt(prompt: PromptDraft, mentions: string[] = []): void {
    const unsent = { id: newId(), ...prompt, mentions, draft: this.#draft };
    this.#outbox.set(unsent);
    if (this.#next.view?.session.draft !== false) this.#picked?.set(undefined);
    void this.#deliver(unsent);
    // At once, so that nothing looks idle between Enter and the next frame.
    this.state.set(this.#next);
  }

  /** The user is changing an option, so those of a draft are from now on worth keeping. */
  keepOptions(): void {
    this.#keepsOptions = true;
  }

  forgetRefusal(): void {
    this.#outbox.set(undefined);
    this.#update({ refused: undefined });
  }

  /** Loads the entries next to one end of the window. */
  async page(side: 'before' | 'after'): Promise<void> {
    const edgeOf = (view?: SessionView) => view?.entries.at(side === 'before' ? 0 : -1)?.id;
    const id = edgeOf(this.#next.view);
    if (this.#paging || id === undefined) return;
    this.#paging = true;
    const more = await socket
      .request('entries.window', { sessionId: this.id, place: { at: side, id } })
      .catch(() => undefined);
    this.#paging = false;
    const { view } = this.#next;
    if (!view || !more) return;
    // What was read at another moment than the view's could miss a change, or have one twice.
    if (more.seq === view.seq && edgeOf(view) === id) this.#show(extendView(view, side, more));
    else if (side === 'before' ? view.hasOlder : view.hasNewer) requestAnimationFrame(() => void this.page(side));
  }

  /** Moves the window to the session's first entries. */
  showFirst(): void {
    this.anchor = 1;
    if (this.#next.view?.hasOlder) this.#attach({ fresh: true });
  }

  showLatest(): void {
    this.anchor = undefined;
    if (this.#next.view?.hasNewer) this.#attach({ fresh: true });
  }

  #attach({ fresh = false } = {}): void {
    const { view } = this.#next;
    const place: WindowPlace = this.anchor === undefined ? { at: 'end' } : { at: 'around', id: this.anchor };
    // A draft doesn't outlive its socket. Its successor has the same id, and counts its changes afresh.
    const seq = fresh || view?.session.draft ? undefined : view?.seq;
    socket
      .subscription('session.attach', { sessionId: this.id, draft: this.#draft, seq, place })
      .catch((error: Error) => this.#update({ error: error.message }));
  }

  #receive(event: SocketEvent): void {
    if (event.type === 'open') this.#attach();
    if (!('sessionId' in event) || event.sessionId !== this.id) return;
    const { view } = this.#next;
    if (event.type === 'view') {
      this.#show(event.view);
    } else if (event.type === 'deleted') {
      this.#update({ error: 'This session has been deleted.' });
    } else if (event.type === 'lagged') {
      this.#attach();
    } else if (view && follows(view, event.batch)) {
      this.#show(applyBatch(view, event.batch));
      socket.send({ type: 'applied', sessionId: this.id, seq: event.batch.seq });
    }
  }

  async #deliver(unsent: UnsentPrompt): Promise<void> {
    const { id, ...prompt } = unsent;
    this.#update({ unsent });
    try {
      await socket.request('session.prompt', { sessionId: this.id, ...prompt }, id);
    } catch (error) {
      // It stays in the outbox until a composer has it, since the user may be looking at another session by now.
      const refused = { ...unsent, refusal: (error as Error).message };
      this.#outbox.set(refused);
      this.#update({ unsent: undefined, refused });
      return;
    }
    this.#outbox.set(undefined);
    // The attach may have failed for a reason that has since been mended.
    if (this.#next.error) this.#attach();
    // Until the view has the prompt, it stays in the list as unsent, so that it never vanishes for a moment.
    if (this.#next.view && !this.#next.view.session.draft) this.#update({ unsent: undefined });
  }

  #show(view: SessionView): void {
    const { unsent } = this.#next;
    const { draft, options } = view.session;
    if (this.#draft && draft && options.length > 0) {
      this.#draft = { ...this.#draft, options: valuesOf(options) };
      if (this.#keepsOptions && !unsent) this.#picked?.set(this.#draft.options);
    }
    const arrived = unsent?.id === view.session.lastPromptId;
    this.#update({
      view: trimView(view, MAX_LOADED_ENTRIES, this.anchor),
      error: undefined,
      unsent: arrived ? undefined : unsent,
    });
  }

  #update(patch: LiveState): void {
    this.#next = { ...this.#next, ...patch };
    this.#pacer.request();
  }
}
