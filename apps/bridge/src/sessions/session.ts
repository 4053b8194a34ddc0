import { join } from 'node:path';
import { Transcript } from '@flybridge/acp';
import {
  type Attachment,
  acceptsValue,
  type Failure,
  type OptionValue,
  type OptionValues,
  Refusal,
  type SessionState,
  type SignInMethod,
} from '@flybridge/protocol';
import { failureOf, signInNeeded } from '../agents/failures.ts';
import { messageOf } from '../errors.ts';
import type { StoredSession } from '../store/database.ts';
import type { RunningCommand } from '../terminals/running-command.ts';
import type { Conversation } from './agent-client.ts';
import { AgentLink } from './agent-link.ts';
import type { AgentRun } from './agent-run.ts';
import type { SessionContext } from './context.ts';
import { Journal } from './journal.ts';
import { MARKERS, stopReasonMarker } from './markers.ts';
import { rememberOptions } from './option-memory.ts';
import { nextPhase, type PhaseEvent } from './phase.ts';
import { promptBlocks } from './prompt-blocks.ts';
import { Questions } from './questions.ts';

/** Until the agent gives a title, the start of the first prompt is one. */
const TITLE_CHARACTERS = 100;

/** One session's life: its turns, the agent that it has for them, and what happens when either fails. */
export class Session implements Conversation {
  readonly journal: Journal;
  readonly transcript: Transcript;
  readonly questions: Questions;
  readonly #context: SessionContext;
  readonly #picked: OptionValues | undefined;
  #link: AgentLink | undefined;
  #closed = false;
  /** Resolves when every earlier agent of this session has gone. */
  #released: Promise<unknown> = Promise.resolve();

  /** `picked` are the options of an earlier draft with this id, which went when its page lost the connection. */
  constructor(context: SessionContext, stored: StoredSession, picked?: OptionValues) {
    this.#picked = picked;
    this.#context = context;
    this.journal = new Journal(context.store, stored);
    this.transcript = new Transcript(this.journal);
    this.questions = new Questions(this.transcript);
  }

  get state(): SessionState {
    return this.journal.state;
  }

  get hasAgent(): boolean {
    return this.#link !== undefined;
  }

  /** The agent, if it runs and its session is open. */
  get run(): AgentRun | undefined {
    return this.#link?.ready;
  }

  /** A command of this session's that the user can type into. */
  command(terminalId: string): RunningCommand {
    const signIn = this.#link?.signInCommand;
    const command = signIn?.log.id === terminalId ? signIn : this.run?.terminals.command(terminalId);
    if (!command || command.log.exit) throw new Refusal('conflict', 'That command has ended.');
    return command;
  }

  /** Puts the prompt into the conversation, and sends it as soon as the agent is ready. */
  prompt(commandId: string, text: string, attachments: Attachment[]): void {
    const { phase, heldPrompt, lastPromptId, title, importing } = this.state;
    if (commandId === lastPromptId) return;
    if (!text.trim() && attachments.length === 0) throw new Refusal('invalid', 'The message is empty.');
    if (importing) throw new Refusal('conflict', 'The history of this session has not been loaded yet.');
    const connecting = phase.name === 'starting' || phase.name === 'signing-in';
    if (phase.name === 'working' || (connecting && heldPrompt !== null)) {
      throw new Refusal('conflict', 'The agent is still busy with the last message. Wait for it, or press Stop.');
    }
    this.#dropHeldPrompt();
    for (const { blobId } of attachments) if (blobId) this.journal.useBlob(blobId);
    const opening = (text.trim() || (attachments[0]?.name ?? '')).slice(0, TITLE_CHARACTERS * 4);
    this.journal.patch({
      heldPrompt: this.transcript.prompt(text, attachments),
      lastPromptId: commandId,
      draft: false,
      archived: false,
      title: title ?? opening.replace(/\s+/g, ' ').slice(0, TITLE_CHARACTERS),
      plan: null,
      updatedAt: Date.now(),
    });
    if (!this.#link) this.start();
    else if (!connecting) void this.#runHeldPrompt(this.#link);
  }

  /** Stops the turn, the agent's start, or a sign-in. */
  cancel(): void {
    const { phase, agentName } = this.state;
    if (phase.name === 'working') {
      this.#advance({ type: 'stopping' });
      this.run?.cancel(phase.since);
    } else if (phase.name === 'signing-in') {
      this.#lose(signInNeeded(`The sign-in to ${agentName} was cancelled.`));
    } else if (phase.name === 'starting') {
      // The prompt stays held, for the user to send again or to replace.
      this.#release();
      this.#advance({ type: 'stopped' });
    } else {
      this.questions.cancelAll();
    }
  }

  /** Starts an agent in place of any that runs. With `afresh` it is not asked to restore its context. */
  start(how: { afresh?: boolean; signIn?: SignInMethod } = {}): void {
    if (this.#closed) throw new Refusal('not-found', 'This session has been closed.');
    if (this.state.phase.name === 'working') this.transcript.marker(MARKERS.restarted);
    this.#release();
    const link = new AgentLink({
      context: this.#context,
      conversation: this,
      after: this.#released,
      onEvent: (event) => this.#advance(event),
      onLost: (failure) => this.#lose(failure),
    });
    this.#link = link;
    this.journal.patch({ notices: [] });
    this.#advance({ type: 'starting' });
    void link
      .connect({ ...how, picked: this.#picked })
      .then((ready) => (ready ? this.#runHeldPrompt(link) : undefined));
  }

  /** Signs in, and then sends the prompt that is waiting for it. */
  signIn(methodId: string): void {
    const method = this.state.signInMethods.find(({ id }) => id === methodId);
    if (!method) throw new Refusal('invalid', 'The agent does not offer that way to sign in.');
    this.#refuseWhileBusy();
    const link = this.#link;
    // What a terminal method stores is read only by an agent that starts after it.
    if (!link?.ready || method.terminal) this.start({ signIn: method });
    else void link.signInInPlace(link.ready, method).then((ready) => (ready ? this.#runHeldPrompt(link) : undefined));
  }

  /** With no agent running, the value is kept for the next one. */
  async setOption(optionId: string, value: OptionValue): Promise<void> {
    const { options, agentId, agentName } = this.state;
    const option = options.find(({ id }) => id === optionId);
    if (!option || !acceptsValue(option, value))
      throw new Refusal('invalid', `${agentName} does not offer that any more.`);
    if (this.run) {
      await this.run.setOption(optionId, value).catch((error: unknown) => {
        throw new Refusal('conflict', `${agentName} couldn't change ${option.name}: ${messageOf(error)}`);
      });
    } else {
      this.#refuseWhileBusy();
      this.journal.patch({
        options: options.map((other) => (other === option ? ({ ...option, value } as typeof option) : other)),
      });
    }
    await rememberOptions(this.#context.store, agentId, option, this.state.options);
  }

  /** Stops the agent. The next prompt starts another. */
  async stop(marker = MARKERS.stopped): Promise<void> {
    const { phase } = this.state;
    this.#release();
    if (phase.name === 'working') this.transcript.marker(marker);
    this.#advance({ type: 'stopped' });
    await this.#released;
  }

  /** Stops the agent and stores what is pending. A draft is also removed from the agent's own history. */
  async close(): Promise<void> {
    this.#closed = true;
    if (this.state.draft) await this.run?.leaveSession({ unused: true });
    await this.stop(MARKERS.interrupted);
    await this.journal.close();
  }

  async #runHeldPrompt(link: AgentLink): Promise<void> {
    const run = link.ready;
    const { id: sessionId, heldPrompt: entryId, agentSessionId, transcript, folder } = this.state;
    if (!run || link.released || entryId === null) return;
    // The agent's id is kept only from the first prompt on. Before it there is nothing to restore, and many would refuse to try.
    this.journal.patch({
      heldPrompt: null,
      agentSessionId: run.sessionId,
      transcript: transcript === 'accepted' ? null : transcript,
    });
    this.#advance({ type: 'prompted' });
    const { store, attachmentsFolder } = this.#context;
    // A turn that fails or is stopped may not have put the transcript into the agent's context.
    const keepTranscript = (): void => {
      if (transcript === 'accepted') this.journal.patch({ transcript });
    };
    try {
      const stopReason = await run.prompt(async () => {
        // Stored first, so that a page's resend after a crash of the bridge finds it, and it never acts twice.
        await this.journal.stored();
        const filesFolder = join(attachmentsFolder, sessionId);
        return promptBlocks({
          store,
          sessionId,
          entryId,
          folder,
          filesFolder,
          can: run.handshake.can,
          withTranscript: transcript === 'accepted',
        });
      });
      if (stopReason === 'cancelled') keepTranscript();
      if (!link.released) this.#endTurn(stopReason);
    } catch (error) {
      keepTranscript();
      if (link.released) return;
      const failure = failureOf(error);
      if (failure.kind === 'sign-in') this.journal.patch({ heldPrompt: entryId, agentSessionId });
      if (failure.kind !== 'prompt' && failure.kind !== 'sign-in') this.#lose(failure);
      // Some agents answer a cancelled prompt with an error.
      else if (failure.kind === 'prompt' && this.#isStopping()) this.#endTurn('cancelled');
      else this.#fail(failure);
    }
  }

  #endTurn(stopReason: string | undefined): void {
    const marker = stopReasonMarker(this.#isStopping() ? 'cancelled' : stopReason);
    this.transcript.endMessages();
    if (marker) {
      this.#abandonWork();
      this.transcript.marker(marker);
    }
    this.journal.patch({ updatedAt: Date.now() });
    this.#advance({ type: 'turn-ended' });
  }

  #lose(failure: Failure): void {
    this.#release();
    this.#fail(failure);
  }

  #fail(failure: Failure): void {
    this.#abandonWork();
    // The alert goes when the user moves on. The conversation keeps the reason why this turn has no end.
    if (this.state.phase.name === 'working' && failure.kind !== 'sign-in') {
      this.transcript.marker({ tone: 'error', text: failure.message, detail: failure.detail });
    }
    this.#advance({ type: 'failed', failure });
  }

  #release(): void {
    const link = this.#link;
    if (!link) return;
    this.#link = undefined;
    this.#released = Promise.all([this.#released, link.release()]);
    this.#abandonWork();
  }

  #abandonWork(): void {
    this.questions.cancelAll();
    this.transcript.abandonOpen();
  }

  #dropHeldPrompt(): void {
    if (this.state.heldPrompt === null) return;
    this.transcript.marker(MARKERS.notSent);
    this.journal.patch({ heldPrompt: null });
  }

  #refuseWhileBusy(): void {
    const { phase, agentName } = this.state;
    if (['starting', 'signing-in', 'working'].includes(phase.name))
      throw new Refusal('conflict', `${agentName} is busy. Wait for it, or stop it.`);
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
