import type { Actor, BridgeMessage, Core, CoreConnection, Method, Result } from '@flybridge/protocol';
import { CORE_METHODS, Dispatcher } from '@flybridge/protocol/methods';
import { newId } from '../platform/ids.ts';
import type { Caller } from './journal/handlers.ts';
import { Subscriptions } from './journal/subscriptions.ts';
import { coreMethods } from './methods.ts';
import { type CoreOptions, closeRooms, openRooms, type Rooms } from './rooms.ts';

/** The core of this machine: its rooms, behind the table of methods and its feeds. */
export class LocalCore implements Core {
  readonly #rooms: Rooms;
  readonly #closing: AbortController;
  readonly #dispatcher: Dispatcher<typeof CORE_METHODS, Caller>;
  readonly #connections = new Set<Subscriptions>();

  private constructor(rooms: Rooms, closing: AbortController, startFolder: string) {
    this.#rooms = rooms;
    this.#closing = closing;
    this.#dispatcher = new Dispatcher(CORE_METHODS, coreMethods(rooms, startFolder), (stale) =>
      this.#broadcast({ type: 'stale', ...stale }),
    );

    // What a command makes stale is in the table. These change without one.
    const stale =
      (...methods: Method[]) =>
      (): void => {
        for (const method of methods) this.#broadcast({ type: 'stale', method });
      };
    const { config, installed, shells, sessions, schedules, lifetime } = rooms;
    config.on('change', stale('settings.get', 'agents.list', 'run.list'));
    installed.on('progress', stale('registry.installations'));
    installed.on('change', stale('agents.list', 'registry.installations'));
    shells.on('change', stale('shell.list'));
    schedules.on('change', stale('schedules.list'));
    lifetime.on('change', stale('bridge.status'));
    sessions.on('usage', stale('usage.report'));
    sessions.list.on('change', (change) => this.#broadcast({ type: 'sessions', ...change }));
    sessions.on('problem', (problem) => this.#broadcast({ type: 'storage', problem }));
  }

  static async start(options: CoreOptions): Promise<LocalCore> {
    const closing = new AbortController();
    return new LocalCore(await openRooms(options, closing.signal), closing, options.folder);
  }

  /** Lets the prompts that waited for a restart go on, and starts the schedules. */
  begin(): Promise<void> {
    return this.#rooms.lifetime.begin();
  }

  connect(actor: Actor, send: (message: string | Uint8Array) => void): CoreConnection {
    const subscriptions = new Subscriptions(send);
    this.#connections.add(subscriptions);
    subscriptions.tell({ type: 'storage', problem: this.#rooms.sessions.problem });
    return {
      call: (method, params, id = newId()) =>
        this.#dispatcher.call(method, params, { id, actor, subscriptions }) as Promise<Result<typeof method>>,
      acknowledge(message) {
        if (message.type === 'applied') subscriptions.feed(`session ${message.sessionId}`)?.acknowledge(message.seq);
        else subscriptions.feed(`stream ${message.stream}`)?.acknowledge(message.offset);
      },
      close: () => {
        this.#connections.delete(subscriptions);
        subscriptions.close();
      },
    };
  }

  /** The store stays open, for whoever opened it to close. */
  async close(): Promise<void> {
    this.#closing.abort();
    await closeRooms(this.#rooms);
  }

  #broadcast(message: BridgeMessage): void {
    const encoded = JSON.stringify(message);
    for (const { send } of this.#connections) send(encoded);
  }
}
