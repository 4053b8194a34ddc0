import { existsSync } from 'node:fs';
import { Transcript } from '@flybridge/acp';
import {
  acceptsValue,
  type EntryId,
  type Failure,
  isBusy,
  isUnderWay,
  type OptionValue,
  type OptionValues,
  type Params,
  Refusal,
  type SessionState,
  type SignInMethod,
  type TurnOutcome,
} from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { Serial } from '../../platform/serial.ts';
import type { StoredSession } from '../../store/database.ts';
import { DiskError } from '../../store/store.ts';
import { cannotSave, signInNeeded } from '../agents/failures.ts';
import { isKnownCommand } from '../agents/slash-command.ts';
import { GitTerminal } from '../changes/git/git-terminal.ts';
import type { Review } from '../changes/review/review.ts';
import { WorktreeCommands } from '../changes/worktrees/worktree-commands.ts';
import { Journal } from '../journal/journal.ts';
import { MARKERS } from '../journal/markers.ts';
import { Questions } from '../permissions/questions.ts';
import type { RunningCommand } from '../terminals/running-command.ts';
import type { Conversation } from './agent-client.ts';
import { AgentLink } from './agent-link.ts';
import type { AgentRun } from './agent-run.ts';
import { agentSettings } from './agent-settings.ts';
import type { SessionContext } from './context.ts';
import { rememberOptions } from './option-memory.ts';
import { nextPhase, type PhaseEvent } from './phase.ts';
import { PromptDelivery } from './prompt-delivery.ts';
import { type Prompt, PromptQueue, refuseIfEmpty } from './prompt-queue.ts';
import { TaskRunner } from './tasks/task-runner.ts';
import {
  branchName,
  checkpoints,
  markUnread,
  notification,
  workedTime,
  worktreeCheck,
  worktreeSetUp,
} from './turn/hooks.ts';
import { recordUsage } from './turn/record-usage.ts';
import { SteeredPrompts } from './turn/steered-prompts.ts';
import { stopping } from './turn/stopping.ts';
import { summaryWriter } from './turn/summary.ts';
import { Turn, type TurnHook, type TurnOptions } from './turn/turn.ts';
import { type EndedTurnState, outcomeOf } from './turn/turn-state.ts';

/** Until the agent gives a title, the start of the first prompt is one. */
const TITLE_CHARACTERS = 100;
/** A turn that the agent begins this soon after Stop was under way already, and is stopped too. */
const AFTER_STOP_MS = 1_000;

/** One session's life: its turns, the agent that it has for them, and what happens when either fails. */
export class Session implements Conversation {
  readonly journal: Journal;
  readonly transcript: Transcript;
  readonly questions: Questions;
  readonly queue: PromptQueue;
  readonly tasks = new TaskRunner(this);
  readonly review: Review;
  readonly gitTerminal: GitTerminal;
  readonly worktreeCommands: WorktreeCommands;
  /** The user's commands that must not overtake each other: prompts, Stop, and changes to the queue. */
  readonly commands = new Serial();
  readonly #context: SessionContext;
  readonly #picked: OptionValues | undefined;
  readonly #renewals = new Serial();
  #link: AgentLink | undefined;
  /** The turn that is open. */
  #turn: Turn | undefined;
  #steered: SteeredPrompts | undefined;
  /** When the user's Stop last took effect, unless a prompt has followed. */
  #stoppedAt: number | undefined;
  /** What the last agent was started with. */
  #settings: string | undefined;
  #closed = false;
  /** Resolves when every earlier agent of this session has gone. */
  #released: Promise<unknown> = Promise.resolve();

  /** `picked` are the options of an earlier draft with this id, which went when its page lost the connection. */
  constructor(context: SessionContext, stored: StoredSession, picked?: OptionValues) {
    this.#picked = picked;
    this.#context = context;
    this.journal = new Journal(context.store, stored);
    this.transcript = new Transcript(this.journal);
    this.questions = new Questions(this.transcript, context);
    this.queue = new PromptQueue(this.journal);
    this.review = context.reviews.open(this.journal, this.transcript);
    this.gitTerminal = new GitTerminal(this.journal, context.store);
    this.worktreeCommands = new WorktreeCommands(this.journal, this.transcript, context);
    this.journal.on('problem', (problem) => problem instanceof DiskError && this.#halt(problem));
    this.journal.on('state', () => this.tasks.settle());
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
    const own = [this.#link?.signInCommand, this.gitTerminal.running].find((one) => one?.log.id === terminalId);
    const command = own ?? this.run?.terminals.command(terminalId);
    if (!command || command.log.exit) throw new Refusal('conflict', 'That command has ended.');
    return command;
  }

  /** Begins a turn with the prompt or, during one, queues it. With `queued` it overtakes no prompt that waits. */
  prompt(prompt: Prompt, { queued = false } = {}): void {
    if (prompt.id === this.state.lastPromptId || this.queue.has(prompt.id)) return;
    refuseIfEmpty(prompt);
    if (this.state.worktree && !existsSync(this.state.worktree.root))
      throw new Refusal(
        'conflict',
        'This session’s worktree has been removed. Restore it from its branch’s name above, or hand the conversation over to go on in the project.',
      );
    if (this.state.importing) throw new Refusal('conflict', 'The history of this session has not been loaded yet.');
    this.#refuseUnlessUsable();
    // A script has been told that its last prompt failed, and may be sending it again.
    if (prompt.task?.by && this.state.task?.by && !isBusy(this.state)) this.#dropHeldPrompt();
    const { phase, heldPrompt, queue, waitsFor } = this.state;
    if (isBusy(this.state)) {
      this.queue.add(prompt);
      // An agent may be at work before the first prompt, which must not go with the draft.
      if (this.state.draft) this.journal.patch({ draft: false });
      // What is sent right after Stop is meant to follow it, like what is sent once the turn has ended.
      const followsStop = this.#turn?.state.name === 'stopping';
      if (followsStop && !this.queue.hasNext && !(queued && queue.length > 0)) this.queue.putNext(prompt.id);
    } else if (heldPrompt !== null && phase.name === 'failed') {
      // The earlier prompt has not reached the agent, and the user has not stopped it, so it is tried again first.
      this.queue.add(prompt);
      this.#sendHeldPrompt();
    } else if (waitsFor || (queued && (queue.length > 0 || heldPrompt !== null))) {
      this.queue.add(prompt);
    } else if (this.#context.gate.ask(this, prompt.task)) {
      this.#dropHeldPrompt();
      if (queue.length > 0) this.queue.addNext(prompt);
      else this.queue.add(prompt);
      this.#list(prompt);
      this.sendQueued();
    } else {
      this.#begin(prompt);
    }
    for (const { blobId } of prompt.attachments) if (blobId) this.journal.useBlob(blobId);
  }

  /** Gives a queued prompt to the running turn. If there is none, or the agent can't take it, it stays in the queue. */
  steer(promptId: string): void {
    const turn = this.#turn;
    if (!turn?.isWanted || !this.#canSteer(promptId)) return;
    this.queue.beginSteering(promptId);
    this.#steered?.send(turn);
  }

  /** Changes the queue, and sends what that makes due. */
  changeQueue(change: (queue: PromptQueue) => void): void {
    this.#refuseUnlessUsable();
    change(this.queue);
    this.sendQueued();
  }

  /** Lets a held queue go on, after any prompt that had not reached the agent. */
  resumeQueue(): void {
    this.changeQueue((queue) => queue.resume());
    if (!isBusy(this.state) && this.state.heldPrompt !== null) this.start();
  }

  /** Stops the turn of `lastPromptId` for this queued prompt. If another has begun since, the prompt only comes next. */
  sendNow(promptId: string, lastPromptId: string | null): void {
    this.changeQueue((queue) => {
      if (!queue.has(promptId)) return;
      queue.putNext(promptId);
      // The user's word takes the place of a slot.
      if (this.state.waitsFor === 'slot') this.#beginQueued(promptId);
      if (lastPromptId !== this.state.lastPromptId) return;
      this.run?.goal.interrupted(this.run);
      if (this.#turn) this.#turn.stop();
      else this.#dropHeldPrompt();
    });
  }

  /** The open turn gives way to the user's next prompt, so the conversation need not say that it was stopped. */
  omitStopMarker(): void {
    if (this.#turn) this.#turn.marksStop = false;
  }

  /** Stops the turn, the agent's start, or a sign-in. What was to follow is held. */
  cancel(): void {
    const { phase, agentName, waitsFor } = this.state;
    if (isUnderWay(this.state)) this.queue.hold();
    if (waitsFor) this.sendQueued();
    this.#stoppedAt = Date.now();
    void this.run?.pauseGoal();
    if (this.#turn) {
      this.#turn.stop();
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
  start(how: { afresh?: boolean; catchUp?: boolean; signIn?: SignInMethod } = {}): void {
    this.#refuseUnlessUsable();
    this.#release();
    this.#turn?.end({ kind: 'interrupted', by: 'restart' });
    const link = new AgentLink({
      context: this.#context,
      conversation: this,
      after: this.#released,
      onEvent: (event) => this.#advance(event),
      onIdle: () => void this.stop(),
      onOwnWork: () => this.#followOwnWork(),
      onLost: (failure) => this.#lose(failure),
    });
    this.#link = link;
    this.#settings = agentSettings(this.#context, this.state.agentId);
    this.journal.patch({ notices: [] });
    this.#advance({ type: 'starting' });
    void link.connect({ ...how, picked: this.#picked }).then((ready) => ready && this.#link === link && this.#goOn());
    this.sendQueued();
  }

  /** Starts the agent anew, with its own context, with a transcript in its place, or with neither. */
  restart(memory: Params<'session.restart'>['context']): void {
    if (memory === 'transcript') this.journal.patch({ transcript: 'accepted' });
    this.start({ afresh: memory !== 'restore' });
  }

  /** Replaces an agent that waits for the first prompt, if it was started with settings that have changed since. */
  renew(): Promise<void> {
    const isDue = (): boolean =>
      this.state.draft &&
      !this.#closed &&
      ['starting', 'idle', 'failed'].includes(this.state.phase.name) &&
      this.#settings !== agentSettings(this.#context, this.state.agentId);
    return this.#renewals.run(async () => {
      if (isDue()) await this.run?.leaveSession({ unused: true });
      if (isDue()) this.start();
    });
  }

  /** Signs in, and then sends the prompt that is waiting for it. */
  signIn(methodId: string): void {
    const method = this.state.signInMethods.find(({ id }) => id === methodId);
    if (!method) throw new Refusal('invalid', 'The agent does not offer that way to sign in.');
    this.#refuseWhileBusy();
    const link = this.#link;
    // What a terminal method stores is read only by an agent that starts after it.
    if (!link?.ready || method.terminal) this.start({ signIn: method });
    else void link.signInInPlace(link.ready, method).then((ready) => ready && this.#link === link && this.#goOn());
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
  async stop(by: 'close' | 'shutdown' = 'close'): Promise<void> {
    // What waits for a slot or a restart is left so for the next bridge.
    const stopsWaiting = this.state.waitsFor !== null && by === 'close';
    if (isBusy(this.state) || stopsWaiting) this.queue.hold();
    this.#release();
    this.#turn?.end({ kind: 'interrupted', by });
    this.#advance({ type: 'stopped' });
    if (stopsWaiting) this.sendQueued();
    await this.#released;
  }

  /** Stops the agent and stores what is pending. A draft is also removed from the agent's own history. */
  async close(): Promise<void> {
    this.#closed = true;
    if (this.state.draft) await this.run?.leaveSession({ unused: true });
    if (isBusy(this.state)) markUnread(this.journal, { finished: false });
    await Promise.all([this.stop('shutdown'), this.gitTerminal.close()]);
    await Promise.all([this.worktreeCommands.close(), this.review.close()]);
    await this.journal.close();
  }

  /** Begins the prompt whose turn it is, or notes what that waits for. One that has not reached the agent comes before any. */
  sendQueued(): void {
    if (this.#closed) return;
    const { gate } = this.#context;
    const due = isBusy(this.state) || this.state.heldPrompt !== null ? undefined : this.queue.due;
    if (!due) gate.withdraw(this);
    const waitsFor = due ? gate.ask(this, due.task) : null;
    if (waitsFor !== this.state.waitsFor) this.journal.patch({ waitsFor });
    if (due && !waitsFor) this.#beginQueued(due.id);
  }

  #beginQueued(promptId: string): void {
    const prompt = this.queue.takeOut(promptId);
    if (prompt) this.#begin(prompt);
  }

  /** Puts the prompt into the conversation, and sends it as soon as the agent is ready. */
  #begin(prompt: Prompt): void {
    const { id, text, attachments, task } = prompt;
    this.#dropHeldPrompt();
    this.journal.keepPrompt(id, null);
    const heldPrompt = this.transcript.prompt(text, attachments);
    this.tasks.begin(task, heldPrompt);
    this.journal.patch({ heldPrompt, lastPromptId: id, plan: null, waitsFor: null });
    this.#list(prompt);
    this.#sendHeldPrompt();
  }

  /** Puts the session at the top of the list, which ends its time as a draft. */
  #list({ text, attachments }: Prompt): void {
    const opening = (text.trim() || (attachments[0]?.name ?? '')).slice(0, TITLE_CHARACTERS * 4);
    this.journal.patch({
      draft: false,
      archived: false,
      unread: null,
      title: this.state.title ?? opening.replace(/\s+/g, ' ').slice(0, TITLE_CHARACTERS),
      updatedAt: Date.now(),
    });
  }

  #sendHeldPrompt(): void {
    const { phase } = this.state;
    if (!this.#link) this.start();
    else if (phase.name !== 'starting' && phase.name !== 'signing-in') this.#runHeldPrompt();
  }

  /** For an agent that has become ready. */
  #goOn(): void {
    this.#runHeldPrompt();
    this.#followOwnWork();
  }

  #runHeldPrompt(): void {
    const { run, state } = this;
    if (!run || state.heldPrompt === null) return;
    this.#stoppedAt = undefined;
    const delivery = new PromptDelivery(this.#context, this, run, state.heldPrompt);
    const hooks = [worktreeSetUp(this.worktreeCommands), checkpoints(this.review, state.heldPrompt), delivery];
    this.#runTurn(run, { begunBy: 'prompt', first: state.heldPrompt, hooks }, (turn) => delivery.send(turn));
  }

  /** Makes a turn of work that the agent has begun by itself, as soon as no other is in the way. */
  #followOwnWork(): void {
    const { run } = this;
    const work = ['idle', 'failed'].includes(this.state.phase.name) && run?.takeOwnWork();
    if (!run || !work) return;
    this.journal.patch({ unread: null, waitsFor: null, updatedAt: Date.now() });
    const hooks = [checkpoints(this.review, work.entryId, work.since)];
    this.#runTurn(run, { begunBy: 'agent', first: work.entryId, hooks }, () => work.ended().then(outcomeOf));
    if (this.#stoppedAt === undefined || work.since > this.#stoppedAt + AFTER_STOP_MS) return;
    void run.pauseGoal();
    this.#turn?.stop();
  }

  #runTurn(
    run: AgentRun,
    { begunBy, first, hooks }: { begunBy: TurnOptions['begunBy']; first: EntryId; hooks: TurnHook[] },
    work: (turn: Turn) => Promise<TurnOutcome>,
  ): void {
    const { journal, transcript } = this;
    const steered = new SteeredPrompts(this.#context, this, run);
    const turn: Turn = new Turn({
      begunBy,
      transcript,
      patch: (state) => journal.patch(state),
      abandonWork: () => this.#abandonWork(),
      hooks: [
        steered,
        // Before the last checkpoint, which must have all that a stopped command did.
        stopping(run, transcript, () => turn.since),
        ...hooks,
        notification(journal),
        begunBy === 'prompt' ? this.tasks.hook() : {},
        workedTime(journal),
        recordUsage(journal, transcript, summaryWriter(journal, this.review, first)),
        branchName(journal, this.#context.closing),
        { end: (state) => this.#afterTurn(state) },
        worktreeCheck(this.worktreeCommands, journal),
      ],
    });
    this.#turn = turn;
    this.#steered = steered;
    void turn.run(
      () => work(turn),
      (error) => ({ kind: 'failed', failure: run.turnFailure(error) }),
    );
  }

  /** Decides whether the queue goes on, and begins whatever is next. */
  #afterTurn({ outcome, from }: EndedTurnState): void {
    this.#turn = undefined;
    if (from === 'stopping' && this.#stoppedAt !== undefined) this.#stoppedAt = Date.now();
    if (outcome.kind === 'interrupted') {
      // Whoever pressed Stop has decided about the queue.
      if (from !== 'stopping') this.queue.hold();
    } else if (outcome.kind === 'failed') {
      // An agent that answered with an error is still there for the next prompt.
      if (outcome.failure.kind !== 'prompt' && outcome.failure.kind !== 'sign-in') this.#release();
      this.#showFailure(outcome.failure);
      this.#followOwnWork();
    } else {
      if (outcome.kind === 'cut-short' && !this.queue.hasNext) this.queue.hold();
      this.#beginNext();
    }
  }

  /** One turn of a goal follows another without a gap, so a queued prompt is steered into the next or else goes ahead of it. */
  #beginNext(): void {
    const due = this.run?.goal.mayBeActive ? this.queue.due : undefined;
    if (!due || this.#canSteer(due.id)) this.#followOwnWork();
    if (due && this.#turn) this.steer(due.id);
    this.sendQueued();
    if (this.state.waitsFor) this.#followOwnWork();
  }

  /** An agent would take a slash command for words to its model, and a task needs a turn of its own. */
  #canSteer(promptId: string): boolean {
    const { can, commands, queue } = this.state;
    const isPlain = queue.some(({ id, task }) => id === promptId && !task);
    return Boolean(can?.steer) && isPlain && !isKnownCommand(this.queue.textOf(promptId), commands);
  }

  /** An agent must not go on with work of which nothing is recorded. */
  #halt(problem: DiskError): void {
    if (!isBusy(this.state)) return;
    const failure = cannotSave(problem);
    this.#lose(failure);
    this.journal.announceHalt(failure);
  }

  #lose(failure: Failure): void {
    this.#release();
    if (this.#turn) this.#turn.end({ kind: 'failed', failure });
    else this.#showFailure(failure);
  }

  #showFailure(failure: Failure): void {
    // Behind a prompt that has yet to reach the agent, the queue waits anyway, and follows that prompt.
    if (this.state.heldPrompt === null) this.queue.hold();
    markUnread(this.journal, { finished: false });
    this.#advance({ type: 'failed', failure });
    if (this.state.waitsFor) this.sendQueued();
  }

  #release(): void {
    const link = this.#link;
    if (!link) return;
    this.#link = undefined;
    this.#released = Promise.all([this.#released, link.release()]);
    this.#abandonWork();
  }

  #abandonWork(): void {
    // The agent has begun the next turn already, and what is open may be that one's.
    if (this.run?.hasOwnWork) return;
    if (this.run) this.questions.cancelForeground();
    else this.questions.cancelAll();
    this.transcript.abandonOpen((entryId) => this.run?.background.includes(entryId) ?? false);
  }

  #dropHeldPrompt(): void {
    if (this.state.heldPrompt === null) return;
    this.transcript.marker(MARKERS.notSent);
    this.journal.patch({ heldPrompt: null });
  }

  #refuseUnlessUsable(): void {
    if (this.#closed) throw new Refusal('not-found', 'This session has been closed.');
    this.journal.refuseIfDiskIsFull();
  }

  #refuseWhileBusy(): void {
    const { phase, agentName } = this.state;
    if (['starting', 'signing-in', 'working'].includes(phase.name))
      throw new Refusal('conflict', `${agentName} is busy. Wait for it, or stop it.`);
  }

  #advance(event: PhaseEvent): void {
    const phase = nextPhase(this.state.phase, event, Date.now());
    if (phase !== this.state.phase) this.journal.patch({ phase });
  }
}
