import { EventEmitter } from 'node:events';
import {
  type BridgeMessage,
  type Core,
  type CoreConnection,
  type SessionListChange,
  SessionListCopy,
} from '@flybridge/protocol';

/** The server's own connection to the core, with what it learns from the feeds: the sessions, and whether the store works. */
export class CoreWatch extends EventEmitter<{ sessions: [SessionListChange] }> {
  readonly sessions = new SessionListCopy();
  readonly connection: CoreConnection;
  storageProblem: string | null = null;

  constructor(core: Core) {
    super();
    this.connection = core.connect({}, (message) => typeof message === 'string' && this.#receive(JSON.parse(message)));
  }

  async load(): Promise<void> {
    await this.sessions.load((cursor) => this.connection.call('sessions.list', { cursor }));
  }

  #receive(message: BridgeMessage): void {
    if (message.type === 'storage') this.storageProblem = message.problem;
    if (message.type !== 'sessions') return;
    this.sessions.apply(message);
    this.emit('sessions', message);
  }
}
