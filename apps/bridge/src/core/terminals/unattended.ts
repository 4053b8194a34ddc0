import { execFile } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import type { Pty } from '../../platform/pty.ts';

/** Time to see a question and click into the input field, and little against a turn's length. */
const SILENCE_MS = 5_000;
/** Output this soon after an end of input is the command's reaction to it, and not progress. */
const REACTION_MS = 1_000;
/** The silence after a reaction. It differs, so that a command that reports every few seconds does not seem to react again. */
const RETRY_MS = 2_000;
/** `sudo` and `ssh` ask three times before they give up. */
const MAX_ENDS_OF_INPUT = 3;
/** More than a screen, so that it holds the last line. */
const TAIL_BYTES = 4_096;
const END_OF_INPUT = '\x04';
const FULL_SCREEN = { enter: '\x1b[?1049h', leave: '\x1b[?1049l' };
/** How a prompt ends, or how a menu's lines begin. */
const QUESTION = /[?:>\])❯›] *$|press .*$|(^|\n) *[?◆❯›] .*(\n.*){0,30}$/i;

const NO_ENDS = { count: 0, lastAt: Number.NEGATIVE_INFINITY, reacted: false, reactedBefore: false };

export interface UnattendedOptions {
  pty: Pick<Pty, 'offer' | 'device'>;
  /** Whether the turn stands still until the command ends. A server in the background must keep its input open. */
  holdsTurn(): boolean;
  giveUp(): void;
}

/**
 * Keeps a command from waiting for a person who is not there. Nothing portable tells whether a process reads its terminal, so
 * a silent one is given an end of input, which costs one that does not read nothing.
 */
export class Unattended {
  readonly #options: UnattendedOptions;
  #timer: NodeJS.Timeout | undefined;
  #stopped = false;
  #tail = Buffer.alloc(0);
  #isFullScreen = false;
  /** Since the command last made progress. */
  #ends = NO_ENDS;

  constructor(options: UnattendedOptions) {
    this.#options = options;
    this.#awaitSilence(SILENCE_MS);
  }

  onOutput(bytes: Buffer): void {
    if (this.#stopped) return;
    const [entered, left] = [bytes.lastIndexOf(FULL_SCREEN.enter), bytes.lastIndexOf(FULL_SCREEN.leave)];
    if (entered !== left) this.#isFullScreen = entered > left;
    this.#tail = Buffer.concat([this.#tail, bytes.subarray(-TAIL_BYTES)]).subarray(-TAIL_BYTES);
    if (performance.now() - this.#ends.lastAt < REACTION_MS) this.#ends = { ...this.#ends, reacted: true };
    else this.#ends = NO_ENDS;
    this.#awaitSilence(this.#ends.reacted ? RETRY_MS : SILENCE_MS);
  }

  /** For when the command has ended, or a person has turned to it. */
  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
  }

  #awaitSilence(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#onSilence(), ms).unref();
  }

  async #onSilence(): Promise<void> {
    const { pty, holdsTurn, giveUp } = this.#options;
    this.#awaitSilence(SILENCE_MS);
    if (!holdsTurn()) return;
    if (this.#ends.count >= MAX_ENDS_OF_INPUT && (await this.#insists())) {
      if (!this.#stopped) giveUp();
      return;
    }
    const { count, reacted } = this.#ends;
    this.#ends = { count: count + 1, lastAt: performance.now(), reacted: false, reactedBefore: reacted };
    if (!this.#stopped) pty.offer(Buffer.from(END_OF_INPUT));
  }

  /** Raw mode alone shows nothing, since `ssh -t` and `docker run -it` do long and quiet work in it. */
  async #insists(): Promise<boolean> {
    const asks = QUESTION.test(stripVTControlCharacters(this.#tail.toString()).replaceAll('\r', ''));
    if (asks && this.#ends.reacted && this.#ends.reactedBefore) return true;
    return (asks || this.#isFullScreen) && readsKeys(this.#options.pty.device);
  }
}

/** Whether the terminal is in raw mode, in which an end of input is only a key. */
function readsKeys(device: string | undefined): Promise<boolean> {
  if (device === undefined) return Promise.resolve(false);
  return new Promise<boolean>((resolve) => {
    execFile('/bin/sh', ['-c', 'stty -a <"$0"', device], (_, settings) => resolve(/\s-icanon\b/.test(settings)));
  }).catch(() => false);
}
