import { join } from 'node:path';
import type { Failure, SignInMethod } from '@flybridge/protocol';
import type { AgentDefinition } from '../../config/agent-definition.ts';
import { log } from '../../platform/log.ts';
import { mask } from '../../platform/masking.ts';
import { ProcessTree } from '../../platform/process-tree.ts';
import { portVariable } from '../../platform/worktree-port.ts';
import { AgentFailure, failureOf, noAnswer, signInFailed } from '../agents/failures.ts';
import { type Launch, planLaunch, secretsOfLaunch } from '../agents/launch.ts';
import { negotiate } from '../agents/negotiation.ts';
import { secretsOfConfig } from '../agents/wire/config-secrets.ts';
import { RunningCommand } from '../terminals/running-command.ts';
import { TerminalLog } from '../terminals/terminal-log.ts';
import type { Conversation } from './agent-client.ts';
import { AgentRun } from './agent-run.ts';
import { askAccountStatus } from './ask-account-status.ts';
import { agentOf, type SessionContext, tapsFor } from './context.ts';
import { watchIdle } from './idle-watch.ts';
import { requireProject } from './move-project.ts';
import { type OpeningChoices, openSession } from './open-session.ts';
import type { PhaseEvent } from './phase.ts';
import { signInLaunch } from './sign-in-launch.ts';
import { watchStart } from './start-watch.ts';

/** How often the page is shown what an agent prints while it signs in, which may be a link or a code. */
const SIGN_IN_LOG_MS = 300;

export interface LinkOptions {
  context: SessionContext;
  conversation: Conversation;
  /** Resolves when the session's earlier agents have gone. */
  after: Promise<unknown>;
  onEvent(event: PhaseEvent): void;
  /** The agent could be stopped now, and brought back with nothing lost. */
  onIdle(): void;
  /** The agent has begun a turn by itself. */
  onOwnWork(): void;
  /** The link is of no more use. It is never called after `release`. */
  onLost(failure: Failure): void;
}

/** One attempt of a session's to have an agent: signing in if asked to, starting it, and opening its session. */
export class AgentLink {
  /** Set once the agent's session is open. */
  ready: AgentRun | undefined;
  /** The terminal in which the user is signing in. */
  signInCommand: RunningCommand | undefined;
  readonly #options: LinkOptions;
  readonly #owner = new AbortController();
  readonly #tree = new ProcessTree();
  #run: AgentRun | undefined;

  constructor(options: LinkOptions) {
    this.#options = options;
  }

  /** Whatever was begun for this link checks this after each wait. */
  get released(): boolean {
    return this.#owner.signal.aborted;
  }

  /** Tells whether the agent is ready. If it is not, and nobody released the link, `onLost` has been called. */
  async connect({ signIn, ...how }: { signIn?: SignInMethod } & OpeningChoices): Promise<boolean> {
    return this.#attempt(async () => {
      const { context, conversation, after, onEvent, onIdle } = this.#options;
      const { signal } = this.#owner;
      const { state } = conversation.journal;
      await after;
      await requireProject(state);
      const agent = await agentOf(context, state);
      const env = { ...(await portVariable(state.worktree)), ...agent.env };
      const launch = {
        ...(await planLaunch({ ...agent, env }, state.folder)),
        secrets: secretsOfConfig(context.config.current),
        taps: tapsFor(context, conversation.journal),
      };
      signal.throwIfAborted();
      if (signIn?.terminal) await this.#signInByTerminal(signIn, await signInLaunch(launch, signIn.terminal));

      // The new process may use another account.
      if (state.accounts || state.limits) conversation.journal.patch({ accounts: null, limits: null });
      const run = await this.#start(agent, launch);
      void run.ended().then((failure) => this.#lose(failure));
      const { can, signInMethods } = run.handshake;
      conversation.journal.patch({ can, signInMethods });
      if (signIn && !signIn.terminal) await this.#authenticate(run, signIn);
      await this.#timed(run, () => openSession({ ...how, context, conversation, agent, run, signal }));
      this.ready = run;
      context.ports.followAgent(state.id, run.tree, signal);
      askAccountStatus(run, conversation.journal, signal);
      watchIdle({ context, conversation, run, onIdle }, signal);
      onEvent({ type: 'ready' });
    });
  }

  /** Signs in the agent that is running, which so keeps its context. */
  signInInPlace(run: AgentRun, method: SignInMethod): Promise<boolean> {
    return this.#attempt(async () => {
      await this.#authenticate(run, method);
      this.#options.onEvent({ type: 'ready' });
    });
  }

  /** Resolves when all that this link started has gone. */
  async release(): Promise<void> {
    this.#owner.abort();
    await Promise.all([this.#run?.stop(), this.signInCommand?.kill()]).catch((error: unknown) =>
      log.error("Can't stop an agent", error),
    );
    // A sign-in may have left a helper behind, such as a server for its redirect.
    if (this.signInCommand) await this.#tree.end();
  }

  /** Resolves with the agent once it is initialized. */
  #start(agent: AgentDefinition, launch: Launch): Promise<AgentRun> {
    const { context, conversation, onOwnWork } = this.#options;
    const filesFolder = join(context.attachmentsFolder, conversation.journal.state.id);
    const offersV2 = agent.acpV2 ?? context.config.current.acpV2;
    return negotiate({ agentName: agent.name, offersV2, signal: this.#owner.signal }, (version) => {
      const run = new AgentRun({ agent, launch, version, conversation, filesFolder, onOwnWork });
      this.#run = run;
      return { initialize: () => this.#timed(run, () => run.initialize()).then(() => run), discard: () => run.stop() };
    });
  }

  async #attempt(work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
      return !this.released;
    } catch (error) {
      this.#lose(failureOf(error));
      return false;
    }
  }

  #lose(failure: Failure): void {
    if (!this.released) this.#options.onLost(failure);
  }

  /** Signing in takes as long as the user does. Every other step has the start's time limit. */
  async #timed<T>(run: AgentRun, step: () => Promise<T>): Promise<T> {
    const { context, conversation, onEvent } = this.#options;
    const { phase, agentName } = conversation.journal.state;
    const seconds = context.config.current.startTimeoutSeconds;
    const endWatch = watchStart(
      {
        since: phase.name === 'starting' ? phase.since : Date.now(),
        timeoutMs: seconds * 1000,
        onSlow: () => onEvent({ type: 'logged', log: run.log }),
        onTimeout: () => this.#lose(noAnswer(agentName, seconds, run).failure),
      },
      this.#owner.signal,
    );
    const result = await step().finally(endWatch);
    this.#owner.signal.throwIfAborted();
    return result;
  }

  async #authenticate(run: AgentRun, method: SignInMethod): Promise<void> {
    const { onEvent } = this.#options;
    onEvent({ type: 'signing-in', method: method.name });
    const ticker = setInterval(() => this.released || onEvent({ type: 'logged', log: run.log }), SIGN_IN_LOG_MS);
    await run.authenticate(method.id).finally(() => clearInterval(ticker));
    this.#owner.signal.throwIfAborted();
    onEvent({ type: 'starting' });
  }

  async #signInByTerminal(method: SignInMethod, launch: Launch): Promise<void> {
    const { context, conversation, onEvent } = this.#options;
    const { journal } = conversation;
    this.#owner.signal.throwIfAborted();
    const output = new TerminalLog((bytes) => journal.writeOutput(bytes));
    this.signInCommand = new RunningCommand(launch, this.#tree, output, () => journal.stored());
    onEvent({ type: 'signing-in', method: method.name, terminalId: output.id });
    const status = await this.signInCommand.exited;
    const printed = await output.plainTail(journal, 2_000);
    // It may have echoed a key or a code.
    await context.store.deleteOutput(journal.state.id, output.id);
    await context.store.erase().catch((error: Error) => log.warn(`Can't erase a sign-in's output: ${error.message}`));
    this.#owner.signal.throwIfAborted();
    if (status.exitCode !== 0) {
      const said = mask(printed.output, secretsOfLaunch(launch));
      throw new AgentFailure(signInFailed(journal.state.agentName, status, said, this.signInCommand.typed));
    }
    onEvent({ type: 'starting' });
  }
}
