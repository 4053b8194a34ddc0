import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ConversationSink } from '@flybridge/acp';
import {
  type Change,
  ChangeSet,
  type Entry,
  type EntryId,
  type Failure,
  patchSession,
  type SessionState,
} from '@flybridge/protocol';
import { blobIdOf } from '../../store/blob-table.ts';
import { type Commit, encodeChanges, type TerminalOutput } from '../../store/commit.ts';
import type { StoredSession } from '../../store/database.ts';
import { DiskError, type Store } from '../../store/store.ts';
import type { UsageRecord } from '../../store/usage-table.ts';
import { onNextBeat } from './commit-beat.ts';
import { type EncodedBatch, RecentBatches } from './recent-batches.ts';

const RETRY_MS = 1_000;

interface JournalEvents {
  batch: [EncodedBatch];
  /** More of this terminal's output is in the store. */
  output: [terminalId: string];
  state: [SessionState];
  /** A turn's usage is in the store. */
  usage: [];
  /** Why commits fail, or undefined once one has succeeded again. */
  problem: [Error | undefined];
  /** Why the turn was stopped while commits fail, or null once that is in the store. */
  halted: [Failure | null];
  deleted: [];
  /** The session goes on with another journal. */
  reopened: [];
  closed: [];
}

/**
 * A session's changes on their way out: coalesced, numbered, committed, and only then announced.
 * Every event of this emitter speaks of what is in the store, or of why nothing gets there.
 */
export class Journal extends EventEmitter<JournalEvents> implements ConversationSink {
  readonly recent: RecentBatches;
  /** Why commits fail at present. */
  problem: Error | undefined;
  /** When an entry, a terminal's output or `updatedAt` last changed, by `performance.now()`. */
  activeAt = performance.now();
  /** Sees each change as it is made, and so before it is stored. */
  listener: ((change: Change) => void) | undefined;
  #halted: Failure | null = null;
  readonly #store: Store;
  readonly #changes = new ChangeSet();
  #sealed: EntryId[] = [];
  #blobs: Commit['blobs'] = [];
  #prompts: Commit['prompts'] = [];
  #records: Commit['records'] = [];
  #usage: UsageRecord[] = [];
  #output = new Map<string, Omit<TerminalOutput, 'bytes'> & { pieces: Uint8Array[] }>();
  #state: SessionState;
  #lastEntryId: EntryId;
  /** The last commit that was begun or planned. They run one after another. */
  #tail: Promise<void> = Promise.resolve();
  #planned = false;

  #gathering = false;
  #closed = false;
  /** A commit was given up, so a later one would leave a gap. */
  #abandoned = false;

  constructor(store: Store, stored: StoredSession) {
    super();
    // Every page that shows the session listens, and so does each of its terminals on each page.
    this.setMaxListeners(0);
    this.#store = store;
    this.#state = stored.state;
    this.#lastEntryId = stored.lastEntryId;
    this.recent = new RecentBatches(stored.state.id, stored.seq);
  }

  /** The state with every change so far, committed or not. */
  get state(): SessionState {
    return this.#state;
  }

  /** Why the turn was stopped, for as long as the store can't be told. */
  get halted(): Failure | null {
    return this.#halted;
  }

  nextEntryId(): EntryId {
    return ++this.#lastEntryId;
  }

  change(change: Change): void {
    if (change.op === 'patch') this.#state = patchSession(this.#state, change.session);
    if (change.op !== 'patch' || change.session.updatedAt !== undefined) this.activeAt = performance.now();
    this.listener?.(change);
    this.#changes.add(change);
    this.#schedule();
  }

  patch(session: Partial<SessionState>): void {
    this.change({ op: 'patch', session });
  }

  keepBlob(bytes: Uint8Array): string {
    const id = blobIdOf(bytes);
    // A copy, since a small Buffer is a view of a pool, all of which would cross to the store's thread.
    this.#blobs.push({ id, bytes: new Uint8Array(bytes) });
    return id;
  }

  /** Makes an upload part of this session, with the changes that come next. */
  useBlob(id: string): void {
    this.#blobs.push({ id });
  }

  /** Records a prompt as taken, with the changes that come next. */
  keepPrompt(id: string, queuedText: string | null): void {
    this.#prompts.push({ id, queuedText });
  }

  /** Without a value, the record is deleted. */
  keepRecord(list: string, key: string, value: unknown): void {
    this.#records.push({ list, key, value: JSON.stringify(value) ?? null });
    this.#schedule();
  }

  keepUsage(record: UsageRecord): void {
    this.#usage.push(record);
    this.#schedule();
  }

  async loadRecords(list: string): Promise<[key: string, value: unknown][]> {
    await this.stored();
    return this.#store.records(this.#state.id, list);
  }

  /** For work that would go unrecorded. */
  refuseIfDiskIsFull(): void {
    if (this.problem instanceof DiskError) throw this.problem;
  }

  /** Tells pages of a failure ahead of the changes that hold it, which can't be committed at present. */
  announceHalt(failure: Failure): void {
    const set = (halted: Failure | null): void => {
      this.#halted = halted;
      this.emit('halted', halted);
    };
    set(failure);
    void this.stored().then(() => set(null));
  }

  removeAllEntries(): void {
    for (let id = 1; id <= this.#lastEntryId; id++) this.change({ op: 'remove', id });
  }

  /** The same, and ids begin again. An entry that is then put as it was keeps its row on a page. */
  startOver(): void {
    this.removeAllEntries();
    this.#lastEntryId = 0;
    this.#output.clear();
  }

  /** Commits nothing of `work` before its end, unless someone waits for the store. */
  async together(work: () => Promise<void>): Promise<void> {
    this.#gathering = true;
    await work().finally(() => {
      this.#gathering = false;
      this.#schedule();
    });
  }

  seal(id: EntryId): void {
    this.#sealed.push(id);
    this.#schedule();
  }

  async load(id: EntryId): Promise<Entry | undefined> {
    await this.stored();
    return this.#store.entry(this.#state.id, id);
  }

  writeOutput({ bytes, ...stretch }: TerminalOutput): void {
    const pending = this.#output.get(stretch.terminalId) ?? { ...stretch, pieces: [] };
    pending.pieces.push(bytes);
    this.activeAt = performance.now();
    this.#output.set(stretch.terminalId, pending);
    this.#schedule();
  }

  async readOutput(terminalId: string, offset: number, maxBytes: number): Promise<TerminalOutput> {
    await this.stored();
    return this.#store.output(this.#state.id, terminalId, offset, maxBytes);
  }

  /** Commits without waiting for the next beat, and resolves when all that came before is in the store. */
  stored(): Promise<void> {
    if (!this.#planned) {
      this.#planned = true;
      this.#tail = this.#tail.then(() => this.#commit());
    }
    return this.#tail;
  }

  /** Makes a last attempt to commit what is pending. Later changes go nowhere. */
  close(): Promise<void> {
    this.#closed = true;
    this.emit('closed');
    return this.stored();
  }

  /** Resolves at the next commit of the state, or when there will be none. */
  nextState(): Promise<'changed' | 'closed'> {
    return new Promise((resolve) => {
      const settle = (): void => {
        this.off('state', settle).off('closed', settle);
        resolve(this.#closed ? 'closed' : 'changed');
      };
      if (this.#closed) resolve('closed');
      else this.on('state', settle).on('closed', settle);
    });
  }

  #schedule(): void {
    if (!this.#planned && !this.#closed) onNextBeat(this.#commitOnBeat);
  }

  readonly #commitOnBeat = (): void => void (this.#gathering || this.stored());

  async #commit(): Promise<void> {
    this.#planned = false;
    const pending =
      this.#changes.size + this.#sealed.length + this.#output.size + this.#records.length + this.#usage.length;
    if (this.#abandoned || pending === 0) return;

    const { writes, forPages } = encodeChanges(this.#changes.take());
    const state = forPages.some((change) => change.op === 'patch') ? this.#state : undefined;
    const commit: Commit = {
      sessionId: this.#state.id,
      seq: this.recent.seq + forPages.length,
      lastEntryId: this.#lastEntryId,
      state: state ? JSON.stringify(state) : null,
      writes,
      sealed: this.#sealed,
      blobs: this.#blobs.splice(0),
      prompts: this.#prompts.splice(0),
      records: this.#records.splice(0),
      usage: this.#usage.splice(0),
      output: [...this.#output.values()].map(({ pieces, ...stretch }) => ({
        ...stretch,
        bytes: Buffer.concat(pieces),
      })),
    };
    this.#sealed = [];
    this.#output = new Map();
    this.#abandoned = !(await this.#write(commit));
    if (this.#abandoned) return;

    if (forPages.length > 0) this.emit('batch', this.recent.add({ seq: commit.seq, changes: forPages }));
    for (const { terminalId } of commit.output) this.emit('output', terminalId);
    if (commit.usage.length > 0) this.emit('usage');
    if (state) this.emit('state', state);
  }

  /** Tries until it succeeds or the journal closes. Meanwhile, whoever awaits `stored` is held back. */
  async #write(commit: Commit): Promise<boolean> {
    for (;;) {
      const problem = await this.#store.commit(commit).then(
        () => undefined,
        (error: Error) => error,
      );
      if (problem?.message !== this.problem?.message) {
        this.problem = problem;
        this.emit('problem', problem);
      }
      if (!problem || this.#closed) return !problem;
      await sleep(RETRY_MS);
    }
  }
}
