import { ErrorCode, ProtocolError } from '../rpc/errors.ts';
import type { Incoming } from '../rpc/handler-chain.ts';
import { OrderedQueue } from '../rpc/ordered-queue.ts';
import { CANCEL_REQUEST } from '../rpc/peer.ts';
import type { Sender } from '../rpc/relay.ts';
import { SPELLINGS, type Spelling, spellingOf, unwrap, wrapping } from './envelope.ts';

/** The official SDK calls any request before `initialize` invalid. */
const UNKNOWN_METHOD: number[] = [ErrorCode.methodNotFound, ErrorCode.invalidRequest];

/** The conductor's end of one proxy's connection. It finds out how that proxy spells the proxy methods. */
export class ProxyLink {
  /** Delivers as from the proxy's predecessor. */
  readonly fromPredecessor: Sender;
  readonly fromSuccessor: Sender;
  readonly #name: string;
  readonly #peer: Sender;
  /** Held while an `initialize` may have to be sent again, which nothing must overtake. */
  readonly #outbox = new OrderedQueue();
  #spelling: Spelling = SPELLINGS[0];
  #onAccepted = (): void => {};

  constructor(name: string, peer: Sender) {
    this.#name = name;
    this.#peer = peer;
    this.fromSuccessor = wrapping(peer, () => this.#spelling);
    this.fromPredecessor = {
      notify: (method, params) => this.#outbox.run(() => peer.notify(method, params)),
      request: (method, params, signal) =>
        new Promise((resolve) =>
          this.#outbox.run(() => {
            if (method !== 'initialize') return resolve(peer.request(method, params, signal));
            return new Promise<void>((accepted) => {
              resolve(this.#initialize(params, signal, accepted).finally(accepted));
            });
          }),
        ),
    };
  }

  /** The message inside, if the proxy has sent this one to its successor. */
  forSuccessor(message: Incoming): Incoming | undefined {
    const spelling = spellingOf(message.method, 'successor');
    if (!spelling) return undefined;
    const inner = unwrap(message);
    // A proxy passes on what it doesn't know, which may be the other spelling. It then passes this refusal back.
    if (spellingOf(inner.method, 'initialize'))
      throw new ProtocolError(ErrorCode.methodNotFound, `Method not found: ${inner.method}`);
    if (inner.method === CANCEL_REQUEST)
      throw new Error(`“${this.#name}” passed on a ${CANCEL_REQUEST}, whose id means another request on the next hop`);
    this.#spelling = spelling;
    this.#onAccepted();
    return inner;
  }

  async #initialize(params: unknown, signal: AbortSignal | undefined, release: () => void): Promise<unknown> {
    let accepted = false;
    this.#onAccepted = () => {
      accepted = true;
      release();
    };
    for (const spelling of SPELLINGS) {
      this.#spelling = spelling;
      try {
        return await this.#peer.request(`${spelling}/initialize`, params, signal);
      } catch (error) {
        // Once it has turned to its successor, an error is from further down.
        if (accepted || !(error instanceof ProtocolError)) throw error;
        if (!UNKNOWN_METHOD.includes(error.code))
          throw new ProtocolError(error.code, `the proxy “${this.#name}” refused: ${error.message}`, error.data);
      }
    }
    throw new ProtocolError(
      ErrorCode.internal,
      `“${this.#name}” is not an ACP proxy: it knows neither proxy/initialize nor _proxy/initialize`,
    );
  }
}
