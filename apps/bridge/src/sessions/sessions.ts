import { EventEmitter, once } from 'node:events';
import { cp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type DraftSpec, Refusal, type SessionState, type SessionSummary, statusOf } from '@flybridge/protocol';
import { log } from '../log.ts';
import type { StoredSession } from '../store/database.ts';
import { existingFolder } from '../workspace/folders.ts';
import type { SessionContext } from './context.ts';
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
  readonly #loaded = new Map<string, Loaded>();
  readonly #closing = new Map<string, Promise<void>>();
  #closed = false;

  private constructor(context: SessionContext) {
    super();
    // Every page listens.
    this.setMaxListeners(0);
    this.#context = context;
  }

  static async open(context: SessionContext): Promise<Sessions> {
    const sessions = new Sessions(context);
    for (const state of await context.store.sessions()) {
      // Only a bridge that was killed leaves a draft, or a phase that speaks of a running agent.
      const phase = state.phase.name === 'failed' ? state.phase : ({ name: 'stopped' } as const);
      if (state.draft) await sessions.#erase(state.id);
      else sessions.#summarise({ ...state, phase, questions: [] });
    }
    return sessions;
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
  async command(id: string, draft: DraftSpec | undefined, act: (session: Session) => unknown): Promise<null> {
    const held = new AbortController();
    try {
      const session = await this.hold(id, draft, held.signal);
      await act(session);
      await session.journal.stored();
      return null;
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
    const session = await Session.open(this.#context, stored);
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

  async #create(id: string, draft: DraftSpec): Promise<StoredSession> {
    const { agents, store, scratchFolder } = this.#context;
    const agent = await agents.get(draft.agentId);
    if (!agent) throw new Refusal('not-found', `There is no agent with the id “${draft.agentId}”.`);
    const folder = agent.sample ? join(scratchFolder, id) : draft.folder;
    if (agent.sample) await cp(agent.sample, folder, { recursive: true });
    const state: SessionState = {
      id,
      agentId: agent.id,
      agentName: agent.name,
      agentSessionId: null,
      folder: await existingFolder(folder),
      scratch: agent.sample !== undefined,
      draft: true,
      title: null,
      updatedAt: Date.now(),
      lastPromptId: null,
      heldPrompt: null,
      phase: { name: 'stopped' },
      questions: [],
      plan: null,
    };
    await store.createSession(state);
    return { state, seq: 0, lastEntryId: 0 };
  }

  #unloadIfUnused(id: string, loaded: Loaded): void {
    const { session, users } = loaded;
    if (!session || users > 0 || this.#loaded.get(id) !== loaded) return;
    if (session.state.draft || !session.hasAgent) this.#unload(id, session);
  }

  #unload(id: string, session: Session): void {
    this.#loaded.delete(id);
    const closing = session
      .close()
      .then(() => (session.state.draft ? this.#erase(id) : undefined))
      .catch((error: unknown) => log.error(`Can't close session ${id}`, error))
      .finally(() => this.#closing.delete(id));
    this.#closing.set(id, closing);
  }

  async #erase(id: string): Promise<void> {
    await rm(join(this.#context.scratchFolder, id), { recursive: true, force: true });
    await this.#context.store.deleteSession(id);
  }

  #summarise(state: SessionState): void {
    const { id, agentId, agentName, folder, scratch, title, updatedAt } = state;
    const summary = { id, agentId, agentName, folder, scratch, title, updatedAt, status: statusOf(state) };
    if (JSON.stringify(summary) === JSON.stringify(this.#summaries.get(id))) return;
    this.#summaries.set(id, summary);
    this.emit('listChanged');
  }
}
