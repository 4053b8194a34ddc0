import * as z from 'zod';
import { maybe } from '../common/lenient.ts';
import { ErrorCode, ProtocolError } from '../rpc/errors.ts';

export const stateUpdate = z.object({
  state: z.string(),
  stopReason: maybe(z.string()),
  error: maybe(z.object({ code: maybe(z.number()), message: maybe(z.string()), data: z.unknown().optional() })),
  background: maybe(z.array(z.unknown())),
});
export type StateUpdate = z.infer<typeof stateUpdate>;

/** How a turn ended. It is a value, since nobody may be waiting for it yet. */
export type Ending = { stopReason: string | undefined } | { error: unknown };

interface Turn {
  /** A prompt is `sent` until its reply. Work that the agent began by itself is `accepted` from the start. */
  stage: 'sent' | 'accepted' | { rejected: unknown };
  cancelled: boolean;
  /** Work that ended before the reply, with the messages that the agent has inserted only since. */
  early?: { ending: Ending; inserted: Set<string> };
  resolve(ending: Ending): void;
}

/** Only one of them is the prompt's, and it comes among the first. */
const MAX_INSERTED = 100;

/**
 * Finds the ends of turns in a session's state updates. A prompt's reply says only that it was accepted. Its turn ends when
 * the agent goes from work to idle, before or after that reply. An idle that follows no work is a snapshot, and ends nothing.
 */
export class Foreground {
  #busy = false;
  #turn: Turn | undefined;

  get isWorking(): boolean {
    return this.#busy || this.#turn !== undefined;
  }

  /** Whether the agent has said that it is at work. */
  get isBusy(): boolean {
    return this.#busy;
  }

  /** Whether the agent is at work for no turn. */
  get isUnclaimed(): boolean {
    return this.#busy && this.#turn === undefined;
  }

  get awaitsReply(): boolean {
    return this.#turn?.stage === 'sent';
  }

  /** Work that is under way becomes part of the new turn, and its own turn ends here. */
  begin(stage: 'sent' | 'accepted'): Promise<Ending> {
    this.end({ stopReason: undefined });
    return new Promise((resolve) => {
      this.#turn = { stage, cancelled: false, resolve };
    });
  }

  /** The agent has put a user's message into its history. */
  inserted(messageId: string): void {
    const inserted = this.#turn?.early?.inserted;
    if (inserted && inserted.size < MAX_INSERTED) inserted.add(messageId);
  }

  accepted(messageId: string | undefined): void {
    const turn = this.#turn;
    if (!turn) return;
    turn.stage = 'accepted';
    // What ended before the prompt was even inserted was other work.
    const wasOther = messageId !== undefined && turn.early?.inserted.has(messageId) && !turn.cancelled;
    if (turn.early && !wasOther) this.end(turn.early.ending);
  }

  /** Work that has begun meanwhile, as a hook's, goes on, and the turn fails when that has ended. */
  rejected(error: unknown): void {
    if (this.#turn && this.#busy) this.#turn.stage = { rejected: error };
    else this.end({ error });
  }

  cancelled(): void {
    if (this.#turn) this.#turn.cancelled = true;
  }

  take(update: StateUpdate): void {
    const turn = this.#turn;
    if (update.state === 'running' || update.state === 'requires_action') {
      this.#busy = true;
      if (turn) turn.early = undefined;
    } else if (update.state === 'idle') {
      // A prompt can be cancelled before any work for it has begun.
      const isEnd = this.#busy || turn?.cancelled;
      this.#busy = false;
      if (!turn || !isEnd) return;
      if (turn.stage === 'sent') turn.early = { ending: endingOf(update), inserted: new Set() };
      else this.end(turn.stage === 'accepted' ? endingOf(update) : { error: turn.stage.rejected });
    }
  }

  end(ending: Ending): void {
    this.#turn?.resolve(ending);
    this.#turn = undefined;
  }
}

function endingOf({ stopReason, error }: StateUpdate): Ending {
  if (stopReason !== 'error') return { stopReason };
  return {
    error: new ProtocolError(error?.code ?? ErrorCode.internal, error?.message ?? 'It gave no reason.', error?.data),
  };
}

export function stopReasonOf(ending: Ending): string | undefined {
  if ('error' in ending) throw ending.error;
  return ending.stopReason;
}
