import {
  type EntryId,
  isStored,
  type Known,
  REVIEW_SCOPES,
  type ReviewScope,
  type StepSummary,
  type Version,
} from '@flybridge/protocol';
import type { Journal } from '../../journal/journal.ts';
import { Records } from '../../journal/records.ts';
import type { ObjectStore } from '../checkpoints/object-store.ts';
import { isEmpty, type Span } from './span.ts';

/** `applied` is what has gone from a worktree to the main checkout. */
export type SpanList = ReviewScope | 'applied';

export interface Write {
  path: string;
  before: Known;
  after: Known;
}

/** A span that is not in its list stands here as an empty one. */
export interface SpanEdit {
  list: SpanList;
  path: string;
  before: Span;
  after: Span;
}

/** Something that the user did, with all that it takes to undo it. */
export interface Step extends StepSummary {
  /** Where its files were written. */
  folder: string;
  /** The prompt of the last turn at the time. */
  turn: EntryId | null;
  writes: Write[];
  edits: SpanEdit[];
  /** It is the undo of what its text says, so undoing it is a redo. */
  undone?: boolean;
  /** Of a keep that has been undone or redone: when it was first made. */
  firstAt?: number;
}

/** A file that the user's steps have changed since the agent last heard of it. */
export interface Unreported {
  /** The version that the agent knows. */
  known: Version;
  /** What can be said of the file for as long as the disk has this version. */
  words?: { version: Version; text: string };
}

export interface Progress {
  /** The tree of the checkpoint up to which all changes have been sorted into the session's and others'. */
  checkpoint: string | null;
  /** The last turn. `late` says that it began before its checkpoint was taken. */
  turn: { prompt: EntryId; since: number; open: boolean; late: boolean } | null;
  /** The prompts whose turns changed files. */
  history: EntryId[];
  /** How store format 4 may hold what the agent has not been told. Loading moves it to `Ledger.unreported`. */
  untold?: { stepId: string }[];
}

/** As stores have them. */
export const UNREPORTED_LIST = 'untold';
const PROGRESS_KEY = 'standing';
const NOTHING_YET: Progress = { checkpoint: null, turn: null, history: [] };

/** All that is recorded of one session's changes. The bytes are in the checkpoint store. */
export class Ledger {
  readonly spans: Record<SpanList, Records<Span>>;
  readonly steps: Records<Step>;
  readonly unreported: Records<Unreported>;
  readonly #journal: Journal;
  readonly #store: ObjectStore;
  readonly #progress: Records<Progress>;

  private constructor(
    journal: Journal,
    store: ObjectStore,
    lists: Pick<Ledger, 'spans' | 'steps' | 'unreported'>,
    progress: Records<Progress>,
  ) {
    this.#journal = journal;
    this.#store = store;
    this.spans = lists.spans;
    this.steps = lists.steps;
    this.unreported = lists.unreported;
    this.#progress = progress;
  }

  static async load(journal: Journal, store: ObjectStore): Promise<Ledger> {
    const [session, turn, applied, steps, unreported, progress] = await Promise.all([
      Records.load<Span>(journal, 'session'),
      Records.load<Span>(journal, 'turn'),
      Records.load<Span>(journal, 'applied'),
      Records.load<Step>(journal, 'steps'),
      Records.load<Unreported>(journal, UNREPORTED_LIST),
      Records.load<Progress>(journal, 'review'),
    ]);
    const ledger = new Ledger(journal, store, { spans: { session, turn, applied }, steps, unreported }, progress);
    const unreportedSteps = ledger.progress.untold;
    for (const { path, before } of unreportedSteps?.flatMap(({ stepId }) => steps.get(stepId)?.writes ?? []) ?? [])
      if (!unreported.get(path)) unreported.set(path, { known: before });
    if (unreportedSteps) ledger.update({ untold: undefined });
    return ledger;
  }

  /** Goes up whenever something changes that a page lists. */
  get edition(): number {
    return [...Object.values(this.spans), this.steps].reduce((sum, { changes }) => sum + changes, 0);
  }

  get progress(): Progress {
    return this.#progress.get(PROGRESS_KEY) ?? NOTHING_YET;
  }

  update(patch: Partial<Progress>): void {
    this.#progress.set(PROGRESS_KEY, { ...this.progress, ...patch });
  }

  /** For a worktree that has gone. Until `bringBack`, only what was applied to the main checkout can be undone. */
  async setAside(): Promise<void> {
    const aside = await this.#asideLists();
    for (const scope of REVIEW_SCOPES) moveRecords(this.spans[scope], aside[scope]);
    moveRecords(this.steps, aside.steps, ({ folder }) => folder === this.#journal.state.folder);
    moveRecords(this.unreported, aside.unreported);
    moveRecords(this.#progress, aside.progress);
  }

  /** For a worktree that has been restored, perhaps in a data folder that has moved since. */
  async bringBack(): Promise<void> {
    const aside = await this.#asideLists();
    const { folder } = this.#journal.state;
    for (const scope of REVIEW_SCOPES) moveRecords(aside[scope], this.spans[scope]);
    const steps = [...[...aside.steps.all.values()].map((step) => ({ ...step, folder })), ...this.steps.all.values()];
    for (const list of [aside.steps, this.steps]) list.clear();
    for (const step of steps.sort((a, b) => a.at - b.at)) this.steps.set(step.id, step);
    moveRecords(aside.unreported, this.unreported);
    moveRecords(aside.progress, this.#progress);
  }

  async #asideLists() {
    const load = <T>(list: string): Promise<Records<T>> => Records.load<T>(this.#journal, `removed:${list}`);
    const [session, turn, steps, unreported, progress] = await Promise.all([
      load<Span>('session'),
      load<Span>('turn'),
      load<Step>('steps'),
      load<Unreported>(UNREPORTED_LIST),
      load<Progress>('review'),
    ]);
    return { session, turn, steps, unreported, progress };
  }

  /** What one turn did, whatever the user has kept or reverted since. */
  historyOf(prompt: EntryId): Promise<Records<Span>> {
    return Records.load(this.#journal, `history:${prompt}`);
  }

  apply(edits: readonly Pick<SpanEdit, 'list' | 'path' | 'after'>[]): void {
    for (const { list, path, after } of edits) putSpan(this.spans[list], path, after);
  }

  /** Keeps an object, or a whole checkpoint, for as long as the session. */
  pin(oid: string, name?: string): Promise<void> {
    return this.#store.pin(`sessions/${this.#journal.state.id}`, oid, name);
  }

  /** Keeps the versions that are `made`, unless they are among those that are `kept` already. */
  async pinVersions(made: readonly Version[], kept: readonly Version[]): Promise<void> {
    const oidsOf = (versions: readonly Version[]): Set<string> =>
      new Set(versions.filter(isStored).map(({ oid }) => oid));
    const known = oidsOf(kept);
    for (const oid of oidsOf(made)) if (!known.has(oid)) await this.pin(oid);
  }

  /** Resolves when all that was recorded so far is in the store. */
  stored(): Promise<void> {
    this.#journal.refuseIfDiskIsFull();
    return this.#journal.stored();
  }
}

function moveRecords<T>(from: Records<T>, to: Records<T>, isMoved = (_: T): boolean => true): void {
  for (const [key, value] of [...from.all].filter(([, value]) => isMoved(value))) {
    to.set(key, value);
    from.set(key, undefined);
  }
}

export function putSpan(list: Records<Span>, path: string, span: Span): void {
  list.set(path, isEmpty(span) && !span.whole ? undefined : span);
}
