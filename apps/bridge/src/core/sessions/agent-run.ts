import {
  type AcpVersion,
  type AgentApi,
  type AgentConnection,
  apiFor,
  ConnectionError,
  type ContentBlock,
  type Diagnostic,
  Goal,
  type Handshake,
  type Options,
  type OwnWork,
  type Replay,
  type SessionSetup,
  type Steering,
  type SteerReply,
  VersionMismatch,
} from '@flybridge/acp';
import type { Failure, ForkPoint, OptionValue } from '@flybridge/protocol';
import type { AgentDefinition } from '../../config/agent-definition.ts';
import { messageOf } from '../../platform/errors.ts';
import { log } from '../../platform/log.ts';
import { mask } from '../../platform/masking.ts';
import type { ProcessTree } from '../../platform/process-tree.ts';
import { waitAtMost } from '../../platform/wait-at-most.ts';
import { AgentProcess } from '../agents/agent-process.ts';
import { exceptionsFor } from '../agents/exceptions.ts';
import { AgentFailure, agentEnded, requestFailed, type Step } from '../agents/failures.ts';
import type { Launch, Program } from '../agents/launch.ts';
import { secretsOfLaunch } from '../agents/launch.ts';
import { shakeHands } from '../agents/negotiation.ts';
import { refusedMarker } from '../journal/markers.ts';
import { AgentJobs } from '../terminals/agent-jobs.ts';
import type { AgentTerminals } from '../terminals/agent-terminals.ts';
import { AgentClient, type Conversation } from './agent-client.ts';
import { Background } from './background/background.ts';

/** An agent that is this far ahead of the store is not read until the store has caught up. */
const MAX_UNSTORED_BYTES = 1024 * 1024;
/** How long an agent has to close or delete its session before it is stopped anyway. */
const LEAVE_TIMEOUT_MS = 2_000;

const GOAL_PAUSED = {
  severity: 'info',
  title: 'The goal is paused.',
  description: 'Send /goal resume to go on with it.',
} as const;

export interface RunOptions {
  agent: AgentDefinition;
  launch: Launch;
  version: AcpVersion;
  conversation: Conversation;
  /** Where the agent is given the user's attachments. */
  filesFolder: string;
  /** `takeOwnWork` has something. */
  onOwnWork(): void;
}

/** One agent process with its ACP session, from the handshake to the stop. Its steps throw AgentFailures. */
export class AgentRun {
  readonly api: AgentApi;
  readonly goal: Goal;
  readonly jobs: AgentJobs;
  readonly background: Background;
  readonly #agent: AgentDefinition;
  readonly #conversation: Conversation;
  readonly #process: AgentProcess;
  readonly #client: AgentClient;
  readonly #filesFolder: string;
  #handshake: Handshake | undefined;
  #sessionId: string | undefined;
  #unstored = 0;
  #stopped: Promise<void> | undefined;
  readonly #gone = new AbortController();

  constructor({ agent, launch, version, conversation, filesFolder, onOwnWork }: RunOptions) {
    this.#agent = agent;
    this.#conversation = conversation;
    this.#filesFolder = filesFolder;
    conversation.transcript.forgetIds();
    this.#process = new AgentProcess(launch, {
      handlers: [(message) => this.#client.connectionHandler(message)],
      throttle: (bytes) => this.#throttle(bytes),
      onDiagnostic: (diagnostic) => this.#report(diagnostic),
    });
    this.api = apiFor(version, this.connection);
    this.#client = new AgentClient(conversation, this.#process, this.api, onOwnWork);
    this.goal = new Goal(this.connection);
    this.jobs = new AgentJobs(this.#process.tree);
    this.background = new Background({
      conversation,
      adapter: this.#client.adapter,
      jobs: this.jobs,
      mask: (text) => mask(text, secretsOfLaunch(launch)),
      cancelChild: (sessionId) => this.cancelChild(sessionId),
      signal: this.#gone.signal,
    });
  }

  get connection(): AgentConnection {
    return this.#process.connection;
  }

  get tree(): ProcessTree {
    return this.#process.tree;
  }

  get terminals(): AgentTerminals {
    return this.#client.terminals;
  }

  get options(): Options {
    return this.#client.adapter.options;
  }

  get steering(): Steering {
    return this.#client.adapter.steering;
  }

  get log(): string {
    return this.#process.log;
  }

  get stalledProxy(): Program | undefined {
    return this.#process.stalledProxy;
  }

  /** The agent's id for the session, once it is open. */
  get sessionId(): string | undefined {
    return this.#sessionId;
  }

  get handshake(): Handshake {
    if (!this.#handshake) throw new Error('The agent has not been initialized');
    return this.#handshake;
  }

  /** Resolves when the process has gone, with the words for it in case nobody asked it to. */
  async ended(): Promise<Failure> {
    const end = await this.#process.ended;
    return agentEnded(this.#agent, end, this.log, this.#sessionId === undefined);
  }

  /** Throws a VersionMismatch as it is. */
  async initialize(): Promise<Handshake> {
    this.#handshake = await this.#during('start', () => shakeHands(this.api));
    this.#client.exceptions = exceptionsFor(this.#handshake.name);
    this.#conversation.transcript.usage.tokenScope = this.#client.exceptions.tokenScope ?? 'turn';
    return this.#handshake;
  }

  async authenticate(methodId: string): Promise<void> {
    await this.#during('sign-in', () => this.api.signIn(methodId));
  }

  async newSession(params: SessionSetup, fork?: ForkPoint): Promise<void> {
    this.#allowFolders(params);
    this.#sessionId = await this.#during('start', () => this.#client.adapter.create(params, fork));
  }

  /** Gives the agent its context back. */
  async restoreSession(sessionId: string, params: SessionSetup, replay: Replay): Promise<void> {
    this.#allowFolders(params);
    await this.#during('restore', () => this.#client.adapter.restore(sessionId, params, replay));
    this.#sessionId = sessionId;
  }

  /** Throws the agent's refusal as it is, and an AgentFailure only if the agent has gone. */
  async setOption(id: string, value: OptionValue): Promise<void> {
    await this.options.set(this.#sessionId ?? '', id, value).catch(async (error: unknown) => {
      throw error instanceof ConnectionError ? new AgentFailure(await this.ended()) : this.#process.masked(error);
    });
  }

  /**
   * Resolves with the stop reason. `onForkPoint` is told where the agent can fork its session so as to forget this prompt. The
   * agent may say so, or take it back, at any time.
   */
  prompt(blocks: ContentBlock[], onForkPoint: (point: ForkPoint | undefined) => void): Promise<string | undefined> {
    const agentSessionId = this.#sessionId ?? '';
    const [first] = blocks;
    this.background.forgetEnded();
    this.#conversation.transcript.dismissNotice(GOAL_PAUSED.title);
    const turn = this.#during('prompt', () =>
      this.#client.adapter.prompt(agentSessionId, blocks, (cursorId) =>
        onForkPoint(cursorId === undefined ? undefined : { agentSessionId, cursorId }),
      ),
    );
    return this.goal.during(first?.type === 'text' ? first.text : '', turn);
  }

  /** `onRead` is called when the model is seen to have read it. */
  steer(blocks: ContentBlock[], onRead: () => void): Promise<SteerReply> {
    return this.steering.send(this.#sessionId ?? '', blocks, onRead).catch((error: unknown) => {
      throw this.#process.masked(error);
    });
  }

  /** Keeps a goal from beginning another turn, and says so. */
  async pauseGoal(): Promise<void> {
    if (await this.pauseGoalSilently()) this.#conversation.transcript.notice(GOAL_PAUSED);
  }

  /** As `pauseGoal`, for a pause that Flybridge will end by itself. Tells whether there was a goal. */
  pauseGoalSilently(): Promise<boolean> {
    return this.goal.pause(this.#sessionId ?? '', this.#conversation.transcript.state.commands);
  }

  /** The words for anything that was thrown during a turn. */
  turnFailure(error: unknown): Failure {
    return error instanceof AgentFailure
      ? error.failure
      : requestFailed(this.#agent.name, 'prompt', this.#process.masked(error));
  }

  get hasOwnWork(): boolean {
    return this.#client.adapter.hasOwnWork;
  }

  /** A turn that the agent has begun by itself, and that nobody follows yet. */
  takeOwnWork(): OwnWork | undefined {
    const work = this.#client.adapter.takeOwnWork();
    if (!work) return undefined;
    // A restored goal goes on before any prompt.
    this.jobs.noteBaseline().catch((error: unknown) => log.error("Can't list an agent's processes", error));
    // It counts towards a goal from now on, since Stop may come while the turn's first checkpoint is taken.
    const ended = this.goal.during(undefined, this.#during('prompt', work.ended));
    ended.catch(() => {});
    return { ...work, ended: () => ended };
  }

  /** Whether stopping the agent would end a command of its, or drop something that it has planned. */
  async hasPendingWork(): Promise<boolean> {
    const { hasBackgroundWork, wakeUps } = this.#client.adapter;
    // Where processes can't be listed, one may always be running.
    if (hasBackgroundWork || wakeUps.isPending || process.platform === 'win32') return true;
    return this.jobs.hasNewProcesses();
  }

  /** Asks the agent to end its turn, and ends the commands that we have run for it since `turnStart` and that it waits for. */
  cancel(turnStart: number): void {
    if (this.#client.adapter.isWorking && this.#sessionId !== undefined) this.#client.adapter.cancel(this.#sessionId);
    this.#conversation.questions.cancelForeground();
    this.terminals.killForeground(turnStart).catch((error: unknown) => log.error("Can't end a command", error));
  }

  cancelChild(sessionId: string): void {
    this.#client.adapter.cancel(sessionId);
    this.#client.withdrawQuestionsOf(sessionId);
  }

  /** Tells the agent that we are done with its session. With `unused`, it is removed from the agent's history too. */
  async leaveSession({ unused }: { unused: boolean }): Promise<void> {
    if (this.#sessionId === undefined) return;
    const { can } = this.handshake;
    const method = unused && can.delete ? 'delete' : can.close && 'close';
    // Most agents store nothing before the first prompt, and then answer that there is nothing to delete.
    if (method)
      await waitAtMost(
        LEAVE_TIMEOUT_MS,
        this.api[method](this.#sessionId).catch(() => {}),
      );
  }

  stop(): Promise<void> {
    this.#stopped ??= this.#stop();
    return this.#stopped;
  }

  async #stop(): Promise<void> {
    this.#client.isClosing = true;
    this.cancel(0);
    this.#conversation.questions.cancelAll();
    this.#gone.abort();
    if (this.#conversation.journal.state.wakeAt !== null) this.#conversation.journal.patch({ wakeAt: null });
    // The answers to cancelled questions go out before the connection closes.
    await new Promise(setImmediate);
    await Promise.all([this.terminals.close(), this.#process.stop({ graceful: this.#sessionId !== undefined })]);
  }

  #allowFolders({ additionalDirectories = [] }: SessionSetup): void {
    this.#client.otherFolders = [...additionalDirectories, this.#filesFolder];
  }

  async #during<T>(step: Step, request: () => Promise<T>): Promise<T> {
    try {
      return await request();
    } catch (error) {
      if (error instanceof AgentFailure || error instanceof VersionMismatch) throw error;
      throw new AgentFailure(
        error instanceof ConnectionError
          ? await this.ended()
          : requestFailed(this.#agent.name, step, this.#process.masked(error)),
      );
    }
  }

  #throttle(bytes: number): Promise<void> | undefined {
    this.#unstored += bytes;
    if (this.#unstored < MAX_UNSTORED_BYTES) return undefined;
    this.#unstored = 0;
    return this.#conversation.journal.stored();
  }

  #report(diagnostic: Diagnostic): void {
    if (diagnostic.type === 'refused')
      this.#conversation.transcript.marker(refusedMarker(diagnostic.problem, diagnostic.head));
    if (diagnostic.type === 'dropped' && diagnostic.cause) {
      const cause = messageOf(diagnostic.cause).replace(/\s+/g, ' ').slice(0, 300);
      log.warn(`Ignored a ${JSON.stringify(diagnostic.method)} from ${this.#agent.name}: ${cause}`);
    }
  }
}
