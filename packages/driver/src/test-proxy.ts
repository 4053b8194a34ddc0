import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A TCP proxy on loopback, for cutting the link between a page and its bridge. */
export class TestProxy {
  /** The bridge's port. */
  target = 0;
  readonly #sockets = new Set<Socket>();
  #state: 'open' | 'swallowing' | 'cut' = 'open';
  readonly #server = createServer((page) => {
    if (this.#state === 'cut') {
      page.destroy();
      return;
    }
    const bridge = connect(this.target, '127.0.0.1');
    this.#forward(page, bridge);
    this.#forward(bridge, page);
  });

  /** Resolves with its own port. */
  async listen(): Promise<number> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    return (this.#server.address() as AddressInfo).port;
  }

  /** A sign-in link that leads through this proxy, once it listens. */
  linkTo(link: string): string {
    const url = new URL(link);
    this.target = Number(url.port);
    url.port = String((this.#server.address() as AddressInfo).port);
    return url.href;
  }

  /** Keeps connections open and drops their bytes, as a dead network does. */
  swallow(): void {
    this.#state = 'swallowing';
  }

  /** Ends all connections, and refuses new ones. */
  cut(): void {
    this.#state = 'cut';
    for (const socket of this.#sockets) socket.destroy();
  }

  /** Keeps connections open and their bytes waiting, as a reader does that has stopped reading. */
  stall(): void {
    for (const socket of this.#sockets) socket.pause();
  }

  restore(): void {
    this.#state = 'open';
    for (const socket of this.#sockets) socket.resume();
  }

  close(): void {
    this.cut();
    this.#server.close();
  }

  #forward(from: Socket, to: Socket): void {
    this.#sockets.add(from);
    from.on('data', (bytes) => this.#state === 'open' && to.write(bytes));
    from.on('error', () => {});
    from.on('close', () => {
      this.#sockets.delete(from);
      to.end();
    });
  }
}
