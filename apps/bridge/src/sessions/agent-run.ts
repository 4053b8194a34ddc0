import { setTimeout as sleep } from 'node:timers/promises';
import {
  type AgentConnection,
  ConnectionError,
  type ContentBlock,
  type Diagnostic,
  type Handshake,
  type NewSessionRequest,
} from '@flybridge/acp';
import type { Failure, ForkPoint, OptionValue } from '@flybridge/protocol';
import { AgentProcess } from '../agents/agent-process.ts';
import type { AgentDefinition } from '../agents/definition.ts';
import { exceptionsFor } from '../agents/exceptions.ts';
import { AgentFailure, agentEnded, requestFailed, type Step } from '../agents/failures.ts';
import type { Launch } from '../agents/launch.ts';
import { initialize } from '../agents/probe.ts';
import { messageOf } from '../errors.ts';
import { log } from '../log.ts';
import type { AgentTerminals } from '../terminals/agent-terminals.ts';
import { AgentClient, type Conversation } from './agent-client.ts';
import { refusedMarker } from './markers.ts';

/** An agent that is this far ahead of the store is not read until the store has caught up. */
const MAX_UNSTORED_BYTES = 1024 * 1024;
/** How long an agent has to close or delete its session before it is stopped anyway. */
const FAREWELL_MS = 2_000;

export interface PromptWork {
  compose(): Promise<ContentBlock[]>;
  /** The last part of the turn, however it ended. */
  settle(): Promise<void>;
  /** Where the agent can fork its session so as to forget this prompt. It may say so, or take it back, at any time. */
  onForkPoint(point: ForkPoint | undefined): void;
}

/** One agent process with its ACP session, from the handshake to the stop. Its steps throw AgentFailures. */
export class AgentRun {
  readonly #agent: AgentDefinition;
  readonly #conversation: Conversation;
  readonly #process: AgentProcess;
  readonly #client: AgentClient;
  readonly #filesFolder: string;
  #handshake: Handshake | undefined;
  #sessionId: string | undefined;
  #unstored = 0;
  /** The processes that the agent had before its first prompt: its launcher, its MCP servers. */
  #ownParts: Set<string> | undefined;

  /** `filesFolder` is where the agent is given the user's attachments. */
  constructor(agent: AgentDefinition, launch: Launch, conversation: Conversation, filesFolder: string) {
    this.#agent = agent;
    this.#conversation = conversation;
    this.#filesFolder = filesFolder;
    conversation.transcript.forgetIds();
    this.#process = new AgentProcess(launch, {
      handlers: [(message) => this.#client.connectionHandler(message)],
      throttle: (bytes) => this.#throttle(bytes),
      onDiagnostic: (diagnostic) => this.#report(diagnostic),
    });
    this.#client = new AgentClient(conversation, this.#process.tree, (sessionId, handler) =>
      this.connection.attachSession(sessionId, handler),
    );
  }

  get connection(): AgentConnection {
    return this.#process.connection;
  }

  get terminals(): AgentTerminals {
    return this.#client.terminals;
  }

  get options(): AgentClient['adapter']['options'] {
    return this.#client.adapter.options;
  }

  get log(): string {
    return this.#process.log;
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

  async initialize(): Promise<Handshake> {
    this.#handshake = await this.#during('start', () => initialize(this.connection, this.#agent.name));
    this.#client.exceptions = exceptionsFor(this.#handshake.name);
    return this.#handshake;
  }

  async authenticate(methodId: string): Promise<void> {
    await this.#during('sign-in', () => this.connection.request('authenticate', { methodId }));
  }

  async newSession(params: NewSessionRequest, fork?: ForkPoint): Promise<void> {
    const from = fork && { sessionId: fork.agentSessionId, cursorId: fork.cursorId };
    this.#allowFolders(params);
    this.#sessionId = await this.#during('start', () =>
      this.connection.newSession({ ...params, ...from }, (sessionId, reply) => {
        // Updates that were held come after this. An agent sends one only for a change since it made its reply.
        this.#client.adapter.options.take(reply);
        return this.#client.handlerFor(sessionId);
      }),
    );
  }

  /** Gives the agent its context back. Unless its replay is kept, as for an import, our own history stands. */
  async restoreSession(sessionId: string, params: NewSessionRequest, keepReplay: boolean): Promise<void> {
    const { adapter } = this.#client;
    const method =
      this.handshake.capabilities.sessionCapabilities?.resume && !keepReplay ? 'session/resume' : 'session/load';
    this.#allowFolders(params);
    this.connection.attachSession(sessionId, this.#client.handlerFor(sessionId));
    adapter.replaying = !keepReplay;
    adapter.options.take(
      await this.#during('restore', () => this.connection.request(method, { ...params, sessionId })),
    );
    adapter.replaying = false;
    this.#sessionId = sessionId;
  }

  /** Throws the agent's refusal as it is, and an AgentFailure only if the agent has gone. */
  async setOption(id: string, value: OptionValue): Promise<void> {
    await this.options.set(this.connection, this.#sessionId ?? '', id, value).catch(async (error: unknown) => {
      throw error instanceof ConnectionError ? new AgentFailure(await this.ended()) : error;
    });
  }

  /** Resolves with the stop reason. A cancel that comes while `compose` is at work keeps the prompt from being sent. */
  async prompt({ compose, settle, onForkPoint }: PromptWork): Promise<string | undefined> {
    const client = this.#client;
    try {
      const { stopReason } = await this.#during('prompt', async () => {
        this.#ownParts ??= new Set(await this.#processes());
        const prompt = await compose();
        if (client.cancelling) return { stopReason: 'cancelled' };
        const agentSessionId = this.#sessionId ?? '';
        client.adapter.cursors.beginTurn((cursorId) =>
          onForkPoint(cursorId === undefined ? undefined : { agentSessionId, cursorId }),
        );
        client.adapter.prompting = true;
        return this.connection.request('session/prompt', { sessionId: agentSessionId, prompt });
      });
      return stopReason;
    } finally {
      client.adapter.prompting = false;
      await settle();
      client.cancelling = false;
    }
  }

  /** Whether anything runs that the agent may have started for a prompt. Only its processes tell, since most agents don't. */
  async hasCommands(): Promise<boolean> {
    // Where processes can't be listed, one may always be running.
    if (process.platform === 'win32') return true;
    const ownParts = this.#ownParts;
    return ownParts !== undefined && (await this.#processes()).some((identity) => !ownParts.has(identity));
  }

  /** Asks the agent to end its turn, and ends the commands that we have run for it since `turnStart`. */
  cancel(turnStart: number): void {
    this.#client.cancelling = true;
    if (this.#client.adapter.prompting) this.connection.notify('session/cancel', { sessionId: this.#sessionId ?? '' });
    this.#conversation.questions.cancelAll();
    this.terminals.killSince(turnStart).catch((error: unknown) => log.error("Can't end a command", error));
  }

  cancelChild(sessionId: string): void {
    this.connection.notify('session/cancel', { sessionId });
    this.#client.withdrawQuestionsOf(sessionId);
  }

  /** Tells the agent that we are done with its session. With `unused`, it is removed from the agent's history too. */
  async leaveSession({ unused }: { unused: boolean }): Promise<void> {
    if (this.#sessionId === undefined) return;
    const { can } = this.handshake;
    const method = unused && can.delete ? 'session/delete' : can.close && 'session/close';
    // Most agents store nothing before the first prompt, and then answer that there is nothing to delete.
    const left = method && this.connection.request(method, { sessionId: this.#sessionId }).catch(() => {});
    await Promise.race([left, sleep(FAREWELL_MS, undefined, { ref: false })]);
  }

  async stop(): Promise<void> {
    this.cancel(0);
    // The answers to cancelled questions go out before the connection closes.
    await new Promise(setImmediate);
    await Promise.all([this.terminals.close(), this.#process.stop({ patient: this.#sessionId !== undefined })]);
  }

  async #processes(): Promise<string[]> {
    return (await this.#process.tree.scan()).map(({ identity }) => identity);
  }

  #allowFolders({ additionalDirectories = [] }: NewSessionRequest): void {
    this.#client.otherFolders = [...additionalDirectories, this.#filesFolder];
  }

  async #during<T>(step: Step, request: () => Promise<T>): Promise<T> {
    try {
      return await request();
    } catch (error) {
      if (error instanceof AgentFailure) throw error;
      throw new AgentFailure(
        error instanceof ConnectionError ? await this.ended() : requestFailed(this.#agent.name, step, error),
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
