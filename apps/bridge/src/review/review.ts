import type { Transcript } from '@flybridge/acp';
import { type ChangedFile, type ChangeList, type EntryId, Refusal, type ReviewScope } from '@flybridge/protocol';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import type { Scanner } from '../checkpoints/scanner.ts';
import { messageOf } from '../errors.ts';
import { Serial } from '../serial.ts';
import type { Journal } from '../sessions/journal.ts';
import { waitAtMost } from '../wait-at-most.ts';
import { summarise } from './describe.ts';
import { Ledger } from './ledger.ts';
import { listSpans } from './listing.ts';
import { NamedFiles } from './named-files.ts';
import { paceLooks } from './pace.ts';
import type { Reviews } from './reviews.ts';
import { type News, takeNews } from './telling.ts';
import { Tracker, type TurnStart } from './tracker.ts';

/** How long a prompt, or the end of its turn, waits for a checkpoint. */
const PATIENCE_MS = 3_000;
/** A list is of the disk as it was at most this long ago. */
const FRESH_MS = 500;
/** Older steps stay in the store, and come into view as later ones are undone. */
const LISTED_STEPS = 50;

/** What a command on a session's changes works with. It has them to itself. */
export interface Desk {
  ledger: Ledger;
  store: ObjectStore;
  folder: string;
  /** The revision of the lists. */
  revision: number;
  files(scope: ReviewScope): Promise<ChangedFile[]>;
}

interface Loaded {
  ledger: Ledger;
  tracker: Tracker;
  /** The ledger's edition of which pages were last told, and the lists that have been made of it. */
  edition: number;
  lists: Partial<Record<ReviewScope, ChangedFile[]>>;
}

/** One session's changes on disk. Failing to follow them never fails a turn: the session's state says why. */
export class Review {
  readonly store: ObjectStore;
  readonly #scanner: Scanner;
  readonly #journal: Journal;
  readonly #transcript: Transcript;
  readonly #reviews: Reviews;
  readonly #serial = new Serial();
  #loading: Promise<Loaded> | undefined;
  #loaded: Loaded | undefined;
  #turn: { start: TurnStart; owner: AbortController; soon(): void } | undefined;

  constructor(reviews: Reviews, journal: Journal, transcript: Transcript) {
    this.#reviews = reviews;
    this.#journal = journal;
    this.#transcript = transcript;
    this.store = reviews.checkpoints.storeOf(journal.state);
    this.#scanner = reviews.checkpoints.scannerOf(journal.state);
  }

  get folder(): string {
    return this.#journal.state.folder;
  }

  /** The turn that is running. */
  get turn(): TurnStart | undefined {
    return this.#turn?.start;
  }

  /** The first scan of a folder is the slow one, and can be done while the user types. */
  warm(): void {
    this.#scanner.scan({ maxAgeMs: Number.POSITIVE_INFINITY }).catch(() => {});
  }

  /**
   * Resolves when the prompt may leave, with a function that ends this turn and no later one. `begunAt` is for a turn that
   * the agent has begun by itself, and that waits for nothing.
   */
  async beginTurn(prompt: EntryId, begunAt?: number): Promise<() => Promise<void>> {
    void this.#endTurn();
    const owner = new AbortController();
    const start: TurnStart = {
      prompt,
      named: new NamedFiles(this.folder),
      rivals: new Set(),
      leftAt: begunAt,
      unprompted: begunAt !== undefined,
    };
    for (const { turn } of this.#reviews.near(this.folder)) {
      turn?.rivals.add(start.named);
      if (turn) start.rivals.add(turn.named);
    }
    const soon = paceLooks({
      look: () => this.#follow((tracker) => (tracker.inTurn ? tracker.look() : tracker.begin(start))),
      isWatched: () => this.#journal.listenerCount('batch') > 0,
      signal: owner.signal,
    });
    this.#turn = { start, owner, soon };
    this.#transcript.calls.watchAll((call) => {
      start.named.takeCall(call);
      if (call.status === 'completed' || call.status === 'failed') soon();
    }, owner.signal);
    await patiently(this.#follow((tracker) => tracker.begin(start)));
    start.leftAt ??= Date.now();
    return async () => (this.turn === start ? this.#endTurn() : undefined);
  }

  /** Waits for no checkpoint. */
  async takeNews(): Promise<News | undefined> {
    return takeNews((await this.#load()).ledger);
  }

  /** The agent has had the bridge write a file. */
  noteWrite(path: string): void {
    this.#turn?.start.named.takeWrite(path);
    this.#turn?.soon();
  }

  /** Ends a turn that a crash left open, before more can be mistaken for its work. */
  recover(): Promise<void> {
    return patiently(this.#follow((tracker) => tracker.look()));
  }

  async list(scope: ReviewScope): Promise<ChangeList> {
    const { changes } = this.#journal.state;
    const hasAny = changes.revision > 0 && (await this.#load()).ledger.standing.checkpoint !== null;
    if (hasAny && !this.#turn) await this.#follow((tracker) => tracker.look({ maxAgeMs: FRESH_MS }));
    return this.#run(async (loaded) => {
      const { ledger, tracker } = loaded;
      const steps = [...ledger.steps.all.values()].slice(-LISTED_STEPS).reverse();
      return {
        ...summarise(await this.#files(loaded, scope)),
        revision: this.#journal.state.changes.revision,
        steps: steps.map(({ id, at, text }) => ({ id, at, text })),
        late: ledger.standing.turn?.late ?? false,
        leftOut: tracker.leftOut,
      };
    });
  }

  /** For work that reads the ledger, or changes nothing that is listed. */
  read<T>(work: (desk: Desk) => Promise<T> | T): Promise<T> {
    return this.#run(async (loaded) => work(this.#desk(loaded)));
  }

  /** For work that changes the lists, and perhaps files in `folder`. It names each file to `wrote`. */
  change<T>(work: (desk: Desk, wrote: (file: string) => void) => Promise<T>, folder = this.folder): Promise<T> {
    return this.#reviews.edit(
      folder,
      (wrote) =>
        this.store.use(async () => {
          const loaded = await this.#load();
          return work(this.#desk(loaded), wrote).finally(() => this.#publish(loaded));
        }),
      this,
    );
  }

  /** Stands still while `work` writes for the user, and then takes what it has `written` as nothing of the session's. */
  aside<T>(written: Set<string>, work: () => Promise<T>): Promise<T> {
    const look = (notOurs?: Set<string>): Promise<void> | undefined =>
      this.#loaded?.tracker.inTurn ? this.#followNow((tracker) => tracker.look({ notOurs })) : undefined;
    return this.#serial.run(async () => {
      await look();
      return work().finally(() => (written.size > 0 ? look(written) : undefined));
    });
  }

  /** Resolves when nothing more is to be recorded, or has been waited for long enough. */
  async close(): Promise<void> {
    await this.#endTurn();
    await patiently(this.#serial.run(() => {}));
    this.#reviews.forget(this);
  }

  /** Resolves when the turn's changes are known, or have been waited for long enough. */
  async #endTurn(): Promise<void> {
    const turn = this.#turn;
    if (!turn) return;
    this.#turn = undefined;
    turn.owner.abort();
    turn.start.named.ended = true;
    await patiently(
      this.#follow(async (tracker) => {
        if (!tracker.inTurn) await tracker.begin(turn.start);
        await tracker.end();
      }),
    );
  }

  #desk(loaded: Loaded): Desk {
    const { revision } = this.#journal.state.changes;
    return {
      ledger: loaded.ledger,
      store: this.store,
      folder: this.folder,
      revision,
      files: (scope) => this.#files(loaded, scope),
    };
  }

  #run<T>(work: (loaded: Loaded) => Promise<T>): Promise<T> {
    return this.#serial.run(() => this.store.use(async () => work(await this.#load())));
  }

  #follow(step: (tracker: Tracker) => Promise<void>): Promise<void> {
    return this.#serial.run(() => this.#followNow(step));
  }

  async #followNow(step: (tracker: Tracker) => Promise<void>): Promise<void> {
    let problem: string | null = null;
    try {
      await this.store.use(async () => {
        const loaded = await this.#load();
        await step(loaded.tracker).finally(() => this.#publish(loaded));
      });
    } catch (error) {
      if (this.#reviews.checkpoints.closed) return;
      problem = error instanceof Refusal ? error.message : `The checkpoint failed: ${messageOf(error)}.`;
    }
    const { changes } = this.#journal.state;
    if (problem !== changes.problem) this.#journal.patch({ changes: { ...changes, problem } });
  }

  #load(): Promise<Loaded> {
    this.#loading ??= Ledger.load(this.#journal, this.store).then((ledger) => {
      this.#loaded = {
        ledger,
        tracker: new Tracker(ledger, this.store, this.#scanner, this.folder),
        edition: 0,
        lists: {},
      };
      return this.#loaded;
    });
    return this.#loading;
  }

  async #files(loaded: Loaded, scope: ReviewScope): Promise<ChangedFile[]> {
    loaded.lists[scope] ??= await listSpans(this.store, loaded.ledger.spans[scope].all);
    return loaded.lists[scope];
  }

  async #publish(loaded: Loaded): Promise<void> {
    if (loaded.edition === loaded.ledger.edition) return;
    [loaded.edition, loaded.lists] = [loaded.ledger.edition, {}];
    const { files, added, removed } = summarise(await this.#files(loaded, 'session'));
    const { changes } = this.#journal.state;
    this.#journal.patch({ changes: { ...changes, files, added, removed, revision: changes.revision + 1 } });
  }
}

function patiently(work: Promise<void>): Promise<void> {
  return waitAtMost(PATIENCE_MS, work);
}
