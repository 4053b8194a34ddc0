import { SessionListCopy, type SessionSummary } from '@flybridge/protocol';
import { Observable } from './observable.ts';
import type { BridgeSocket } from './socket.ts';

/** The bridge's sessions, kept current over the socket. */
export class SessionList {
  /** The most recently active first. Undefined until the whole list has been read, so that an absent session is gone. */
  readonly all = new Observable<SessionSummary[] | undefined>(undefined);
  readonly #copy = new SessionListCopy();
  readonly #socket: BridgeSocket;

  constructor(socket: BridgeSocket) {
    this.#socket = socket;
  }

  follow(): void {
    this.#socket.listen((event) => {
      if (event.type === 'open') void this.#load();
      if (event.type !== 'sessions') return;
      this.#copy.apply(event);
      if (this.all.value) this.all.set(this.#copy.all());
    });
  }

  get(id: string): SessionSummary | undefined {
    return this.#copy.get(id);
  }

  has(id: string): boolean {
    return this.#copy.get(id) !== undefined;
  }

  async #load(): Promise<void> {
    const isWhole = await this.#copy.load((cursor) => this.#socket.request('sessions.list', { cursor }));
    if (isWhole) this.all.set(this.#copy.all());
  }
}
