import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Incoming } from './handler-chain.ts';
import type { OrderedQueue } from './ordered-queue.ts';

/** Somewhere that messages can be sent. A `Peer` is one. */
export interface Sender {
  request(method: string, params: unknown, signal?: AbortSignal): Promise<unknown>;
  notify(method: string, params: unknown): void;
}

/**
 * Passes a message on as a new one, so a request and its `$/cancel_request` get the next hop's id. The reply takes its
 * place in the queue `back`.
 */
export function relay(message: Incoming, to: Sender, back: Pick<OrderedQueue, 'run'>): void {
  if (message.kind === 'notification') {
    to.notify(message.method, message.params);
    return;
  }
  // The loop turns after a reply, so that the code that awaits it runs before the next message is handled.
  const answer = (send: () => void): void =>
    back.run(() => {
      send();
      return nextTurn();
    });
  to.request(message.method, message.params, message.signal).then(
    (result) => answer(() => message.respond(result)),
    (error: unknown) => answer(() => message.fail(error)),
  );
}

/** For a message that has just arrived: its cancellation will take its own place in the queue. */
export function cancelledInOrder(message: Incoming, queue: Pick<OrderedQueue, 'run'>): Incoming {
  if (message.kind === 'notification') return message;
  const withdrawn = new AbortController();
  message.signal.addEventListener('abort', () => queue.run(() => withdrawn.abort(message.signal.reason)));
  return { ...message, signal: withdrawn.signal };
}

/** Turns what is sent into incoming messages, as if they had come over a wire. */
export function senderInto(dispatch: (message: Incoming) => void): Sender {
  return {
    request: (method, params, signal = new AbortController().signal) =>
      new Promise((respond, fail) => dispatch({ kind: 'request', id: '', method, params, signal, respond, fail })),
    notify: (method, params) => dispatch({ kind: 'notification', method, params }),
  };
}
