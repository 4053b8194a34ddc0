import { Agent } from 'node:http';
import { Duplex } from 'node:stream';
import type { Core, CoreConnection } from '@flybridge/protocol';

/** As many as a browser opens to one host. */
const MAX_IDLE_CONNECTIONS = 6;

/** HTTP connections to one port of a session's. Each is a tunnel through the core, which decides whether it may be made. */
export class TunnelAgent extends Agent {
  readonly #core: Core;
  readonly #target: { sessionId: string; port: number };

  constructor(core: Core, target: { sessionId: string; port: number }) {
    super({ keepAlive: true, maxFreeSockets: MAX_IDLE_CONNECTIONS });
    this.#core = core;
    this.#target = target;
  }

  override createConnection(_: unknown, done?: (error: Error | null, stream: Duplex) => void): undefined {
    const connection = this.#core.connect({}, () => {});
    const stream = new TunnelStream(connection);
    connection.call('tunnel.open', this.#target).then(
      () => done?.(null, stream),
      (error: Error) => done?.(error, stream.destroy()),
    );
  }

  /** The defaults set options of a real socket. */
  override keepSocketAlive(): boolean {
    return true;
  }

  override reuseSocket(): void {}
}

class TunnelStream extends Duplex {
  readonly #connection: CoreConnection;

  constructor(connection: CoreConnection) {
    super({ allowHalfOpen: false });
    this.#connection = connection;
    // A request hears of an error by itself, and an idle connection just goes.
    this.on('error', () => {});
  }

  override _read(): void {
    this.#connection.call('tunnel.read', {}).then(
      (bytes) => this.push(bytes),
      (error: Error) => this.destroy(error),
    );
  }

  override _write(bytes: Buffer<ArrayBuffer>, _: string, done: (error?: Error) => void): void {
    // An app may answer and close before it has read all. Its answer, or the error, comes by reading.
    const next = (): void => done();
    this.#connection.call('tunnel.write', { bytes }).then(next, next);
  }

  override _final(done: () => void): void {
    done();
    this.destroy();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#connection.close();
    done(error);
  }
}
