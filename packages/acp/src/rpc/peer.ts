import type { Readable, Writable } from 'node:stream';
import { drained } from './drain.ts';
import { ConnectionError, ErrorCode, ProtocolError } from './errors.ts';
import { END_BYTES, type Frame, Framer, MAX_LINE_BYTES } from './framer.ts';
import { type Handler, HandlerChain, type IncomingRequest } from './handler-chain.ts';
import { identifyLine, isRecord, type Message, parseMessage, type RequestId } from './message.ts';
import { MAX_JSON_DEPTH, nestsTooDeeply } from './nesting.ts';

/** Something arrived that could not be used. None of these ends the connection. */
export type Diagnostic =
  | { type: 'noise'; text: string }
  /** It was past a limit. `problem` says which, as a clause. */
  | { type: 'refused'; problem: string; head: string }
  | { type: 'dropped'; method: string; cause?: unknown };

export interface PeerOptions {
  input: Readable;
  output: Writable;
  handlers?: readonly Handler[];
  fallback?: Handler;
  maxLineBytes?: number;
  onDiagnostic?(diagnostic: Diagnostic): void;
  /** Sees every message as it was on the wire, in order. */
  onTraffic?(direction: 'in' | 'out', line: string): void;
  /** Called after each stretch of input. While the promise that it returns is pending, no more is read. */
  throttle?(bytes: number): Promise<void> | undefined;
}

/** Several of the largest replies. A peer with this much unread has stopped reading. */
const MAX_UNSENT_BYTES = 256 * 1024 * 1024;
/** Many times the commands and questions that a session can have open. */
const MAX_UNANSWERED_REQUESTS = 1_024;
export const CANCEL_REQUEST = '$/cancel_request';

interface Pending {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/**
 * One end of a JSON-RPC connection over newline-delimited JSON.
 *
 * Messages are handled strictly in the order of their arrival. After a reply the peer lets the event loop turn, so
 * the code that awaited it runs before the next message is handled.
 */
export class Peer {
  readonly chain: HandlerChain;
  readonly #options: PeerOptions;
  readonly #closed = new AbortController();
  readonly #pending = new Map<RequestId, Pending>();
  readonly #unanswered = new Map<RequestId, AbortController>();
  #nextId = 0;

  constructor(options: PeerOptions) {
    this.#options = options;
    this.chain = new HandlerChain({
      handlers: options.handlers,
      fallback: options.fallback,
      onDropped: ({ method }, cause) => options.onDiagnostic?.({ type: 'dropped', method, cause }),
    });
    // A failed write isn't the end yet: what the other side wrote before it went is still to be read.
    options.output.on('error', () => {});
    this.#read().then(
      () => this.close(new ConnectionError('The connection was closed')),
      (cause: unknown) => this.close(new ConnectionError('The connection broke', { cause })),
    );
  }

  /** Aborts, with a ConnectionError as its reason, when the connection ends. */
  get closed(): AbortSignal {
    return this.#closed.signal;
  }

  /** Aborting `signal` asks the other side to give up; the request still ends with its reply. */
  request(method: string, params: unknown, signal?: AbortSignal): Promise<unknown> {
    if (this.closed.aborted) return Promise.reject(this.closed.reason);
    const id = this.#nextId++;
    const withdraw = () => this.notify(CANCEL_REQUEST, { requestId: id });
    signal?.addEventListener('abort', withdraw, { once: true });
    const reply = new Promise((resolve, reject) => {
      this.#pending.set(id, { resolve, reject });
      this.#send({ id, method, params });
    });
    if (signal?.aborted) withdraw();
    return signal ? reply.finally(() => signal.removeEventListener('abort', withdraw)) : reply;
  }

  notify(method: string, params: unknown): void {
    this.#send({ method, params });
  }

  /** Pending while the other side has yet to read what was sent. Wait for it before a large reply. */
  drained(): Promise<void> | undefined {
    return drained(this.#options.output);
  }

  close(reason: ConnectionError): void {
    if (this.closed.aborted) return;
    this.#closed.abort(reason);
    for (const { reject } of this.#pending.values()) reject(reason);
    for (const request of this.#unanswered.values()) request.abort(reason);
    this.#pending.clear();
    this.#unanswered.clear();
  }

  async #read(): Promise<void> {
    const framer = new Framer(this.#options.maxLineBytes);
    for await (const chunk of this.#options.input as AsyncIterable<Buffer>) {
      // Once closed, input is still drained, so that the other side isn't blocked on its way out.
      if (this.closed.aborted) continue;
      await this.#receiveAll(framer.push(chunk));
      await this.#options.throttle?.(chunk.length);
    }
    await this.#receiveAll(framer.end());
  }

  async #receiveAll(frames: Frame[]): Promise<void> {
    for (const frame of frames) {
      if (this.closed.aborted) return;
      const message = frame.type === 'line' ? this.#parse(frame.text) : this.#refuse(this.#tooLong(frame.bytes), frame);
      if (message) this.#receive(message);
      if (message?.kind === 'reply') await new Promise(setImmediate);
    }
  }

  #parse(line: string): Message | undefined {
    if (nestsTooDeeply(line)) {
      const ends = { head: line.slice(0, END_BYTES), tail: line.slice(-END_BYTES) };
      return this.#refuse(`is nested more than ${MAX_JSON_DEPTH} levels deep`, ends);
    }
    const message = parseMessage(line);
    if (message) this.#options.onTraffic?.('in', line);
    else if (line.trim()) this.#options.onDiagnostic?.({ type: 'noise', text: line });
    return message;
  }

  #tooLong(bytes: number): string {
    const mebibytes = (count: number): number => Math.ceil(count / 1024 / 1024);
    return `has ${mebibytes(bytes)} MiB, where the limit is ${mebibytes(this.#options.maxLineBytes ?? MAX_LINE_BYTES)} MiB`;
  }

  /** Whoever waits on a line that is not read gets an error in its place. */
  #refuse(problem: string, { head, tail }: { head: string; tail: string }): Message | undefined {
    this.#options.onDiagnostic?.({ type: 'refused', problem, head });
    const waiting = identifyLine(head, tail);
    if (!waiting) return undefined;
    const error = new ProtocolError(ErrorCode.invalidRequest, `A message was not read, because it ${problem}`);
    if (waiting.kind === 'reply') return { kind: 'reply', id: waiting.id, result: undefined, error };
    this.#sendError(waiting.id, error);
    return undefined;
  }

  #receive(message: Message): void {
    switch (message.kind) {
      case 'request':
        if (this.#unanswered.size < MAX_UNANSWERED_REQUESTS) this.chain.dispatch(this.#open(message));
        else
          this.#sendError(
            message.id,
            new ProtocolError(ErrorCode.internal, `More than ${MAX_UNANSWERED_REQUESTS} requests are open`),
          );
        return;
      case 'notification':
        if (message.method !== CANCEL_REQUEST) this.chain.dispatch(message);
        else if (isRecord(message.params)) this.#withdraw(message.params.requestId as RequestId);
        return;
      case 'reply': {
        const pending = this.#pending.get(message.id);
        this.#pending.delete(message.id);
        if (message.error) pending?.reject(message.error);
        else pending?.resolve(message.result);
        return;
      }
    }
  }

  #withdraw(id: RequestId): void {
    this.#unanswered.get(id)?.abort(new ProtocolError(ErrorCode.cancelled, 'Request cancelled'));
  }

  #open(request: Message & { kind: 'request' }): IncomingRequest {
    const { id } = request;
    const withdrawn = new AbortController();
    this.#unanswered.set(id, withdrawn);
    let answered = false;
    const answer = (send: () => void) => {
      if (answered) return;
      answered = true;
      this.#unanswered.delete(id);
      send();
    };
    return {
      ...request,
      signal: withdrawn.signal,
      respond: (result) => answer(() => this.#send({ id, result: result ?? null })),
      fail: (error) => answer(() => this.#sendError(id, ProtocolError.from(error))),
    };
  }

  #sendError(id: RequestId, { code, message, data }: ProtocolError): void {
    this.#send({ id, error: { code, message, data } });
  }

  #send(fields: object): void {
    const { output, onTraffic } = this.#options;
    if (this.closed.aborted || !output.writable) return;
    const line = JSON.stringify({ jsonrpc: '2.0', ...fields });
    onTraffic?.('out', line);
    // Valid JSON either way, but some readers break lines at these two characters.
    output.write(`${line.replace(/[\u2028\u2029]/g, (c) => `\\u${c.charCodeAt(0).toString(16)}`)}\n`);
    if (output.writableLength > MAX_UNSENT_BYTES) this.close(new ConnectionError('The other side stopped reading'));
  }
}
