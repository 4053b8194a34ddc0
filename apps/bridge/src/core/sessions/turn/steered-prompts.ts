import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../platform/errors.ts';
import { Serial } from '../../../platform/serial.ts';
import { waitAtMost } from '../../../platform/wait-at-most.ts';
import type { Conversation } from '../agent-client.ts';
import type { AgentRun } from '../agent-run.ts';
import type { SessionContext } from '../context.ts';
import type { Prompt, PromptQueue } from '../prompt-queue.ts';
import { messageBlocks } from '../prompts/prompt-blocks.ts';
import type { Turn, TurnHook } from './turn.ts';
import type { EndedTurnState } from './turn-state.ts';

/** An agent has a turn to steer only a moment after its prompt has left. */
const RETRY_MS = 100;
/** How long the end of a turn waits to hear whether the agent has taken a message. */
const REPLY_WAIT_MS = 3_000;

/**
 * Gives the queue's `steering` prompts to one turn. Each stays in the queue until the agent reads it, so however the turn or the
 * bridge ends, it is either in the conversation or in the queue.
 */
export class SteeredPrompts implements TurnHook {
  readonly #context: SessionContext;
  readonly #session: Conversation & { queue: PromptQueue };
  readonly #run: AgentRun;
  readonly #sending = new Serial();
  /** `sent` has had no reply. */
  readonly #given = new Map<string, 'sent' | 'taken'>();
  #isOver = false;

  constructor(context: SessionContext, session: Conversation & { queue: PromptQueue }, run: AgentRun) {
    this.#context = context;
    this.#session = session;
    this.#run = run;
  }

  /** Sends those that have not been sent, in order. */
  send(turn: Turn): void {
    void this.#sending.run(async () => {
      for (const prompt of this.#session.queue.steering())
        if (!this.#given.has(prompt.id)) await this.#give(prompt, turn).catch((error) => this.#fail(prompt, error));
    });
  }

  async settle(): Promise<void> {
    this.#isOver = true;
    await waitAtMost(
      REPLY_WAIT_MS,
      this.#sending.run(() => {}),
    );
  }

  end({ outcome }: EndedTurnState): void {
    const { queue } = this.#session;
    this.#isOver = true;
    this.#run.steering.forget();
    for (const { id } of queue.steering()) {
      const given = this.#given.get(id);
      // An agent finishes no turn with a message unread, and drops the message if the turn ends in any other way.
      if (given === 'taken' && outcome.kind === 'finished') this.#show(id);
      else queue.endSteering(id);
      // The agent may have it, so only the user can have it sent again.
      if (given === 'sent' && outcome.kind === 'finished') queue.hold();
    }
  }

  async #give(prompt: Prompt, turn: Turn): Promise<void> {
    const { journal } = this.#session;
    const { id: sessionId, folder } = journal.state;
    // Its attachments are read from the store.
    await journal.stored();
    const blocks = await messageBlocks(prompt, {
      store: this.#context.store,
      folder,
      filesFolder: join(this.#context.attachmentsFolder, sessionId),
      can: this.#run.handshake.can,
    });
    while (!this.#isOver && turn.isWanted) {
      if (turn.state.name === 'running') {
        this.#given.set(prompt.id, 'sent');
        if ((await this.#run.steer(blocks, () => this.#show(prompt.id))) === 'taken') {
          this.#given.set(prompt.id, 'taken');
          return;
        }
        this.#given.delete(prompt.id);
      }
      await sleep(RETRY_MS);
    }
  }

  #show(id: string): void {
    const prompt = this.#session.queue.takeOut(id);
    if (prompt) this.#session.transcript.steered(prompt.text, prompt.attachments);
  }

  #fail({ id }: Prompt, error: unknown): void {
    const { queue, transcript } = this.#session;
    this.#given.delete(id);
    if (this.#isOver || !queue.has(id) || this.#run.connection.closed.aborted) return;
    queue.endSteering(id);
    transcript.notice({
      severity: 'warning',
      title: 'The agent did not take your message during the turn, so it waits in the queue.',
      description: messageOf(error),
    });
  }
}
