import { Agent, type ClientRequest } from 'node:http';
import { Duplex } from 'node:stream';
import type { Core, CoreConnection } from '@flybridge/protocol';

/** Over HTTP/2 a browser asks for hundreds of modules at once. They wait for one of these. */
const POOL = { keepAlive: true, maxSockets: 32, maxFreeSockets: 6 };

interface AppPort {
  sessionId: string;
  port: number;
}

/** HTTP connections to one port of a session's. Each is a tunnel through the core, which decides whether it may be made. */
export class TunnelAgent extends Agent {
  readonly #core: Core;
  readonly #target: AppPort;

  constructor(core: Core, target: AppPort, { pooled }: { pooled: boolean }) {
    super(pooled ? POOL : {});
    this.#core = core;
    this.#target = target;
  }

  override createConnection(): Duplex {
    return new TunnelStream(
      this.#core.connect({}, () => {}),
      this.#target,
    );
  }

  /** The defaults set options of a real socket. */
  override keepSocketAlive(): boolean {
    return true;
  }

  override reuseSocket(_: Duplex, request: ClientRequest): void {
    // By this a failed request is known to be worth repeating.
    request.reusedSocket = true;
  }
}

class TunnelStream extends Duplex {
  readonly #connection: CoreConnection;
  readonly #target: AppPort;

  constructor(connection: CoreConnection, target: AppPort) {
    super({ allowHalfOpen: false });
    this.#connection = connection;
    this.#target = target;
    // A request hears of an error by itself, and an idle connection just goes.
    this.on('error', () => {});
  }

  /** Reads and writes wait for it. */
  override _construct(done: (error?: Error) => void): void {
    this.#connection.call('tunnel.open', this.#target).then(() => done(), done);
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
