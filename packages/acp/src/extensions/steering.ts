import type { ContentBlock } from '@agentclientprotocol/sdk';
import * as z from 'zod';
import type { AgentConnection } from '../agent-connection.ts';
import { ErrorCode, ProtocolError } from '../rpc/errors.ts';

/** Giving a running turn a further message. */

export const STEERING_METHOD = '_session/steering';

const offer = z.object({ _meta: z.object({ steering: z.object({ supported: z.literal(true) }) }) });

/** From the reply to `initialize`. */
export function offersSteering(reply: unknown): boolean {
  return offer.safeParse(reply).success;
}

/** `no-turn` leaves the message with the client. */
export type SteerReply = 'taken' | 'no-turn';

/**
 * An agent takes a message at once, but its model reads it only with its next request, and a cancel before that drops it. So a
 * message counts as read when the agent echoes it, or else when the model begins a new answer.
 */
export class Steering {
  readonly #connection: AgentConnection;
  /** Oldest first. One is `due` once a call has ended, after which the model is asked again. */
  #unread: { onRead(): void; state: 'sent' | 'taken' | 'due' }[] = [];
  /** The message that the model is in the middle of. */
  #messageId: string | undefined;

  constructor(connection: AgentConnection) {
    this.#connection = connection;
  }

  /** Throws if the agent has failed to take it. */
  async send(sessionId: string, prompt: ContentBlock[], onRead: () => void): Promise<SteerReply> {
    const message = { onRead, state: 'sent' as 'sent' | 'taken' | 'due' };
    this.#unread.push(message);
    try {
      const _meta = { steering: { idleBehavior: 'promptRequired' } };
      const { outcome } = Object(await this.#connection.requestAny(STEERING_METHOD, { sessionId, prompt, _meta }));
      if (outcome === 'promptRequired') return 'no-turn';
      if (outcome !== 'injected' && outcome !== 'startedNewTurn')
        throw new ProtocolError(ErrorCode.internal, 'The agent refused the message without giving a reason.');
      message.state = outcome === 'injected' ? 'taken' : 'due';
      return 'taken';
    } finally {
      if (message.state === 'sent') this.#unread = this.#unread.filter((other) => other !== message);
    }
  }

  /** Tells whether a user's message from the agent is the echo of a steered one. */
  takeEcho(): boolean {
    const message = this.#unread.shift();
    message?.onRead();
    return message !== undefined;
  }

  callEnded(): void {
    for (const message of this.#unread) if (message.state === 'taken') message.state = 'due';
  }

  /** Call it before the model's output is written. One answer has thoughts, then text, then calls. */
  beforeOutput(kind: 'thought' | 'agent' | 'call', messageId?: string): void {
    const isNewAnswer = messageId !== undefined && this.#messageId !== undefined && messageId !== this.#messageId;
    this.#messageId = kind === 'agent' ? messageId : undefined;
    const read = this.#unread.filter(({ state }) => state === 'due' || (isNewAnswer && state === 'taken'));
    this.#unread = this.#unread.filter((message) => !read.includes(message));
    for (const { onRead } of read) onRead();
  }

  /** For a turn that has finished, which an agent does only once it has read all that it took. */
  readTaken(): void {
    for (const { state, onRead } of this.#unread.splice(0)) if (state !== 'sent') onRead();
  }

  /** The turn has ended, and the client has settled what was unread. */
  forget(): void {
    this.#unread = [];
    this.#messageId = undefined;
  }
}
