import * as z from 'zod';
import { maybe } from './lenient.ts';

const cursorUpdate = z.object({
  cursorId: z.string().max(1_000),
  anchor: maybe(z.object({ type: z.string(), messageId: maybe(z.string()), position: maybe(z.string()) })),
  capabilities: z.object({ fork: z.object({}).nullish() }).nullish(),
});

/** Told the cursor at which the session can be forked before a prompt, or that it no longer can. */
export type ForkListener = (cursorId: string | undefined) => void;

/** Finds the cursors that stand right before our prompts. A prompt gets its id from the agent. */
export class Cursors {
  readonly #byMessage = new Map<string, ForkListener>();
  readonly #byCursor = new Map<string, ForkListener>();
  #unnamed: ForkListener | undefined;

  beginTurn(listener: ForkListener): void {
    this.#unnamed = listener;
  }

  takeEcho(messageId: string | undefined): void {
    if (messageId === undefined || !this.#unnamed) return;
    this.#byMessage.set(messageId, this.#unnamed);
    this.#unnamed = undefined;
  }

  update(update: unknown): void {
    const { cursorId, anchor, capabilities } = cursorUpdate.parse(update);
    const isBeforePrompt = anchor?.type === 'user_message' && anchor.position === 'before';
    const listener = this.#byCursor.get(cursorId) ?? (isBeforePrompt && this.#byMessage.get(anchor.messageId ?? ''));
    if (!listener) return;
    this.#byCursor.set(cursorId, listener);
    if (capabilities !== undefined) listener(capabilities?.fork ? cursorId : undefined);
  }
}
