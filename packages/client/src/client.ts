import { type CommandPolicies, type DraftSpec, type RaceSpec, racerId } from '@flybridge/protocol';
import { newId } from './ids.ts';
import { LiveSession, type Pacer, type SessionSurroundings } from './live-session.ts';
import { Observable } from './observable.ts';
import { Outbox } from './outbox.ts';
import type { PromptDraft } from './outbox-entries.ts';
import { SessionList } from './session-list.ts';
import { BridgeSocket } from './socket.ts';
import { type ClientStorage, memoryStorage } from './storage.ts';
import type { Transport } from './transport.ts';

export interface ClientOptions {
  transport: Transport;
  /** `COMMAND_POLICIES` of the method table. It is passed in so that a page's bundle need not hold the table's validators. */
  policies: CommandPolicies;
  storage?: ClientStorage;
  /** Decides how often a live session publishes its state. By default that is once for each burst of changes. */
  pacer?(publish: () => void): Pacer;
  /** It was opened by a read-only link, so it has no session list. */
  isViewer?: boolean;
}

/** A connection to one bridge, and what is kept current over it. */
export class Client {
  readonly socket: BridgeSocket;
  readonly outbox: Outbox;
  readonly sessions: SessionList;
  /** Why the bridge can't store anything at present. */
  readonly storageProblem = new Observable<string | null>(null);
  readonly #surroundings: SessionSurroundings;
  /** How far the bridge's clock is ahead of this device's. */
  #skewMs = 0;

  constructor({ transport, policies, storage = memoryStorage(), pacer = microtaskPacer, isViewer }: ClientOptions) {
    const socket = new BridgeSocket(transport, policies);
    const sessions = new SessionList(socket);
    const outbox = new Outbox({
      socket,
      policies,
      storage,
      signIn: () => transport.signIn(),
      isListed: (id) => sessions.has(id),
    });
    this.socket = socket;
    this.sessions = sessions;
    this.outbox = outbox;
    this.#surroundings = { socket, outbox, sessions, storage, pacer, followers: new Set() };
    if (!isViewer) sessions.follow();
    socket.listen((event) => {
      if (event.type === 'heartbeat') this.#skewMs = event.now - Date.now();
      if (event.type === 'storage') this.storageProblem.set(event.problem);
    });
  }

  /** Connects, and sends what earlier clients left in the outbox. */
  start(): void {
    this.outbox.open();
    this.socket.reconnect();
  }

  /** With a `draft`, a session that does not exist is made by its first prompt. */
  session(id: string, draft?: DraftSpec): LiveSession {
    return new LiveSession(this.#surroundings, id, draft);
  }

  /** Gives one prompt to all racers. `session(racerId(…))` follows each. */
  startRace(race: RaceSpec, { text, uploads, task }: PromptDraft, mentions: string[] = []): void {
    const sessionId = racerId(race.raceId, 0);
    void this.outbox.deliver({ id: newId(), sessionId, text, uploads, task, mentions, draft: undefined, race });
  }

  /** The time by the bridge's clock, to compare with the times that the bridge gives. */
  readonly now = (): number => Date.now() + this.#skewMs;
}

function microtaskPacer(publish: () => void): Pacer {
  let isRequested = false;
  return {
    request() {
      if (isRequested) return;
      isRequested = true;
      queueMicrotask(() => {
        isRequested = false;
        publish();
      });
    },
  };
}
