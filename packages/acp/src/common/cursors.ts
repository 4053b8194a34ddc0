import * as z from 'zod';
import { dropOldest } from '../model/drop-oldest.ts';
import { maybe } from './lenient.ts';

/** An agent takes back only recent cursors, as when it compacts its context. */
const REMEMBERED_CURSORS = 1_000;

const cursorUpdate = z.object({
  cursorId: z.string().max(1_000),
  anchor: maybe(
    z.object({
      type: z.string(),
      messageId: maybe(z.string()),
      toolCallId: maybe(z.string()),
      position: maybe(z.string()),
    }),
  ),
  capabilities: z.object({ fork: z.object({}).nullish() }).nullish(),
});

/** Told the cursor at which the session can be forked before a prompt, or that it no longer can. */
export type ForkListener = (cursorId: string | undefined) => void;

/**
 * Finds the cursors that stand right before our prompts. An agent that echoes a prompt anchors its cursor before that. Any other
 * anchors it after the last thing that it said, and announces it at the end of that turn or at the start of the next.
 */
export class Cursors {
  readonly #byMessage = new Map<string, ForkListener>();
  readonly #byCursor = new Map<string, ForkListener>();
  #unnamed: ForkListener | undefined;
  /** Of the prompt that has had no answer yet. */
  #unanswered: ForkListener | undefined;
  /** The session's last message or call, and a cursor that stands after it. */
  #last: { id: string | undefined; cursorId?: string } = { id: undefined };

  beginTurn(listener: ForkListener): void {
    const { cursorId } = this.#last;
    this.#unnamed = listener;
    this.#unanswered = listener;
    this.#last = { id: this.#last.id };
    if (cursorId !== undefined) this.#tell(listener, cursorId, true);
  }

  takeEcho(messageId: string | undefined): void {
    if (messageId === undefined || !this.#unnamed) return;
    this.#byMessage.set(messageId, this.#unnamed);
    dropOldest(this.#byMessage, REMEMBERED_CURSORS);
    this.#unnamed = undefined;
  }

  /** The session has begun or continued the message or call with this id. */
  takeOutput(id: string | undefined): void {
    this.#unanswered = undefined;
    this.#last = { id };
  }

  update(update: unknown): void {
    const { cursorId, anchor, capabilities } = cursorUpdate.parse(update);
    const isBeforePrompt = anchor?.type === 'user_message' && anchor.position === 'before';
    const anchorId = anchor?.messageId ?? anchor?.toolCallId;
    // After a restore, the last entry is one that this process has not shown us.
    const isAtEnd = anchor?.position === 'after' && (this.#last.id === undefined || this.#last.id === anchorId);
    const listener =
      this.#byCursor.get(cursorId) ??
      (isBeforePrompt ? this.#byMessage.get(anchor.messageId ?? '') : isAtEnd && this.#unanswered);
    if (listener) this.#tell(listener, cursorId, capabilities === undefined ? undefined : Boolean(capabilities?.fork));
    else if (isAtEnd && capabilities?.fork) this.#last.cursorId = cursorId;
    else if (cursorId === this.#last.cursorId && capabilities !== undefined) this.#last.cursorId = undefined;
  }

  #tell(listener: ForkListener, cursorId: string, canFork: boolean | undefined): void {
    this.#byCursor.set(cursorId, listener);
    dropOldest(this.#byCursor, REMEMBERED_CURSORS);
    if (canFork !== undefined) listener(canFork ? cursorId : undefined);
  }
}
