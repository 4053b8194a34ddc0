import type { Playback, ReplaySpeed } from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { log } from '../../../platform/log.ts';
import { Serial } from '../../../platform/serial.ts';
import type { Store } from '../../../store/store.ts';
import type { Journal } from '../../journal/journal.ts';
import type { WireLog } from '../wire-log.ts';
import type { Recording } from './recording.ts';
import { ReplayPass } from './replay-pass.ts';
import { ReplayedConversation } from './replayed-conversation.ts';
import { timelineOf } from './timeline.ts';

/** As often as a live session commits. */
const TICK_MS = 25;

/** A bridge that can't keep up plays more slowly, and still takes a Pause at once. */
const LONGEST_TICK_MS = 100;

/** While no line is due, the scrubber moves this often. */
const PROGRESS_MS = 200;

/** A jump is committed at once, so that no page sees the way there. A very long one is committed in pieces of this size. */
const MAX_UNSTORED_CHARACTERS = 4 * 1024 * 1024;

const MAX_GIST_CHARACTERS = 100;

export interface ReplayOptions {
  recording: Recording;
  journal: Journal;
  wireLog: WireLog;
  store: Store;
}

/** A recording's player. Its clock runs only while a page is watching. Commands are carried out one at a time. */
export class Replay {
  readonly journal: Journal;
  readonly wireLog: WireLog;
  readonly name: string;
  readonly #options: ReplayOptions;
  readonly #timeline: number[];
  readonly #serial = new Serial();
  #pass: ReplayPass;
  #at = 0;
  #playing = true;
  #speed: ReplaySpeed = 1;
  #watchers = 0;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(options: ReplayOptions) {
    this.#options = options;
    this.journal = options.journal;
    this.wireLog = options.wireLog;
    this.name = options.recording.name;
    this.#timeline = timelineOf(options.recording.lines);
    this.#pass = this.#newTake();
    this.#publish();
  }

  watch(signal: AbortSignal): void {
    this.#watchers++;
    signal.addEventListener('abort', () => this.#watchers--);
    this.#wind();
  }

  play(playing: boolean): Promise<void> {
    return this.#command(async () => {
      if (playing && this.#hasEnded) await this.#goTo(0, 0);
      this.#playing = playing;
    });
  }

  restart(): Promise<void> {
    return this.#command(async () => {
      await this.#goTo(0, 0);
      this.#playing = true;
    });
  }

  setSpeed(speed: ReplaySpeed): Promise<void> {
    return this.#command(() => {
      this.#speed = speed;
    });
  }

  seek(to: number): Promise<void> {
    return this.#command(() => this.#goTo(this.#positionAt(to), to));
  }

  /** What was only printed is no step of its own. */
  step(by: 1 | -1): Promise<void> {
    return this.#command(() => {
      const { lines } = this.#options.recording;
      let position = this.#pass.position + by;
      while (position < lines.length && lines[position - 1]?.kind === 'output') position += by;
      position = Math.max(0, Math.min(lines.length, position));
      this.#playing = false;
      return this.#goTo(position, this.#timeline[position - 1] ?? 0);
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    // Closing the journal is what ends a wait for a full disk.
    await Promise.all([this.journal.close(), this.#serial.run(() => this.#pass.end())]);
  }

  get #hasEnded(): boolean {
    return this.#pass.position === this.#timeline.length;
  }

  async #command(work: () => Promise<void> | void): Promise<void> {
    await this.#serial.run(() =>
      this.journal.together(async () => {
        if (this.#closed) return;
        await work();
        this.#publish();
      }),
    );
    this.#wind();
    await this.journal.stored();
  }

  /** Has the clock tick, if it should and does not yet. */
  #wind(): void {
    if (this.#timer || !this.#playing || this.#watchers === 0 || this.#closed) return;
    const since = performance.now();
    this.#timer = setTimeout(async () => {
      await this.#serial
        .run(() => this.#tick(Math.min(LONGEST_TICK_MS, performance.now() - since)))
        .catch((error: unknown) => {
          log.error(`Can't play ${this.name}`, error);
          this.#pass.conversation.transcript.notice({
            severity: 'error',
            title: 'The next line can’t be played.',
            description: messageOf(error),
          });
          this.#playing = false;
          this.#publish();
        });
      this.#timer = undefined;
      this.#wind();
    }, TICK_MS);
  }

  async #tick(elapsedMs: number): Promise<void> {
    if (!this.#playing || this.#closed) return;
    const { position } = this.#pass;
    const at = this.#at + elapsedMs * this.#speed;
    await this.#goTo(Math.max(position, this.#positionAt(at)), at);
    const shownAt = this.journal.state.playback?.at ?? 0;
    if (this.#pass.position !== position || at - shownAt >= PROGRESS_MS * this.#speed) this.#publish();
  }

  /** How many lines have been played by this time. */
  #positionAt(at: number): number {
    let position = at >= this.#at ? this.#pass.position : 0;
    while ((this.#timeline[position] ?? Number.POSITIVE_INFINITY) <= at) position++;
    return position;
  }

  async #goTo(position: number, at: number): Promise<void> {
    if (position < this.#pass.position) await this.#rewind();
    let unstored = 0;
    while (this.#pass.position < position && !this.#closed) {
      unstored += this.#options.recording.lines[this.#pass.position]?.text.length ?? 0;
      await this.#pass.playNext();
      if (unstored < MAX_UNSTORED_CHARACTERS) continue;
      await this.journal.stored();
      unstored = 0;
    }
    this.#at = Math.min(at, this.#timeline.at(-1) ?? 0);
  }

  async #rewind(): Promise<void> {
    const { store, wireLog } = this.#options;
    const { id } = this.journal.state;
    await this.#pass.end();
    const { terminalIds } = this.#pass.conversation;
    this.journal.startOver();
    wireLog.clear();
    this.#pass = this.#newTake();
    await Promise.all(terminalIds.map((terminalId) => store.dropOutput(id, terminalId)));
  }

  #newTake(): ReplayPass {
    const { recording, journal, wireLog } = this.#options;
    return new ReplayPass(recording, new ReplayedConversation(journal, wireLog));
  }

  #publish(): void {
    const { lines } = this.#options.recording;
    const last = lines[this.#pass.position - 1];
    this.#playing &&= !this.#hasEnded;
    const playback: Playback = {
      playing: this.#playing,
      speed: this.#speed,
      at: Math.floor(this.#at),
      duration: this.#timeline.at(-1) ?? 0,
      line: last?.number ?? 0,
      lastLine: lines.at(-1)?.number ?? 0,
      gist: last?.gist.slice(0, MAX_GIST_CHARACTERS) ?? '',
    };
    this.journal.patch({ playback });
  }
}
