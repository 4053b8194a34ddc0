import { type CommandPolicies, type Method, Refusal } from '@flybridge/protocol';
import { Observable } from './observable.ts';
import { OutboxEntries, type StoredCommand, type UnsentPrompt } from './outbox-entries.ts';
import { EXPIRED, hasExpired, isPrompt, isStorable } from './outbox-policy.ts';
import { type BridgeSocket, type Command, WITHDRAWN } from './socket.ts';
import type { ClientStorage } from './storage.ts';

const SIGNED_OUT = new Refusal('forbidden', 'This device was signed out in the meantime.');

/** The bridge has the prompt, or it has left the outbox unsent, or here it is with its refusal. */
type Delivery = 'delivered' | 'withdrawn' | UnsentPrompt;

export interface OutboxOptions {
  socket: BridgeSocket;
  policies: CommandPolicies;
  storage: ClientStorage;
  signIn(): string | undefined;
  isListed(sessionId: string): boolean;
}

/**
 * The prompts and commands that the bridge has not acknowledged. They outlast their client: whichever one connects next with
 * the same storage sends them, in order and under the same ids.
 */
export class Outbox {
  /** The ids of the prompts that can still be taken back. */
  readonly withdrawable = new Observable<string[]>([]);
  /** The commands that waited and will not be sent, or were refused with no screen left to say so. */
  readonly dropped = new Observable<readonly { method: Method; reason: string }[]>([]);
  readonly #options: OutboxOptions;
  readonly #socket: BridgeSocket;
  readonly #entries: OutboxEntries;
  readonly #deliveries = new Map<string, Promise<Delivery>>();
  /** The commands on this client's socket, prompts included. An adopted one was given to another client. */
  readonly #tracked = new Map<string, { signIn: string | undefined; adopted: boolean }>();

  constructor(options: OutboxOptions) {
    this.#options = options;
    this.#socket = options.socket;
    this.#entries = new OutboxEntries(options.storage, options.signIn);
  }

  open(): void {
    this.#entries.splitStoredList();
    this.#socket.unanswered.subscribe(() => this.#trackCommands());
    this.#socket.connection.subscribe(() => this.review());
    // The socket sends what waits right after this event.
    this.#socket.listen((event) => event.type === 'open' && this.#prepareToSend());
    this.review();
  }

  /**
   * Call it when another client has changed the storage. Without a connection, a client takes on all that waits, since it may
   * be the only one left when the bridge is back.
   */
  review(): void {
    this.#reviewPrompts();
    const { state } = this.#socket.connection.value;
    if (state === 'online') return;
    for (const entry of this.#entries.all()) {
      const { id, signIn } = entry;
      if ('method' in entry && !entry.waited && state === 'offline') this.#entries.change(id, { waited: true });
      if (this.#tracked.has(id) || this.#deliveries.has(id) || ('refusal' in entry && entry.refusal)) continue;
      this.#tracked.set(id, { signIn, adopted: true });
      if ('method' in entry) this.#resend(entry);
      else void this.deliver(entry);
    }
    this.#withdrawAnswered();
  }

  /** Whether one of these would be lost with this client. */
  wouldLose(commands: readonly Command[]): boolean {
    return !commands.every((command) => this.#isStorable(command));
  }

  prompts(): UnsentPrompt[] {
    return this.#entries.all().flatMap((entry) => ('method' in entry ? [] : entry));
  }

  forget(id: string): void {
    this.#entries.remove(id);
    this.#reviewPrompts();
  }

  /** Takes a prompt out of the outbox if it has never been sent, and tells whether it did. */
  withdraw(id: string): boolean {
    this.#reviewPrompts();
    const possible = this.withdrawable.value.includes(id);
    if (possible) this.forget(id);
    return possible;
  }

  deliver(prompt: UnsentPrompt): Promise<Delivery> {
    const { id } = prompt;
    const delivery = this.#deliveries.get(id) ?? this.#send(prompt).finally(() => this.#deliveries.delete(id));
    this.#deliveries.set(id, delivery);
    return delivery;
  }

  async #send(prompt: UnsentPrompt): Promise<Delivery> {
    const { id, sessionId, text, uploads, task, mentions, draft, race, queued, steer } = prompt;
    const online = this.#socket.connection.value.state === 'online';
    this.#entries.add({ ...prompt, neverSent: !online });
    if (online) this.#entries.change(id, { neverSent: undefined });
    this.#reviewPrompts();
    try {
      await (race
        ? this.#socket.request('race.start', { race, text, uploads, task, mentions }, id)
        : this.#socket.request(
            'session.prompt',
            { sessionId, text, uploads, task, mentions, draft, queued, steer },
            id,
          ));
      this.forget(id);
      return 'delivered';
    } catch (error) {
      if (error === WITHDRAWN) return 'withdrawn';
      const orphaned = this.#hasNoSession(prompt, error);
      const refusal = { refusal: (error as Error).message, orphaned, neverSent: undefined };
      this.#entries.change(id, refusal);
      this.#reviewPrompts();
      return { ...prompt, ...refusal };
    }
  }

  #hasNoSession({ sessionId, draft, race }: UnsentPrompt, error: unknown): boolean {
    if (error instanceof Refusal && error.code === 'not-found') return true;
    // A worktree that can't be made leaves no session either.
    const wasNeverMade = Boolean(race ?? draft?.worktree) || (draft !== undefined && error === SIGNED_OUT);
    return wasNeverMade && !this.#options.isListed(sessionId);
  }

  /** Stores each new command, and removes each that has been answered. A prompt stays until `#send` knows its fate. */
  #trackCommands(): void {
    const commands = this.#socket.unanswered.value;
    for (const id of this.#tracked.keys()) {
      if (commands.some((command) => command.id === id)) continue;
      this.#tracked.delete(id);
      if (!this.#deliveries.has(id)) this.#entries.remove(id);
    }
    for (const command of commands) {
      if (this.#tracked.has(command.id)) continue;
      this.#tracked.set(command.id, { signIn: this.#options.signIn(), adopted: false });
      const waited = this.#socket.connection.value.state !== 'online';
      if (!isPrompt(command) && this.#isStorable(command))
        this.#entries.add({ ...command, givenAt: Date.now(), waited });
    }
  }

  #isStorable(command: Command): boolean {
    return isStorable(command, this.#options.policies[command.method]);
  }

  /** Clients share the outbox, so another may have sent a prompt that waits here, or taken it back. */
  #reviewPrompts(): void {
    const prompts = this.prompts();
    for (const id of this.withdrawable.value)
      if (!prompts.some((prompt) => prompt.id === id)) this.#socket.withdraw(id);
    this.withdrawable.set(prompts.filter(({ neverSent }) => neverSent).map(({ id }) => id));
  }

  /** A command that was given to this client is sent all the same, since its caller waits for the result. */
  #withdrawAnswered(): void {
    const entries = this.#entries.all();
    for (const [id, { adopted }] of this.#tracked)
      if (adopted && !entries.some((entry) => entry.id === id)) this.#socket.withdraw(id);
  }

  #resend({ id, method, params }: StoredCommand): void {
    this.#socket.request(method, params, id).catch((error: Refusal) => {
      // What it was about is gone, perhaps through an earlier sending of this very command.
      if (error !== WITHDRAWN && error.code !== 'not-found') this.#reportDropped(method, error.message);
    });
  }

  #prepareToSend(): void {
    this.#withdrawAnswered();
    const entries = this.#entries.all();
    const signInNow = this.#options.signIn();
    for (const command of this.#socket.unanswered.value) {
      const { id, method } = command;
      const policy = this.#options.policies[method];
      const { signIn = signInNow, adopted } = this.#tracked.get(id) ?? {};
      const entry = entries.find((other) => other.id === id);
      const stored = entry && 'method' in entry ? entry : undefined;
      const wasSignedOut = signIn !== signInNow && policy !== 'revocation';
      if (isPrompt(command)) {
        if (wasSignedOut) this.#socket.withdraw(id, SIGNED_OUT);
        else this.#entries.change(id, { neverSent: undefined });
      } else if (wasSignedOut || (adopted && stored && hasExpired(stored, policy))) {
        if (!adopted || stored?.waited) this.#reportDropped(method, wasSignedOut ? SIGNED_OUT.message : EXPIRED);
        this.#socket.withdraw(id, adopted ? WITHDRAWN : SIGNED_OUT);
      }
    }
    this.#reviewPrompts();
  }

  #reportDropped(method: Method, reason: string): void {
    this.dropped.set([...this.dropped.value, { method, reason }]);
  }
}
