import type { Socket } from 'node:net';
import { Refusal } from '@flybridge/protocol';
import type { Feed } from '../journal/subscriptions.ts';

/** One connection to an app, as calls that carry only data. Neither side is read faster than the other takes it. */
export class Tunnel implements Feed {
  readonly #socket: Socket;
  readonly #chunks: AsyncIterator<Buffer>;

  constructor(socket: Socket, signal: AbortSignal) {
    this.#socket = socket;
    this.#chunks = socket[Symbol.asyncIterator]();
    if (signal.aborted) socket.destroy();
    else signal.addEventListener('abort', () => socket.destroy());
  }

  /** Each read is its own acknowledgement. */
  acknowledge(): void {}

  async read(): Promise<Uint8Array | null> {
    const next = await this.#chunks.next().catch(() => {
      throw cutOff();
    });
    return next.done ? null : next.value;
  }

  write(bytes: Uint8Array): Promise<void> {
    return new Promise((resolve, reject) =>
      this.#socket.write(bytes, (error) => (error ? reject(cutOff()) : resolve())),
    );
  }
}

export function cutOff(): Refusal {
  return new Refusal('conflict', 'The connection to the app has ended.');
}
