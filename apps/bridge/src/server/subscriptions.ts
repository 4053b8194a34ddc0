import { type BridgeMessage, type Params, Refusal } from '@flybridge/protocol';
import type { Bridge } from '../bridge.ts';
import type { Shell, ShellViewer } from '../shells/shell.ts';
import { SessionFeed } from './session-feed.ts';
import { TerminalFeed } from './terminal-feed.ts';

/** Many times the sessions and terminals that fit on a screen. */
const MAX_FEEDS = 256;

interface Subscription<Feed> {
  owner: AbortController;
  feed?: Feed;
}

/** The sessions, terminals and wire logs that one page shows. All but a log keep their session in memory. */
export class Subscriptions {
  readonly #bridge: Bridge;
  readonly #send: (message: string | Uint8Array) => void;
  readonly #sessions = new Map<string, Subscription<SessionFeed>>();
  readonly #terminals = new Map<number, Subscription<TerminalFeed | ShellViewer>>();
  readonly #logs = new Map<string, Subscription<never>>();

  constructor(bridge: Bridge, send: (message: string | Uint8Array) => void) {
    this.#bridge = bridge;
    this.#send = send;
  }

  attachSession(params: Params<'session.attach'>): Promise<null> {
    return this.#subscribe(this.#sessions, params.sessionId, async (subscription, signal) => {
      const journal = await this.#bridge.journalOf(params.sessionId, params.draft, signal);
      subscription.feed = new SessionFeed(journal, this.#send, signal);
      await subscription.feed.start(this.#bridge.store, params);
    });
  }

  attachTerminal(params: Params<'terminal.attach'>): Promise<null> {
    return this.#subscribe(this.#terminals, params.stream, async (subscription, signal) => {
      const journal = await this.#bridge.journalOf(params.sessionId, undefined, signal);
      subscription.feed = new TerminalFeed({ ...params, store: this.#bridge.store, journal, send: this.#send, signal });
    });
  }

  attachShell(shell: Shell, stream: number): Promise<null> {
    return this.#subscribe(this.#terminals, stream, async (subscription, signal) => {
      subscription.feed = shell.attach(stream, this.#send, signal);
    });
  }

  /** For one read of a session's wire log. It takes the place of the read before. */
  attachLog(sessionId: string): { signal: AbortSignal; onStale(): void } {
    this.detachLog(sessionId);
    refuseIfFull(this.#logs);
    const owner = new AbortController();
    this.#logs.set(sessionId, { owner });
    const stale: BridgeMessage = { type: 'stale', method: 'inspector.read' };
    return { signal: owner.signal, onStale: () => this.#send(JSON.stringify(stale)) };
  }

  detachLog(sessionId: string): null {
    return unsubscribe(this.#logs, sessionId);
  }

  shell(stream: number): ShellViewer {
    const feed = this.#terminals.get(stream)?.feed;
    if (!feed || feed instanceof TerminalFeed)
      throw new Refusal('not-found', 'This shell has been closed. Open a new one.');
    return feed;
  }

  detachSession(sessionId: string): null {
    return unsubscribe(this.#sessions, sessionId);
  }

  detachTerminal(stream: number): null {
    return unsubscribe(this.#terminals, stream);
  }

  applied(sessionId: string, seq: number): void {
    this.#sessions.get(sessionId)?.feed?.applied(seq);
  }

  drawn(stream: number, offset: number): void {
    this.#terminals.get(stream)?.feed?.drawn(offset);
  }

  close(): void {
    for (const { owner } of [...this.#sessions.values(), ...this.#terminals.values(), ...this.#logs.values()])
      owner.abort();
  }

  async #subscribe<Key, Feed>(
    all: Map<Key, Subscription<Feed>>,
    key: Key,
    start: (subscription: Subscription<Feed>, signal: AbortSignal) => Promise<void>,
  ): Promise<null> {
    refuseIfFull(all);
    const earlier = all.get(key);
    const subscription = { owner: new AbortController() };
    all.set(key, subscription);
    const started = start(subscription, subscription.owner.signal);
    // Only now, with the session held again, or a draft would be discarded in between.
    earlier?.owner.abort();
    try {
      await started;
    } catch (error) {
      if (subscription.owner.signal.aborted) return null;
      unsubscribe(all, key);
      throw error;
    }
    return null;
  }
}

function refuseIfFull({ size }: ReadonlyMap<unknown, unknown>): void {
  if (size >= MAX_FEEDS) throw new Refusal('invalid', `A page can show at most ${MAX_FEEDS} of these at once.`);
}

function unsubscribe<Key>(all: Map<Key, Subscription<unknown>>, key: Key): null {
  all.get(key)?.owner.abort();
  all.delete(key);
  return null;
}
