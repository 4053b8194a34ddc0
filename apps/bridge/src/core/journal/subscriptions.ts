import { type BridgeMessage, Refusal } from '@flybridge/protocol';

/** Many times the sessions, terminals and logs that fit on a screen. */
const MAX_FEEDS = 512;

export interface Feed {
  /** The page has dealt with all up to this sequence number or byte. */
  acknowledge(position: number): void;
}

export interface Subscription {
  /** Aborts when the feed ends. */
  readonly signal: AbortSignal;
  feed?: Feed;
}

/**
 * A session's changes and its wire log go by its id, and a terminal or a shell by a number that the page has chosen.
 * A connection has one search in files, one download and one tunnel at a time, and may `use` a temporary bridge.
 */
export type FeedKey = `${'session' | 'log'} ${string}` | `stream ${number}` | 'search' | 'download' | 'tunnel' | 'use';

/** The feeds of one connection. */
export class Subscriptions {
  readonly send: (message: string | Uint8Array) => void;
  readonly #all = new Map<FeedKey, Subscription & { owner: AbortController }>();

  constructor(send: (message: string | Uint8Array) => void) {
    this.send = send;
  }

  tell(message: BridgeMessage): void {
    this.send(JSON.stringify(message));
  }

  /** Makes a subscription in the place of any other with this key. */
  open(key: FeedKey): Subscription {
    this.end(key);
    return this.#add(key);
  }

  /** As `open`, for a feed that takes time to begin. A failure counts only if the feed is still wanted. */
  async start(key: FeedKey, begin: (subscription: Subscription) => Promise<void>): Promise<void> {
    const earlier = this.#all.get(key);
    const subscription = this.#add(key);
    const begun = begin(subscription);
    // Only now, with the session held again, or a draft would be discarded in between.
    earlier?.owner.abort();
    try {
      await begun;
    } catch (error) {
      if (subscription.signal.aborted) return;
      this.end(key);
      throw error;
    }
  }

  feed(key: FeedKey): Feed | undefined {
    return this.#all.get(key)?.feed;
  }

  end(key: FeedKey): void {
    this.#all.get(key)?.owner.abort();
    this.#all.delete(key);
  }

  close(): void {
    for (const { owner } of this.#all.values()) owner.abort();
  }

  #add(key: FeedKey): Subscription {
    if (!this.#all.has(key) && this.#all.size >= MAX_FEEDS)
      throw new Refusal('invalid', `A page can follow at most ${MAX_FEEDS} sessions, terminals and logs at once.`);
    const owner = new AbortController();
    const subscription = { owner, signal: owner.signal };
    this.#all.set(key, subscription);
    return subscription;
  }
}
