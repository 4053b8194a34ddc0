import { type DraftSpec, type RaceSpec, racerId, type TaskSpec, type Upload } from '@flybridge/protocol';
import type { Command } from './socket.ts';
import type { ClientStorage, Saved } from './storage.ts';

export interface PromptDraft {
  text: string;
  uploads: Upload[];
  task?: TaskSpec;
}

export interface UnsentPrompt extends PromptDraft {
  id: string;
  sessionId: string;
  mentions: string[];
  draft: DraftSpec | undefined;
  /** It starts this race, whose first session is `sessionId`. */
  race?: RaceSpec;
  /** The page showed it at the end of the queue. */
  queued?: boolean;
  /** It is for the running turn. */
  steer?: boolean;
  /** Why it was turned down. It then stays here until a composer has taken it back. */
  refusal?: string;
  /** Its session is gone, so it goes back to the composer for a new one. */
  orphaned?: boolean;
  /** No page has put it on a socket yet, so the bridge can't have it. */
  neverSent?: boolean;
}

export interface StoredCommand extends Command {
  givenAt: number;
  /** A page has shown it as waiting. Any other has most likely arrived, and only the reply was missed. */
  waited?: boolean;
}

type OutboxEntry = (UnsentPrompt | StoredCommand) & {
  order: number;
  /** The transport's sign-in when the entry was made. */
  signIn: string | undefined;
};

const PREFIX = 'outbox:';

/** The sessions that get a prompt. */
export function recipientsOf({ sessionId, race }: UnsentPrompt): string[] {
  return race ? race.racers.map((_, position) => racerId(race.raceId, position)) : [sessionId];
}

/** The outbox as it is stored. Each entry has a name of its own, so that clients never write over each other. */
export class OutboxEntries {
  readonly #storage: ClientStorage;
  readonly #signIn: () => string | undefined;

  constructor(storage: ClientStorage, signIn: () => string | undefined) {
    this.#storage = storage;
    this.#signIn = signIn;
  }

  /** In the order in which the user gave them. */
  all(): OutboxEntry[] {
    const entries = this.#storage
      .savedNames(PREFIX)
      .flatMap((name) => this.#slot(name.slice(PREFIX.length)).get() ?? []);
    return entries.sort((a, b) => a.order - b.order);
  }

  /** An entry that is there already keeps its place. */
  add(entry: UnsentPrompt | StoredCommand): void {
    const slot = this.#slot(entry.id);
    if (!slot.get()) slot.set({ ...entry, order: (this.all().at(-1)?.order ?? 0) + 1, signIn: this.#signIn() });
  }

  change(id: string, fields: Partial<UnsentPrompt> | Partial<StoredCommand>): void {
    const entry = this.#slot(id).get();
    if (entry) this.#slot(id).set({ ...entry, ...fields });
  }

  remove(id: string): void {
    this.#slot(id).set(undefined);
  }

  /** A browser may still hold its unsent prompts as one list. */
  splitStoredList(): void {
    const list = this.#storage.saved<UnsentPrompt[]>('browser', 'outbox');
    const prompts = list.get() ?? [];
    // First, to make room for them.
    list.set(undefined);
    for (const prompt of prompts) this.add(prompt);
  }

  #slot(id: string): Saved<OutboxEntry> {
    return this.#storage.saved('browser', PREFIX + id);
  }
}
