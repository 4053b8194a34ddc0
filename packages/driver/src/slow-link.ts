import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

const PACKET_BYTES = 1_400;

/**
 * A slow network between a page and its bridge. All connections share one queue in each direction, which never drops anything,
 * as in a mobile network's deep buffers. A new connection takes a round trip.
 */
export class SlowLink {
  /** Towards the page. */
  received = 0;
  readonly #msPerByte: number;
  readonly #roundTripMs: number;
  /** When each direction's queue will be empty. */
  readonly #freeAt = { up: 0, down: 0 };
  readonly #sockets = new Set<Socket>();
  #target = 0;
  readonly #server = createServer({ noDelay: true }, (page) => {
    const bridge = connect({ port: this.#target, host: '127.0.0.1', noDelay: true });
    this.#forward(page, bridge, 'up', performance.now() + this.#roundTripMs);
    this.#forward(bridge, page, 'down', 0);
  });

  constructor({ bitsPerSecond = 1e6, roundTripMs = 200 } = {}) {
    this.#msPerByte = 8_000 / bitsPerSecond;
    this.#roundTripMs = roundTripMs;
  }

  /** The same link, through this network. */
  async linkTo(link: string): Promise<string> {
    const url = new URL(link);
    this.#target = Number(url.port);
    if (!this.#server.listening) await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    url.port = String((this.#server.address() as AddressInfo).port);
    return url.href;
  }

  close(): void {
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
  }

  #forward(from: Socket, to: Socket, direction: 'up' | 'down', opensAt: number): void {
    let delivered = Promise.resolve();
    const later = (bytes: number, deliver: () => void): void => {
      this.#freeAt[direction] = Math.max(this.#freeAt[direction], performance.now()) + bytes * this.#msPerByte;
      const at = Math.max(this.#freeAt[direction], opensAt) + this.#roundTripMs / 2;
      delivered = delivered.then(async () => {
        if (at > performance.now()) await new Promise((resolve) => setTimeout(resolve, at - performance.now()).unref());
        deliver();
      });
    };
    this.#sockets.add(from);
    from.on('error', () => {}).on('close', () => later(0, () => to.end()));
    from.on('data', (chunk) => {
      for (let at = 0; at < chunk.length; at += PACKET_BYTES) {
        const packet = chunk.subarray(at, at + PACKET_BYTES);
        later(packet.length, () => {
          if (direction === 'down') this.received += packet.length;
          to.write(packet);
        });
      }
    });
  }
}
