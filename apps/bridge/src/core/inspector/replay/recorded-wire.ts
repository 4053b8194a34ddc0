import { PassThrough, Writable } from 'node:stream';
import {
  AgentConnection,
  ConnectionError,
  type Handler,
  type Message,
  parseMessage,
  type RequestId,
} from '@flybridge/acp';
import type { WireTap } from '../../agents/wire/wire-tap.ts';
import { RecordedAnswers } from './recorded-answers.ts';
import type { RecordedLine } from './recording.ts';

/**
 * A real connection whose other end is a recording. What our client writes goes nowhere. The tap hears the recorded lines of
 * both sides, as they were.
 */
export class RecordedWire {
  readonly connection: AgentConnection;
  readonly answers = new RecordedAnswers();
  readonly #input = new PassThrough();
  /** Our id for each recorded request that we have made too. */
  readonly #ownIds = new Map<RequestId, RequestId>();
  #lastOwnId: RequestId | undefined;
  #feeding: { recorded: string | undefined; done(): void } | undefined;

  constructor(tap: WireTap, handlers: Handler[]) {
    this.connection = new AgentConnection({
      input: this.#input,
      output: new Writable({ write: (_chunk, _encoding, done) => done() }),
      handlers,
      onTraffic: (direction, text) => {
        if (direction === 'out') this.#noteOwn(parseMessage(text));
        else if (this.#feeding?.recorded) tap.message(0, 'in', this.#feeding.recorded);
      },
      throttle: () => void this.#feeding?.done(),
    });
    this.connection.closed.addEventListener('abort', () => this.#feeding?.done());
  }

  /** `send` makes our client's request, which is then given the reply that the recorded one got. */
  standIn(recordedId: RequestId, send: () => void): void {
    this.#lastOwnId = undefined;
    send();
    if (this.#lastOwnId !== undefined) this.#ownIds.set(recordedId, this.#lastOwnId);
  }

  /** Answers a request that the trace lacks. */
  makeUp(send: () => void, result: object): Promise<void> {
    send();
    return this.#write(JSON.stringify({ jsonrpc: '2.0', id: this.#lastOwnId, result }));
  }

  /** Resolves when the agent's message has been handled. */
  feed(line: RecordedLine, message: Message): Promise<void> {
    let text = line.text;
    if (message.kind === 'request') this.answers.asked(message.id, line);
    if (message.kind === 'reply') {
      // Our own ids are numbers, so no request of ours takes a reply that was not meant for it.
      const id = this.#ownIds.get(message.id) ?? `recorded ${message.id}`;
      this.#ownIds.delete(message.id);
      text = JSON.stringify({ ...JSON.parse(text), id });
    }
    return this.#write(text, line.text);
  }

  close(): void {
    this.connection.close(new ConnectionError('The recorded process has ended'));
    this.#input.end();
  }

  #write(text: string, recorded?: string): Promise<void> {
    if (this.connection.closed.aborted) return Promise.resolve();
    return new Promise((done) => {
      this.#feeding = { recorded, done };
      // A message that the trace has as a string may be spread over several lines.
      this.#input.write(`${text.replaceAll('\n', ' ')}\n`);
    });
  }

  #noteOwn(message: Message | undefined): void {
    if (message?.kind === 'request') this.#lastOwnId = message.id;
    if (message?.kind === 'reply') this.answers.end(message.id, false);
  }
}
