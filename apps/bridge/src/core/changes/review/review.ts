import type { Transcript } from '@flybridge/acp';
import {
  type ChangedFile,
  type ChangeList,
  type EntryId,
  Refusal,
  type ReviewScope,
  type StepSummary,
} from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { isWithin } from '../../../platform/files/confinement.ts';
import { Serial } from '../../../platform/serial.ts';
import { waitAtMost } from '../../../platform/wait-at-most.ts';
import type { Journal } from '../../journal/journal.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import type { Scanner } from '../checkpoints/scanner.ts';
import { summarise } from './describe.ts';
import { Ledger, type Step } from './ledger.ts';
import { differencesIn, listSpans } from './listing.ts';
import { NamedFiles } from './named-files.ts';
import { paceLooks } from './pace.ts';
import { type RevertNotice, takeRevertNotice } from './revert-notice.ts';
import type { Reviews } from './reviews.ts';
import { type ScanResult, type TurnStart, takeScan } from './scan-result.ts';
import { summaryOf } from './steps.ts';
import { Tracker } from './tracker.ts';

/** How long a prompt, or the end of its turn, waits for a checkpoint. */
const SCAN_WAIT_MS = 3_000;
/** How long a prompt then waits for its turn to be recorded as begun, which is what a crash would go by. */
const RECORD_WAIT_MS = 250;
/** A list is of the disk as it was at most this long ago. */
const FRESH_MS = 500;
/** Older steps stay in the store, and come into view as later ones are undone. */
const LISTED_STEPS = 50;

/** What a command on a session's changes works with. It has them to itself. */
export interface ReviewContext {
  ledger: Ledger;
  store: ObjectStore;
  folder: string;
  /** The revision of the lists. */
  revision: number;
  /** The first revision that had the present differences. Later ones have only noted other people's edits on disk. */
  sameSince: number;
  files(scope: ReviewScope): Promise<ChangedFile[]>;
}

interface Loaded {
  ledger: Ledger;
  tracker: Tracker;
  /** The ledger's edition of which pages were last told, and the lists that have been made of it. */
  edition: number;
  lists: Partial<Record<ReviewScope, ChangedFile[]>>;
  /** The `differencesIn` that edition, and the first revision that had them. */
  differences: { text: string; since: number };
}

type Recorder = (tracker: Tracker, scanResult: Promise<ScanResult>) => Promise<void>;

/**
 * One session's changes on disk. Failing to follow them never fails a turn: the session's state says why. Scans and the
 * ledger each have a queue, in the same order, so that a prompt's scan does not wait while earlier ones are recorded.
 */
export class Review {
  readonly store: ObjectStore;
  readonly #scanner: Scanner;
  readonly #journal: Journal;
  readonly #transcript: Transcript;
  readonly #reviews: Reviews;
  readonly #scans = new Serial();
  readonly #ledgerWork = new Serial();
  #loading: Promise<Loaded> | undefined;
  #loaded: Loaded | undefined;
  #turn: { start: TurnStart; owner: AbortController; soon(): void } | undefined;
  #lastPrompt: EntryId | undefined;
  #hasBackgroundWork = false;
  /** The time after a turn in which work that it left running may change files. */
  #background: { start: TurnStart; owner: AbortController } | undefined;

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
    this.#scanner.warm().catch(() => {});
  }

  /**
   * Resolves when the prompt may leave, with a function that ends this turn and no later one. `begunAt` is for a turn that
   * the agent has begun by itself, and that waits for nothing.
   */
  async beginTurn(prompt: EntryId, begunAt?: number): Promise<() => Promise<void>> {
    void this.#endTurn({ isFollowed: true });
    void this.#endBackground();
    this.#lastPrompt = prompt;
    const owner = new AbortController();
    const start: TurnStart = {
      prompt,
      named: new NamedFiles(this.folder),
      overlapping: new Set(),
      leftAt: begunAt,
      unprompted: begunAt !== undefined,
    };
    for (const other of this.#reviews.near(this.folder)) {
      (other.turn ?? other.#background?.start)?.overlapping.add(start.named);
      if (other.turn) start.overlapping.add(other.turn.named);
    }
    const lookOrBegin: Recorder = async (tracker, scanResult) =>
      tracker.turn ? tracker.look(await scanResult) : tracker.begin(start, await scanResult);
    const soon = paceLooks({
      look: () => this.#follow(start, lookOrBegin),
      isWatched: () => this.#journal.listenerCount('batch') > 0,
      signal: owner.signal,
    });
    this.#turn = { start, owner, soon };
    this.#transcript.calls.watchAll((call) => {
      start.named.takeCall(call);
      if (call.status === 'completed' || call.status === 'failed') soon();
    }, owner.signal);
    const scanned = await waitAtMost(SCAN_WAIT_MS, this.#scan(start, lookOrBegin));
    start.leftAt ??= Date.now();
    await waitAtMost(RECORD_WAIT_MS, scanned?.recorded);
    return async () => (this.turn === start ? this.#endTurn() : undefined);
  }

  /** While the agent has work in the background, what changes between turns is listed too, as uncertain. */
  followBackground(hasWork: boolean): void {
    this.#hasBackgroundWork = hasWork;
    if (hasWork) this.#beginBackground();
    else void this.#endBackground();
  }

  /** Waits for no checkpoint. */
  async takeRevertNotice(): Promise<RevertNotice | undefined> {
    const { ledger } = await this.#load();
    return ledger.unreported.all.size > 0 ? this.store.use(() => takeRevertNotice(ledger, this)) : undefined;
  }

  /** The agent has had the bridge write a file. */
  noteWrite(path: string): void {
    this.#turn?.start.named.takeWrite(path);
    this.#turn?.soon();
  }

  /** Ends a turn that a crash left open, before more can be mistaken for its work. */
  recover(): Promise<void> {
    return withTimeout(this.#follow(undefined, justLook));
  }

  async list(scope: ReviewScope): Promise<ChangeList> {
    const { changes } = this.#journal.state;
    const hasAny = changes.revision > 0 && (await this.#load()).ledger.progress.checkpoint !== null;
    if (hasAny && !this.#turn) await this.#follow(undefined, justLook, FRESH_MS);
    return this.#run(async (loaded) => {
      const { ledger, tracker } = loaded;
      const steps = [...ledger.steps.all.values()];
      return {
        ...summarise(await this.#files(loaded, scope)),
        revision: this.#journal.state.changes.revision,
        steps: latest(steps.filter(({ undone }) => !undone)),
        undos: latest(steps.filter(({ undone }) => undone)),
        endsWithUndo: steps.at(-1)?.undone ?? false,
        late: ledger.progress.turn?.late ?? false,
        leftOut: tracker.leftOut,
      };
    });
  }

  /** All of the session's changed files, by a scan that begins now. */
  async filesNow(): Promise<ChangedFile[]> {
    if (this.#background) await this.#follow(undefined, justLook);
    return this.#run((loaded) => this.#files(loaded, 'session'));
  }

  /** What one turn has changed, whether or not that has been reviewed since. */
  changedInTurn(prompt: EntryId): Promise<ChangedFile[]> {
    return this.#run(async ({ ledger }) =>
      ledger.progress.history.includes(prompt) ? listSpans(this.store, (await ledger.historyOf(prompt)).all) : [],
    );
  }

  /** For work that reads the ledger, or changes nothing that is listed. */
  read<T>(work: (reviewContext: ReviewContext) => Promise<T> | T): Promise<T> {
    return this.#run(async (loaded) => work(this.#reviewContext(loaded)));
  }

  /** For work that changes the lists, and perhaps files in `folder`. It names each file to `wrote`. */
  change<T>(
    work: (reviewContext: ReviewContext, wrote: (file: string) => void) => Promise<T>,
    folder = this.folder,
  ): Promise<T> {
    return this.#reviews.edit(
      folder,
      (wrote) =>
        this.store.use(async () => {
          const loaded = await this.#load();
          return work(this.#reviewContext(loaded), wrote).finally(() => this.#publish(loaded));
        }),
      this,
    );
  }

  /**
   * Pauses scanning while `work` writes files for the user, and then takes those that it has `written` as none of the session's.
   * `isOwn` says that the work is a step of this review.
   */
  pauseWhile<T>(written: Set<string>, work: () => Promise<T>, isOwn: boolean): Promise<T> {
    const look = (notOurs?: Set<string>): Promise<void> =>
      this.#record(async (tracker) => tracker.look(await takeScan(this.#scanner, this.folder, tracker.turn), notOurs));
    // Without a checkpoint of a step's files, the next would miss an edit that puts one back as it was.
    const isFollowed = (): boolean =>
      isOwn ? [...written].some((file) => isWithin(this.folder, file)) : this.#loaded?.tracker.turn !== undefined;
    return this.#scans.run(() =>
      this.#ledgerWork.run(async () => {
        if (this.#loaded?.tracker.turn) await look();
        return work().finally(() => (written.size > 0 && isFollowed() ? look(written) : undefined));
      }),
    );
  }

  /** Resolves when nothing more is to be recorded, or has been waited for long enough. */
  async close(): Promise<void> {
    this.followBackground(false);
    await this.#endTurn();
    await withTimeout(this.#inOrder(async () => {}));
    this.#reviews.forget(this);
  }

  /** Resolves when the turn's changes are known, or have been waited for long enough. */
  async #endTurn({ isFollowed = false } = {}): Promise<void> {
    const turn = this.#turn;
    if (!turn) return;
    this.#turn = undefined;
    turn.owner.abort();
    turn.start.named.ended = true;
    const ended = this.#follow(turn.start, (tracker, scanResult) => tracker.end(turn.start, scanResult));
    if (this.#hasBackgroundWork && !isFollowed) this.#beginBackground();
    await withTimeout(ended);
  }

  #beginBackground(): void {
    const prompt = this.#lastPrompt;
    if (this.#turn || this.#background || prompt === undefined) return;
    const overlapping = new Set(this.#reviews.near(this.folder).flatMap(({ turn }) => turn?.named ?? []));
    const start = { prompt, named: new NamedFiles(this.folder), overlapping, leftAt: undefined, unprompted: true };
    const owner = new AbortController();
    this.#background = { start, owner };
    void this.#inOrder(() => this.#record((tracker) => tracker.beginBackground(start)));
    paceLooks({
      look: () => this.#follow(start, justLook),
      isWatched: () => this.#journal.listenerCount('batch') > 0,
      signal: owner.signal,
    });
  }

  async #endBackground(): Promise<void> {
    const background = this.#background;
    if (!background) return;
    this.#background = undefined;
    background.owner.abort();
    await this.#follow(background.start, (tracker, scanResult) => tracker.endBackground(scanResult));
  }

  #reviewContext(loaded: Loaded): ReviewContext {
    const { revision } = this.#journal.state.changes;
    return {
      ledger: loaded.ledger,
      store: this.store,
      folder: this.folder,
      revision,
      sameSince: loaded.differences.since,
      files: (scope) => this.#files(loaded, scope),
    };
  }

  #run<T>(work: (loaded: Loaded) => Promise<T>): Promise<T> {
    return this.#inOrder(() => this.store.use(async () => work(await this.#load())));
  }

  /** Does work on the ledger once every scan that has been asked for is recorded. */
  async #inOrder<T>(work: () => Promise<T>): Promise<T> {
    return (await this.#scans.run(() => ({ done: this.#ledgerWork.run(work) }))).done;
  }

  /** Resolves when the scan has ended, with a promise of its being recorded. */
  #scan(turn: TurnStart | undefined, record: Recorder, maxAgeMs = 0): Promise<{ recorded: Promise<void> }> {
    return this.#scans.run(async () => {
      const scanResult = takeScan(this.#scanner, this.folder, turn, maxAgeMs);
      const recorded = this.#ledgerWork.run(() => this.#record((tracker) => record(tracker, scanResult)));
      // Nothing pins the checkpoint until it is recorded. A failure of either is reported by `#record`.
      this.store.use(() => recorded).catch(() => {});
      await scanResult.catch(() => {});
      return { recorded };
    });
  }

  async #follow(turn: TurnStart | undefined, record: Recorder, maxAgeMs = 0): Promise<void> {
    await (await this.#scan(turn, record, maxAgeMs)).recorded;
  }

  async #record(step: (tracker: Tracker) => Promise<void>): Promise<void> {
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
        tracker: new Tracker(ledger, this.store, this.folder),
        edition: 0,
        lists: {},
        differences: { text: differencesIn(ledger), since: this.#journal.state.changes.revision },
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
    const text = differencesIn(loaded.ledger);
    if (text !== loaded.differences.text) loaded.differences = { text, since: changes.revision + 1 };
    this.#journal.patch({ changes: { ...changes, files, added, removed, revision: changes.revision + 1 } });
  }
}

const justLook: Recorder = async (tracker, scanResult) => tracker.look(await scanResult);

function latest(steps: readonly Step[]): StepSummary[] {
  return steps.slice(-LISTED_STEPS).reverse().map(summaryOf);
}

function withTimeout(work: Promise<void>): Promise<void> {
  return waitAtMost(SCAN_WAIT_MS, work);
}
