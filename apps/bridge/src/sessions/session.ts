import { Transcript } from '@flybridge/acp';
import { type Failure, Refusal, type SessionState } from '@flybridge/protocol';
import { messageOf } from '../errors.ts';
import { log } from '../log.ts';
import type { StoredSession } from '../store/database.ts';
import type { Conversation } from './agent-client.ts';
import { AgentRun } from './agent-run.ts';
import type { SessionContext } from './context.ts';
import { AgentFailure, cannotStart } from './failures.ts';
import { Journal } from './journal.ts';
import { planLaunch } from './launch.ts';
import { lostContextMarker, MARKERS, stopReasonMarker } from './markers.ts';
import { nextPhase, type PhaseEvent } from './phase.ts';
import { Questions } from './questions.ts';
import { recover } from './recovery.ts';
import { watchStart } from './start-watch.ts';

/** Until the agent gives a title, the start of the first prompt is one. */
const TITLE_CHARACTERS = 100;

/** One attempt to have an agent. Whatever was begun for it checks `owner` after each wait. */
interface Link {
  owner: AbortController;
  run?: AgentRun;
  /** Of a session that this agent created, as opposed to one that it restored. */
  agentSessionId?: string;
}

/** One session's life: starting its agent, its turns, and what happens when either fails. */
export class Session implements Conversation {
  readonly journal: Journal;
  readonly transcript: Transcript;
  readonly questions: Questions;
  readonly #context: SessionContext;
  #link: Link | undefined;
  /** Resolves when every earlier agent of this session has gone. */
  #released: Promise<unknown> = Promise.resolve();
  /** The text of `state.heldPrompt`. */
  #heldText = '';

  private constructor(context: SessionContext, stored: StoredSession) {
    this.#context = context;
    this.journal = new Journal(context.store, stored);
    this.transcript = new Transcript(this.journal);
    this.questions = new Questions(this.transcript);
  }

  static async open(context: SessionContext, stored: StoredSession): Promise<Session> {
    const session = new Session(context, stored);
    await recover(session, context.store);
    const { id, heldPrompt } = session.state;
    const parts = heldPrompt === null ? [] : await context.store.messageParts(id, heldPrompt);
    session.#heldText = parts.map((part) => (part.kind === 'message' ? part.text : '')).join('');
    return session;
  }

  get state(): SessionState {
    return this.journal.state;
  }

  get hasAgent(): boolean {
    return this.#link !== undefined;
  }

  /** Puts the prompt into the conversation, and sends it as soon as the agent is ready. */
  prompt(commandId: string, text: string): void {
    const { phase, heldPrompt, lastPromptId, title } = this.state;
    if (commandId === lastPromptId) return;
    if (phase.name === 'working' || (phase.name === 'starting' && heldPrompt !== null)) {
      throw new Refusal('conflict', 'The agent is still busy with the last message. Wait for it, or press Stop.');
    }
    this.#dropHeldPrompt();
    this.#heldText = text;
    this.journal.patch({
      heldPrompt: this.transcript.prompt(text),
      lastPromptId: commandId,
      draft: false,
      title:
        title ??
        (text
          .slice(0, TITLE_CHARACTERS * 4)
          .replace(/\s+/g, ' ')
          .trim()
          .slice(0, TITLE_CHARACTERS) ||
          null),
      plan: null,
      updatedAt: Date.now(),
    });
    if (!this.#link) this.start();
    else if (phase.name !== 'starting') void this.#runHeldPrompt(this.#link);
  }

  /** Stops the turn, or the agent's start. */
  cancel(): void {
    const { phase } = this.state;
    if (phase.name === 'starting') {
      this.#release();
      this.#dropHeldPrompt();
      this.#advance({ type: 'stopped' });
    } else if (phase.name === 'working') {
      this.#advance({ type: 'stopping' });
      this.#link?.run?.cancel(phase.since);
    } else {
      this.questions.cancelAll();
    }
  }

  /** Starts an agent in place of any that runs. With `afresh` it is not asked to restore its context. */
  start(afresh = false): void {
    if (this.state.phase.name === 'working') this.transcript.marker(MARKERS.restarted);
    this.#release();
    const link: Link = { owner: new AbortController() };
    this.#link = link;
    this.#advance({ type: 'starting' });
    this.#connect(link, afresh).catch((error: unknown) => this.#lose(link, failureOf(error)));
  }

  /** Stops the agent and stores what is pending. A draft is also removed from the agent's own history. */
  async close(): Promise<void> {
    const { draft, phase } = this.state;
    if (draft) await this.#link?.run?.forgetSession();
    if (phase.name === 'working') this.transcript.marker(MARKERS.interrupted);
    if (phase.name === 'starting') this.#dropHeldPrompt();
    this.#release();
    this.#advance({ type: 'stopped' });
    await this.#released;
    await this.journal.close();
  }

  async #connect(link: Link, afresh: boolean): Promise<void> {
    const { signal } = link.owner;
    const { startTimeoutSeconds: seconds, mcpServers } = this.#context.config();
    const endWatch = watchStart(
      {
        timeoutMs: seconds * 1000,
        onSlow: () => this.#advance({ type: 'slow', log: link.run?.log ?? '' }),
        onTimeout: () => {
          const advice =
            'Check that the command speaks ACP. If it is only slow, raise startTimeoutSeconds in the config file.';
          this.#lose(
            link,
            cannotStart(`${this.state.agentName} did not answer within ${seconds} s.`, advice, link.run?.log).failure,
          );
        },
      },
      signal,
    );
    await this.#released;
    const { agent, launch } = await planLaunch(this.#context, this.state);
    signal.throwIfAborted();
    const run = new AgentRun(agent, launch, this);
    link.run = run;
    void run.ended().then((failure) => this.#lose(link, failure));

    await run.initialize();
    const earlier = this.state.agentSessionId;
    if (earlier !== null && !afresh && run.canRestore) {
      await run.restoreSession(earlier, mcpServers);
      signal.throwIfAborted();
    } else {
      link.agentSessionId = await run.newSession(mcpServers);
      signal.throwIfAborted();
      if (earlier !== null) this.transcript.marker(lostContextMarker(earlier));
      this.journal.patch({ agentSessionId: null });
    }
    endWatch();
    this.#advance({ type: 'ready' });
    void this.#runHeldPrompt(link);
  }

  async #runHeldPrompt(link: Link): Promise<void> {
    const { run, owner } = link;
    if (!run || this.state.heldPrompt === null) return;
    // An agent has nothing to restore before its first prompt, and many would refuse to try.
    this.journal.patch({ heldPrompt: null, agentSessionId: link.agentSessionId });
    this.#advance({ type: 'prompted' });
    const text = this.#heldText;
    this.#heldText = '';
    try {
      const stopReason = await run.prompt(text);
      if (!owner.signal.aborted) this.#endTurn(stopReason);
    } catch (error) {
      if (owner.signal.aborted) return;
      const failure = failureOf(error);
      // Some agents answer a cancelled prompt with an error.
      if (failure.kind === 'prompt' && this.#isStopping()) this.#endTurn('cancelled');
      else if (failure.kind === 'prompt') this.#fail(failure);
      else this.#lose(link, failure);
    }
  }

  #endTurn(stopReason: string | undefined): void {
    const reason = this.#isStopping() ? 'cancelled' : stopReason;
    const marker = stopReasonMarker(reason);
    this.transcript.endMessage();
    if (marker) {
      this.#abandonWork();
      this.transcript.marker(marker);
    }
    this.journal.patch({ updatedAt: Date.now() });
    this.#advance({ type: 'turn-ended' });
  }

  /** The agent of this link is of no more use. */
  #lose(link: Link, failure: Failure): void {
    if (link.owner.signal.aborted) return;
    this.#release();
    this.#fail(failure);
  }

  #fail(failure: Failure): void {
    this.#abandonWork();
    // The alert goes when the user moves on. The conversation keeps the reason why this turn has no end.
    if (this.state.phase.name === 'working') this.transcript.marker({ tone: 'error', text: failure.message });
    this.#advance({ type: 'failed', failure });
  }

  #release(): void {
    const link = this.#link;
    if (!link) return;
    this.#link = undefined;
    link.owner.abort();
    const stopped = link.run?.stop().catch((error: unknown) => log.error("Can't stop an agent", error));
    this.#released = Promise.all([this.#released, stopped]);
    this.#abandonWork();
  }

  #abandonWork(): void {
    this.questions.cancelAll();
    this.transcript.endMessage();
    this.transcript.calls.abandonOpen();
  }

  #dropHeldPrompt(): void {
    if (this.state.heldPrompt === null) return;
    this.transcript.marker(MARKERS.notSent);
    this.journal.patch({ heldPrompt: null });
  }

  #isStopping(): boolean {
    const { phase } = this.state;
    return phase.name === 'working' && phase.stoppingSince !== undefined;
  }

  #advance(event: PhaseEvent): void {
    const phase = nextPhase(this.state.phase, event, Date.now());
    if (phase !== this.state.phase) this.journal.patch({ phase });
  }
}

function failureOf(error: unknown): Failure {
  if (error instanceof AgentFailure) return error.failure;
  return cannotStart(`The agent could not be started: ${messageOf(error)}`, 'Check its command, then restart.').failure;
}
