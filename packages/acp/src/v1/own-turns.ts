import type { EntryId } from '@flybridge/protocol';
import type { TurnSignal } from '../extensions/turn-signals.ts';
import type { Transcript } from '../model/transcript.ts';

/** Text this soon after a turn, with no id to go by, is the rest of that turn's answer. */
const TAIL_MS = 500;
/** A second sign of work within this time makes a turn of the first. */
const HINT_MS = 10_000;
/** How long an agent that does not say when a turn is over may be silent in one. */
const QUIET_MS = { afterText: 5_000, afterCall: 30_000, afterCancel: 1_500 };
/** The same for an agent that does say so, in case it leaves that out. Its model may think for long. */
const REPORTING_QUIET_MS = 120_000;

type State =
  /** `hint` is one sign of work, which alone may be a late update. */
  | { name: 'resting'; hint?: { place: EntryId; at: number } }
  /** A request of ours is open. Work that it did not begin, being older or following an `idle`, can outlast it. */
  | { name: 'requested'; isOtherWork: boolean }
  | { name: 'own'; quiet: keyof typeof QUIET_MS; end(): void };

/** Finds the turns that a v1 agent begins by itself: by its own signals if it has any, and otherwise by its activity. */
export class OwnTurns {
  readonly #transcript: Transcript;
  readonly #onTurn: (entryId: EntryId, since: number, ended: Promise<void>) => void;
  #state: State = { name: 'resting' };
  #isBusy = false;
  /** What its prompts have shown of how the agent marks a turn. Before the first, its words are a banner. */
  #signals: 'unknown' | 'nothing' | 'end' | 'both ends' = 'unknown';
  #lastText: { messageId: string | undefined; at: number } = { messageId: undefined, at: 0 };
  #timer: NodeJS.Timeout | undefined;

  constructor(transcript: Transcript, onTurn: (entryId: EntryId, since: number, ended: Promise<void>) => void) {
    this.#transcript = transcript;
    this.#onTurn = onTurn;
  }

  get isWorking(): boolean {
    return this.#state.name === 'own';
  }

  /** Work that is under way becomes part of the request's turn, and its own turn ends here. */
  async during<T>(kind: 'prompt' | 'restore', request: () => Promise<T>): Promise<T> {
    const state: State = { name: 'requested', isOtherWork: kind === 'restore' || this.isWorking };
    this.end();
    this.#state = state;
    if (kind === 'prompt' && this.#signals === 'unknown') this.#signals = 'nothing';
    try {
      return await request();
    } finally {
      this.#state = { name: 'resting' };
      this.#lastText.at = Date.now();
      if (state.isOtherWork && this.#isBusy) this.#begin();
    }
  }

  signal(signal: TurnSignal): void {
    const state = this.#state;
    const wasBusy = this.#isBusy;
    if (signal === 'busy' || signal === 'idle') this.#isBusy = signal === 'busy';
    if (state.name === 'requested') {
      if (signal === 'idle') state.isOtherWork = true;
      if (this.#signals === 'unknown' || this.#signals === 'both ends') return;
      this.#signals = signal === 'busy' ? 'both ends' : 'end';
    } else if (signal === 'busy') {
      if (state.name === 'resting' && !wasBusy) this.#begin();
    } else if (!this.#isBusy) {
      if (state.name === 'resting' && state.hint && signal === 'own-turn-ended') this.#begin();
      this.end();
    }
  }

  /** Call it before a chunk of the session's own is written. If a turn `isExpected` now, one chunk is enough. */
  text(messageId: string | undefined, isExpected = false): void {
    const last = this.#lastText;
    const now = Date.now();
    const isFirst = this.#state.name === 'resting' && !this.#state.hint;
    const isTail = messageId === undefined ? now - last.at < TAIL_MS : messageId === last.messageId;
    this.#lastText = { messageId, at: now };
    if (!(isFirst && isTail)) this.#activity('afterText', { isSure: isExpected });
  }

  /** Call it before a call of the session's own is written. A new one that has already ended may be a late report. */
  call({ isNew, isOpen }: { isNew: boolean; isOpen: boolean }): void {
    if (isNew || this.isWorking) this.#activity('afterCall', { isSure: isOpen });
  }

  cancelled(): void {
    if (this.#state.name !== 'own') return;
    this.#state.quiet = 'afterCancel';
    this.#awaitQuiet();
  }

  end(): void {
    const state = this.#state;
    if (state.name === 'requested') return;
    clearTimeout(this.#timer);
    this.#state = { name: 'resting' };
    if (state.name === 'own') state.end();
  }

  #activity(quiet: 'afterText' | 'afterCall', { isSure }: { isSure: boolean }): void {
    const state = this.#state;
    if (state.name === 'resting' && (this.#signals === 'nothing' || this.#signals === 'end')) {
      const now = Date.now();
      if (state.hint && now - state.hint.at > HINT_MS) state.hint = undefined;
      if (isSure || state.hint) this.#begin();
      else state.hint = { place: this.#transcript.reservePlace(), at: now };
    }
    if (this.#state.name !== 'own') return;
    if (this.#state.quiet !== 'afterCancel') this.#state.quiet = quiet;
    this.#awaitQuiet();
  }

  #begin(): void {
    const hint = this.#state.name === 'resting' ? this.#state.hint : undefined;
    const ended = new Promise<void>((end) => {
      this.#state = { name: 'own', quiet: 'afterCall', end };
    });
    this.#onTurn(this.#transcript.unprompted(hint?.place), hint?.at ?? Date.now(), ended);
  }

  #awaitQuiet(): void {
    const state = this.#state;
    clearTimeout(this.#timer);
    if (state.name !== 'own' || this.#isBusy) return;
    const isCancelled = state.quiet === 'afterCancel';
    const wait = this.#signals === 'end' && !isCancelled ? REPORTING_QUIET_MS : QUIET_MS[state.quiet];
    this.#timer = setTimeout(() => {
      if (this.#isBusy) return;
      if (!isCancelled && this.#isWaiting()) this.#awaitQuiet();
      else this.end();
    }, wait).unref();
  }

  /** For a call, a subagent or the user. */
  #isWaiting(): boolean {
    const transcript = this.#transcript;
    const open = [...transcript.calls.open, ...transcript.subagents.open().map(({ entry }) => entry.id)];
    return transcript.state.questions.length > 0 || open.some((id) => !transcript.isLeftRunning(id));
  }
}
