import { EventEmitter, once } from 'node:events';
import type { SessionSummary } from '@flybridge/protocol';
import {
  type DraftSpec,
  isBusy,
  isReplayId,
  isUnderWay,
  noSuchSession,
  type Params,
  Refusal,
  type SessionState,
} from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { log } from '../../platform/log.ts';
import { NOTHING_TO_COMMIT } from '../../store/commit.ts';
import type { StoredSession } from '../../store/database.ts';
import { DiskError, StoreDamaged } from '../../store/store.ts';
import type { SessionAccess } from '../journal/handlers.ts';
import type { SessionContext } from './context.ts';
import { recover } from './recovery.ts';
import { Session } from './session.ts';
import { type Erased, eraseFiles, prepareDraft } from './session-files.ts';
import { SessionList } from './session-list.ts';

/** Longer than it takes to delete the next session, also at its agent. */
const ERASE_LATER_MS = 60_000;

interface Loaded {
  opening: Promise<Session>;
  session?: Session;
  users: number;
}

interface SessionsEvents {
  /** Why some session's changes can't be stored, or null once all can. */
  problem: [string | null];
  /** A turn's usage has been stored. */
  usage: [];
}

/** All sessions. One is in memory while a page uses it or its agent runs; a draft exists only for as long as a page does. */
export class Sessions extends EventEmitter<SessionsEvents> implements SessionAccess<Session> {
  readonly list = new SessionList();
  readonly #context: SessionContext;
  readonly #loaded = new Map<string, Loaded>();
  readonly #closing = new Map<string, Promise<void>>();
  readonly #problems = new Map<string, Error>();
  #closed = false;
  #laterErasure: NodeJS.Timeout | undefined;

  constructor(context: SessionContext) {
    super();
    this.#context = context;
    context.rules.on('change', () => {
      for (const { session } of this.#loaded.values()) session?.questions.applyRules();
    });
  }

  /** Reads the list from the store. */
  async load(): Promise<void> {
    const drafts: Erased[] = [];
    const { store, reviews } = this.#context;
    const [states, withCheckpoints] = await Promise.all([store.sessions(), reviews.checkpoints.sessionIds()]);
    if (states.length === 0 && withCheckpoints.size > 0)
      log.warn('The store has no sessions, but the data folder has the files of some. Those files are kept.');
    // The list's pages begin with the session that was put last.
    for (const state of states.toSorted((a, b) => a.updatedAt - b.updatedAt)) {
      if (isReplayId(state.id)) {
        // What an earlier bridge played.
        await store.dropSession(state.id).catch((error: Error) => log.warn(error.message));
        continue;
      }
      if (state.draft && withCheckpoints.has(state.id)) {
        await this.#keepDraft(state.id);
        state.draft = false;
      }
      // Only a bridge that was killed leaves a draft, or a phase that speaks of a running agent.
      const phase = state.phase.name === 'failed' ? state.phase : ({ name: 'stopped' } as const);
      if (state.draft) drafts.push(state);
      else this.list.put({ ...state, phase, questions: [] });
      if (!state.draft && isUnderWay(state)) await this.#recoverNow(state.id);
    }
    for (const draft of drafts) await this.#erase(draft).catch((error: Error) => log.warn(error.message));
    const remains = await this.eraseDeleted();
    if (remains) log.warn(remains);
  }

  /** Why some session's changes can't be stored, or null if all can. */
  get problem(): string | null {
    const [first] = this.#problems.values();
    return first instanceof DiskError ? first.reason : (first?.message ?? null);
  }

  folderOf(id: string): string | undefined {
    return this.placeOf(id)?.folder;
  }

  placeOf(id: string): Pick<SessionState, 'folder' | 'worktree'> | undefined {
    return this.list.get(id) ?? this.#loaded.get(id)?.session?.state;
  }

  isDraftAt(agentId: string, agentSessionId: string): boolean {
    return [...this.#loaded.values()].some(
      ({ session }) =>
        session?.state.draft && session.state.agentId === agentId && session.run?.sessionId === agentSessionId,
    );
  }

  /** The sessions that are in memory, drafts included. */
  open(): Session[] {
    return [...this.#loaded.values()].flatMap(({ session }) => session ?? []);
  }

  /** For when the settings have changed. */
  renewDrafts(): void {
    for (const { session } of this.#loaded.values()) session?.renew().catch((error: Error) => log.warn(error.message));
  }

  /** Closes a session with a patch that its parts can't follow, such as another folder. Its pages open it again. */
  async reopen(session: Session, patch: Partial<SessionState>): Promise<void> {
    const { journal, state } = session;
    if (this.#loaded.get(state.id)?.session !== session)
      throw new Refusal('not-found', 'This session has been closed.');
    journal.patch(patch);
    await this.#unload(state.id, session);
    journal.emit('reopened');
  }

  /** Stores and lists a session that has no entries. */
  async add(state: SessionState): Promise<void> {
    await this.#closing.get(state.id);
    await this.#create(state);
    this.list.put(state);
  }

  /** Takes over a session from the agent's own history, and starts the agent to have it replayed. */
  async import({ agentSessionId, title, ...spec }: Params<'sessions.import'>): Promise<string> {
    const state = {
      ...(await prepareDraft(this.#context, newId(), spec)),
      agentSessionId,
      title,
      draft: false,
      importing: true,
    };
    await this.add(state);
    await this.command(state.id, (session) => session.start());
    return state.id;
  }

  /**
   * Makes a session that has a history. `fill` stores its entries, and returns the state that makes it more than a draft. So
   * an attempt that breaks off leaves nothing.
   */
  async adopt(draft: SessionState, fill: () => Promise<SessionState>): Promise<string> {
    try {
      await this.#create(draft);
      this.list.put(await fill());
    } catch (error) {
      await this.#erase(draft).catch(() => {});
      throw error;
    }
    return draft.id;
  }

  /** Stops the session's agent and erases all that we have of it. Returns its last state, and what could not be erased. */
  async delete(id: string, { erasesLater = false } = {}): Promise<{ state: SessionState; remains: string | null }> {
    const state = await this.#stopAndDelete(id);
    clearTimeout(this.#laterErasure);
    // In case the page that deletes many is closed before it asks for that.
    if (erasesLater) this.#laterErasure = setTimeout(() => this.#closed || this.eraseDeleted(), ERASE_LATER_MS).unref();
    const [remains] = await Promise.all([
      erasesLater ? null : this.eraseDeleted(),
      erasesLater || this.#context.reviews.checkpoints.storeOf(state).settled(),
    ]);
    return { state, remains };
  }

  async #stopAndDelete(id: string): Promise<SessionState> {
    const held = new AbortController();
    const session = await this.hold(id, held.signal).catch((error: unknown) => {
      held.abort();
      if (error instanceof StoreDamaged) return undefined;
      throw error;
    });
    if (!session) {
      const { state } = await this.#stored(id, undefined);
      await this.#erase(state);
      return state;
    }
    const erased = this.#unload(id, session, { erase: true });
    session.journal.emit('deleted');
    await erased;
    return session.state;
  }

  /**
   * The session, kept in memory until `signal` aborts. With `draft`, one that doesn't exist is created. Its agent starts at once
   * if a page shows it, and otherwise with its first turn.
   */
  async hold(id: string, signal: AbortSignal, draft?: DraftSpec, { isShown = false } = {}): Promise<Session> {
    signal.throwIfAborted();
    if (this.#closed) throw new Refusal('conflict', 'The bridge is shutting down.');
    // Every command comes through here, so none can give a replay an agent or act on its recorded folder.
    if (isReplayId(id)) throw new Refusal('conflict', 'This is a replay. It can only be watched.');
    const loaded = this.#loaded.get(id) ?? { opening: this.#load(id, draft, isShown), users: 0 };
    this.#loaded.set(id, loaded);
    loaded.users++;
    signal.addEventListener('abort', () => {
      loaded.users--;
      this.#unloadIfUnused(id, loaded);
    });
    try {
      loaded.session = await loaded.opening;
    } catch (error) {
      if (this.#loaded.get(id) === loaded) this.#loaded.delete(id);
      throw error;
    }
    this.#unloadIfUnused(id, loaded);
    signal.throwIfAborted();
    return loaded.session;
  }

  async command<T>(id: string, act: (session: Session) => T, draft?: DraftSpec): Promise<Awaited<T>> {
    const held = new AbortController();
    try {
      const session = await this.hold(id, held.signal, draft);
      const result = await act(session);
      await session.journal.stored();
      return result;
    } finally {
      held.abort();
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    // The turns that end now must not make room for others.
    this.#context.gate.close();
    await Promise.allSettled([...this.#loaded.values()].map((loaded) => loaded.opening));
    for (const [id, { session }] of this.#loaded) if (session) this.#unload(id, session);
    await Promise.all(this.#closing.values());
  }

  /** A turn that was cut off is marked before anyone opens its session, since the list has to say so. */
  async #recoverNow(id: string): Promise<void> {
    const held = new AbortController();
    await this.hold(id, held.signal).catch((error) => report(`Can't recover session ${id}`, error));
    held.abort();
  }

  /** A draft with checkpoints has had a turn, of which the store has lost the commits. Its files may hold work. */
  async #keepDraft(sessionId: string): Promise<void> {
    const { state, seq, lastEntryId } = await this.#stored(sessionId, undefined);
    const kept = JSON.stringify({ ...state, draft: false });
    await this.#context.store.commit({ ...NOTHING_TO_COMMIT, sessionId, seq, lastEntryId, state: kept });
  }

  async #stored(id: string, draft: DraftSpec | undefined): Promise<StoredSession> {
    const { store, reviews } = this.#context;
    const stored = await store.session(id);
    if (stored) return stored;
    // A draft with the id of a session that the store has lost would take over its files, and then delete them.
    if (!draft || (await reviews.checkpoints.sessionIds()).has(id)) throw noSuchSession();
    return this.#create(await prepareDraft(this.#context, id, draft));
  }

  async #load(id: string, draft: DraftSpec | undefined, isShown: boolean): Promise<Session> {
    await this.#closing.get(id);
    const stored = await this.#stored(id, draft);
    const session = new Session(this.#context, stored, draft?.options);
    await recover(session, this.#context).catch((error: unknown) => {
      this.#context.reviews.forget(session.review);
      throw error;
    });
    const { journal } = session;
    const { gate } = this.#context;
    gate.join(session);
    const settle = (): void => {
      const loaded = this.#loaded.get(id);
      if (loaded) this.#unloadIfUnused(id, loaded);
    };
    journal.on('problem', (problem) => {
      this.#noteProblem(id, problem);
      if (!problem) settle();
    });
    journal.on('usage', () => this.emit('usage'));
    journal.on('halted', (failure) => failure && this.list.put(journal.state));
    journal.on('state', (state) => {
      if (!state.draft && !this.list.get(id)) this.#context.shells.handOver(state);
      if (!state.draft) this.list.put(state);
      if (!isBusy(state)) gate.review();
      settle();
    });
    if (stored.state.draft && isShown) session.start();
    if (stored.state.draft && isShown && !stored.state.scratch && !stored.state.worktree) session.review.warm();
    // No page should see the state as it was stored, from before the recovery or the start.
    await Promise.race([session.journal.stored(), once(session.journal, 'problem')]);
    return session;
  }

  async #create(state: SessionState): Promise<StoredSession> {
    await this.#context.store.createSession(state);
    return { state, seq: 0, lastEntryId: 0 };
  }

  #unloadIfUnused(id: string, loaded: Loaded): void {
    const { session, users } = loaded;
    if (!session || users > 0 || this.#loaded.get(id) !== loaded) return;
    // What the store has not taken yet exists only here.
    const { draft, check, waitsFor } = session.state;
    if (draft || !(session.hasAgent || check?.exit === null || waitsFor || session.journal.problem))
      this.#unload(id, session);
  }

  /** The promise is for a caller who wants to hear of a failure. Others may ignore it. */
  #unload(id: string, session: Session, { erase } = { erase: session.state.draft }): Promise<void> {
    this.#loaded.delete(id);
    const closed = session.close().then(() => {
      this.#context.gate.leave(session);
      // A command that was under way may still commit, which would bring an erased session back into the list.
      session.journal.removeAllListeners('state').removeAllListeners('problem');
      this.#noteProblem(id, undefined);
      return erase ? this.#erase(session.state) : undefined;
    });
    this.#closing.set(
      id,
      closed
        .catch((error: unknown) => report(`Can't close session ${id}`, error))
        .finally(() => this.#closing.delete(id)),
    );
    return closed;
  }

  async #erase(session: Erased): Promise<void> {
    const { store, rules, shells, wireLogs } = this.#context;
    const { id } = session;
    const all = (): (SessionSummary | SessionState)[] => [...this.list.all(), ...this.open().map(({ state }) => state)];
    const others = all();
    await shells.endWith(session);
    // The files go first: a crash in between then leaves something that can be deleted again.
    await eraseFiles(
      this.#context,
      session,
      others.filter((other) => other.id !== id),
    );
    await (session.draft ? store.dropSession(id) : store.deleteSession(id));
    const { checkpoints } = this.#context.reviews;
    if (session.draft)
      checkpoints
        .releaseDraft({ id, folder: session.folder, worktree: session.worktree }, all)
        .catch((error: unknown) => {
          if (!checkpoints.closed) log.warn(`Can't free a draft's checkpoints: ${messageOf(error)}`);
        });
    this.list.remove(id);
    rules.forgetSession(id);
    wireLogs.forget(id);
    // A page could open one for as long as the session was listed.
    await shells.endWith(session);
  }

  /** Resolves with what the user should know, if the text of deleted sessions is still somewhere in the data folder. */
  async eraseDeleted(): Promise<string | null> {
    clearTimeout(this.#laterErasure);
    try {
      const copies = await this.#context.store.erase();
      if (copies.length === 0) return null;
      return `Deleted text may still be in ${copies.join(' and ')}. Delete that copy when you no longer need it.`;
    } catch (error) {
      if (error instanceof StoreDamaged) return `Deleted text is not erased from the disk yet. ${error.message}`;
      const reason = error instanceof DiskError ? error.reason : messageOf(error);
      return `Deleted text is not erased from the disk yet: ${reason}. The bridge tries again at the next delete or start.`;
    }
  }

  #noteProblem(id: string, problem: Error | undefined): void {
    if (problem) this.#problems.set(id, problem);
    else if (!this.#problems.delete(id)) return;
    if (this.problem) log.warn(`Can't write to the store: ${this.problem}`);
    this.emit('problem', this.problem);
  }
}

function report(text: string, error: unknown): void {
  if (error instanceof DiskError) log.warn(`${text}: ${error.message}`);
  else log.error(text, error);
}
