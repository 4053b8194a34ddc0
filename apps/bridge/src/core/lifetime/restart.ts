import { EventEmitter } from 'node:events';
import { type BridgeStatus, countOf, type RestartOutcome } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';

/** Most turns end within this. Holding every prompt for longer would cost more than a later restart does. */
const MAX_WAIT_MS = 10 * 60_000;
const POLL_MS = 200;

export interface RestartOptions {
  hold(isHeld: boolean): void;
  /** How many sessions are at work. */
  working(): number;
  /** Keeps goals from beginning further turns. */
  pauseGoals(): Promise<void>;
  /** Stores what the next bridge needs, or takes that back. */
  save(): Promise<void>;
  discard(): Promise<void>;
}

interface Pending {
  id: string;
  until: number;
  now: boolean;
  takeOver(id: string): void;
}

/** Holds new prompts until no session is at work, and then hands over. */
export class Restart extends EventEmitter<{ change: [] }> {
  last: RestartOutcome | null;
  readonly #options: RestartOptions;
  #pending: Pending | undefined;
  #isWatching = false;
  #hasHandedOver = false;

  constructor(options: RestartOptions, last: RestartOutcome | null) {
    super();
    this.#options = options;
    this.last = last;
  }

  get status(): BridgeStatus['restart'] {
    return this.#pending ? { id: this.#pending.id } : null;
  }

  /** A second request joins the first, and its version is the one that takes over. Returns the restart's id. */
  request(takeOver: Pending['takeOver'], { now }: { now: boolean }): string {
    this.#pending ??= { id: newId(), until: Date.now() + MAX_WAIT_MS, now, takeOver };
    Object.assign(this.#pending, { takeOver, now: now || this.#pending.now });
    this.last = null;
    this.#options.hold(true);
    this.emit('change');
    if (!this.#isWatching) void this.#watch();
    return this.#pending.id;
  }

  cancel(): void {
    this.#giveUp(null);
  }

  /** The bridge is shutting down anyway. */
  close(): void {
    this.#pending = undefined;
  }

  async #watch(): Promise<void> {
    this.#isWatching = true;
    while (this.#pending && !this.#hasHandedOver) {
      // First, so that the answer to the request goes out before its socket closes.
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      await this.#attempt().catch(async (error: unknown) => {
        await this.#options.discard().catch(() => {});
        this.#giveUp(messageOf(error));
      });
    }
    this.#isWatching = false;
  }

  async #attempt(): Promise<void> {
    const { working, pauseGoals, save, discard } = this.#options;
    const isClear = (): boolean => this.#pending !== undefined && (this.#pending.now || working() === 0);
    if (this.#pending) await pauseGoals();
    if (!isClear()) {
      if (this.#pending && Date.now() >= this.#pending.until)
        this.#giveUp(`${countOf(working(), 'session')} did not come to rest in ten minutes. The held prompts go on.`);
      return;
    }
    await save();
    // An agent may have begun a turn by itself meanwhile.
    if (!isClear()) return discard();
    this.#pending?.takeOver(this.#pending.id);
    this.#hasHandedOver = true;
  }

  #giveUp(problem: string | null): void {
    if (this.#hasHandedOver) return;
    this.last = this.#pending && problem ? { id: this.#pending.id, problem } : null;
    if (this.#pending) this.#options.hold(false);
    this.#pending = undefined;
    this.emit('change');
  }
}
