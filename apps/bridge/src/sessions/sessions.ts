import { EventEmitter, once } from 'node:events';
import { cp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type DraftSpec,
  newSessionState,
  type Params,
  Refusal,
  type SessionState,
  type SessionSummary,
  statusOf,
} from '@flybridge/protocol';
import { newId } from '../ids.ts';
import { log } from '../log.ts';
import type { StoredSession } from '../store/database.ts';
import { existingFolder } from '../workspace/folders.ts';
import type { SessionContext } from './context.ts';
import { recover } from './recovery.ts';
import { Session } from './session.ts';

interface Loaded {
  opening: Promise<Session>;
  session?: Session;
  users: number;
}

interface SessionsEvents {
  /** The answer of `list` has changed. */
  listChanged: [];
  problem: [string | null];
}

/** All sessions. One is in memory while a page uses it or its agent runs; a draft exists only for as long as a page does. */
export class Sessions extends EventEmitter<SessionsEvents> {
  readonly #context: SessionContext;
  readonly #summaries = new Map<string, SessionSummary>();
  readonly #agentSessionIds = new Map<string, string | null>();
  readonly #loaded = new Map<string, Loaded>();
  readonly #closing = new Map<string, Promise<void>>();
  #closed = false;

  constructor(context: SessionContext) {
    super();
    // Every page listens.
    this.setMaxListeners(0);
    this.#context = context;
  }

  /** Reads the list from the store. */
  async load(): Promise<void> {
    for (const state of await this.#context.store.sessions()) {
      // Only a bridge that was killed leaves a draft, or a phase that speaks of a running agent.
      const phase = state.phase.name === 'failed' ? state.phase : ({ name: 'stopped' } as const);
      if (state.draft) await this.#erase(state.id);
      else this.#summarise({ ...state, phase, questions: [] });
    }
  }

  /** Our id for the session that an agent knows by this one. */
  idAt(agentId: string, agentSessionId: string): string | null {
    return (
      [...this.#agentSessionIds].find(
        ([id, theirs]) => theirs === agentSessionId && this.#summaries.get(id)?.agentId === agentId,
      )?.[0] ?? null
    );
  }

  isDraftAt(agentId: string, agentSessionId: string): boolean {
    return [...this.#loaded.values()].some(
      ({ session }) =>
        session?.state.draft && session.state.agentId === agentId && session.run?.sessionId === agentSessionId,
    );
  }

  /** Takes over a session from the agent's own history, and starts the agent to have it replayed. */
  async import({ agentSessionId, title, ...spec }: Params<'sessions.import'>): Promise<string> {
    const known = this.idAt(spec.agentId, agentSessionId);
    if (known) return known;
    const { state } = await this.#create(newId(), spec, { agentSessionId, title, draft: false, importing: true });
    this.#summarise(state);
    await this.command(state.id, undefined, (session) => session.start());
    return state.id;
  }

  /** Stops the session's agent and erases all that we have of it. Returns its last state. */
  async delete(id: string): Promise<SessionState> {
    const held = new AbortController();
    const session = await this.hold(id, undefined, held.signal).catch((error: unknown) => {
      held.abort();
      throw error;
    });
    this.#unload(id, session, { erase: true });
    session.journal.emit('deleted');
    await this.#closing.get(id);
    return session.state;
  }

  /** The most recently active first. */
  list(): SessionSummary[] {
    return [...this.#summaries.values()].sort((a, b) => b.updatedAt - a.updatedAt);
  }

  /** The session, kept in memory until `signal` aborts. With `draft`, one that doesn't exist is created and started. */
  async hold(id: string, draft: DraftSpec | undefined, signal: AbortSignal): Promise<Session> {
    signal.throwIfAborted();
    if (this.#closed) throw new Refusal('conflict', 'The bridge is shutting down.');
    const loaded = this.#loaded.get(id) ?? { opening: this.#load(id, draft), users: 0 };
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

  /** Acts on a session, and resolves when what that changed is stored. */
  async command(id: string, draft: DraftSpec | undefined, act: (session: Session) => unknown): Promise<void> {
    const held = new AbortController();
    try {
      const session = await this.hold(id, draft, held.signal);
      await act(session);
      await session.journal.stored();
    } finally {
      held.abort();
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled([...this.#loaded.values()].map((loaded) => loaded.opening));
    for (const [id, { session }] of this.#loaded) if (session) this.#unload(id, session);
    await Promise.all(this.#closing.values());
  }

  async #load(id: string, draft: DraftSpec | undefined): Promise<Session> {
    await this.#closing.get(id);
    const stored = (await this.#context.store.session(id)) ?? (draft && (await this.#create(id, draft)));
    if (!stored) throw new Refusal('not-found', 'There is no such session on this bridge.');
    const session = new Session(this.#context, stored, draft?.options);
    await recover(session, this.#context.store);
    session.journal.on('problem', (problem) => this.emit('problem', problem));
    session.journal.on('state', (state) => {
      if (!state.draft) this.#summarise(state);
      const loaded = this.#loaded.get(id);
      if (loaded) this.#unloadIfUnused(id, loaded);
    });
    if (stored.state.draft) session.start();
    // No page should see the state as it was stored, from before the recovery or the start.
    await Promise.race([session.journal.stored(), once(session.journal, 'problem')]);
    return session;
  }

  async #create(id: string, draft: DraftSpec, fields: Partial<SessionState> = {}): Promise<StoredSession> {
    const { agents, store, scratchFolder } = this.#context;
    const agent = await agents.get(draft.agentId);
    if (!agent) throw new Refusal('not-found', `There is no agent with the id “${draft.agentId}”.`);
    const folder = agent.sample ? join(scratchFolder, id) : draft.folder;
    if (agent.sample) await cp(agent.sample, folder, { recursive: true });
    const start = {
      id,
      agentId: agent.id,
      agentName: agent.name,
      folder: await existingFolder(folder),
      updatedAt: Date.now(),
    };
    const state = { ...newSessionState(start), scratch: agent.sample !== undefined, ...fields };
    await store.createSession(state);
    return { state, seq: 0, lastEntryId: 0 };
  }

  #unloadIfUnused(id: string, loaded: Loaded): void {
    const { session, users } = loaded;
    if (!session || users > 0 || this.#loaded.get(id) !== loaded) return;
    if (session.state.draft || !session.hasAgent) this.#unload(id, session);
  }

  #unload(id: string, session: Session, { erase } = { erase: session.state.draft }): void {
    this.#loaded.delete(id);
    const closing = session
      .close()
      .then(() => {
        // A command that was under way may still commit, which would bring an erased session back into the list.
        session.journal.removeAllListeners('state');
        return erase ? this.#erase(id) : undefined;
      })
      .catch((error: unknown) => log.error(`Can't close session ${id}`, error))
      .finally(() => this.#closing.delete(id));
    this.#closing.set(id, closing);
  }

  async #erase(id: string): Promise<void> {
    const { store, scratchFolder, attachmentsFolder } = this.#context;
    for (const folder of [scratchFolder, attachmentsFolder])
      await rm(join(folder, id), { recursive: true, force: true });
    await store.deleteSession(id);
    this.#agentSessionIds.delete(id);
    if (this.#summaries.delete(id)) this.emit('listChanged');
  }

  #summarise(state: Omit<SessionState, 'options' | 'commands'>): void {
    const { id, agentId, agentName, folder, scratch, title, updatedAt, archived } = state;
    this.#agentSessionIds.set(id, state.agentSessionId);
    const summary = { id, agentId, agentName, folder, scratch, title, updatedAt, archived, status: statusOf(state) };
    if (JSON.stringify(summary) === JSON.stringify(this.#summaries.get(id))) return;
    this.#summaries.set(id, summary);
    this.emit('listChanged');
  }
}
