import type { SlashCommand } from '@flybridge/protocol';
import type { AgentConnection } from '../agent-connection.ts';

/** An agent with a goal begins its next turn within milliseconds, so one that rests for this long has none. */
const REST_MS = 2_000;

/** A goal makes an agent begin turn after turn, and cancelling ends only one of them. Agents don't report one, so it is inferred. */
export class Goal {
  readonly #connection: AgentConnection;
  #isActive = false;
  /** `endedAt` is absent while the turn runs. */
  #lastTurn: { isOwn: boolean; endedAt?: number } = { isOwn: false, endedAt: 0 };

  constructor(connection: AgentConnection) {
    this.#connection = connection;
  }

  get isActive(): boolean {
    return this.#isActive && !this.#hasRested;
  }

  /** A turn of the agent's own may be a goal's first. */
  get mayBeActive(): boolean {
    return this.isActive || (this.#lastTurn.isOwn && !this.#hasRested);
  }

  /** The running turn is being stopped for a prompt, after which a goal goes on. The agent may have begun its next already. */
  interrupted({ hasOwnWork }: { hasOwnWork: boolean }): void {
    this.#isActive = this.mayBeActive || hasOwnWork;
    // However long the checkpoints before that prompt take, they are no rest.
    this.#lastTurn = { isOwn: false };
  }

  get #hasRested(): boolean {
    return Date.now() - (this.#lastTurn.endedAt ?? Date.now()) > REST_MS;
  }

  /** Follows one turn. `prompt` is absent if the agent has begun it. */
  async during<T>(prompt: string | undefined, turn: Promise<T>): Promise<T> {
    const argument = /^\/goal\s+(\S.*)/s.exec(prompt ?? '')?.[1]?.trim();
    const own: { isOwn: boolean; endedAt?: number } = { isOwn: prompt === undefined };
    const goesOn = own.isOwn && this.#lastTurn.isOwn && !this.#hasRested;
    this.#isActive = argument === undefined ? this.isActive || goesOn : !/^(pause|clear)$/i.test(argument);
    this.#lastTurn = own;
    return turn.finally(() => {
      own.endedAt = Date.now();
    });
  }

  /** Tells whether there was a goal to pause. An agent that has the command but not the method just refuses. */
  async pause(sessionId: string, commands: readonly SlashCommand[]): Promise<boolean> {
    const { mayBeActive } = this;
    this.#isActive = false;
    if (!mayBeActive || !commands.some(({ name }) => name === 'goal')) return false;
    return this.#connection.requestAny('_session/goal', { sessionId, action: 'pause' }).then(
      () => true,
      () => false,
    );
  }
}
