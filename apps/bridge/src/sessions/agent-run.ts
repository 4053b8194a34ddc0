import { setTimeout as sleep } from 'node:timers/promises';
import {
  type AgentCapabilities,
  type AuthMethod,
  ConnectionError,
  type Diagnostic,
  type McpServer,
} from '@flybridge/acp';
import type { Failure } from '@flybridge/protocol';
import { AgentProcess, type Launch } from '../agents/agent-process.ts';
import type { AgentDefinition } from '../agents/definition.ts';
import { exceptionsFor } from '../agents/exceptions.ts';
import { messageOf } from '../errors.ts';
import { installation } from '../installation.ts';
import { log } from '../log.ts';
import { AgentClient, CLIENT_CAPABILITIES, type Conversation } from './agent-client.ts';
import { AgentFailure, agentEnded, cannotStart, requestFailed } from './failures.ts';
import { oversizeMarker } from './markers.ts';

const PROTOCOL_VERSION = 1;
/** An agent that is this far ahead of the store is not read until the store has caught up. */
const MAX_UNSTORED_BYTES = 1024 * 1024;
/** How long an agent has to forget a session that was never used. */
const FORGET_MS = 2_000;

/** One agent process with its ACP session, from the handshake to the stop. Its methods throw AgentFailures. */
export class AgentRun {
  readonly #agent: AgentDefinition;
  readonly #conversation: Conversation;
  readonly #process: AgentProcess;
  readonly #client: AgentClient;
  readonly #cwd: string;
  #capabilities: AgentCapabilities = {};
  #authMethods: AuthMethod[] = [];
  #sessionId: string | undefined;
  #unstored = 0;

  constructor(agent: AgentDefinition, launch: Launch, conversation: Conversation) {
    this.#agent = agent;
    this.#conversation = conversation;
    this.#cwd = launch.cwd;
    this.#process = new AgentProcess(launch, {
      throttle: (bytes) => this.#throttle(bytes),
      onDiagnostic: (diagnostic) => this.#report(diagnostic),
    });
    this.#client = new AgentClient(conversation, this.#process.tree);
  }

  get log(): string {
    return this.#process.log;
  }

  /** Resolves when the process has gone, with the words for it in case nobody asked it to. */
  async ended(): Promise<Failure> {
    const end = await this.#process.ended;
    return agentEnded(this.#agent, end, this.log, this.#sessionId === undefined);
  }

  async initialize(): Promise<void> {
    const reply = await this.#during('start', () =>
      this.#process.connection.request('initialize', {
        protocolVersion: PROTOCOL_VERSION,
        clientInfo: { name: 'flybridge', title: 'Flybridge', version: installation.version },
        clientCapabilities: CLIENT_CAPABILITIES,
      }),
    );
    if (reply.protocolVersion !== PROTOCOL_VERSION) {
      throw cannotStart(
        `${this.#agent.name} speaks version ${reply.protocolVersion} of ACP, and Flybridge speaks version ${PROTOCOL_VERSION}.`,
        'Update whichever is older, then restart.',
      );
    }
    this.#capabilities = reply.agentCapabilities ?? {};
    this.#authMethods = Array.isArray(reply.authMethods) ? reply.authMethods : [];
    this.#client.exceptions = exceptionsFor(reply.agentInfo?.name);
  }

  get canRestore(): boolean {
    return Boolean(this.#capabilities.sessionCapabilities?.resume || this.#capabilities.loadSession);
  }

  /** Returns the agent's id for the new session. */
  async newSession(mcpServers: McpServer[]): Promise<string> {
    const params = { cwd: this.#cwd, mcpServers: this.#supported(mcpServers) };
    this.#sessionId = await this.#during('start', () =>
      this.#process.connection.newSession(params, (sessionId) => this.#client.handlerFor(sessionId)),
    );
    return this.#sessionId;
  }

  /** Gives the agent its context back. Our own history stands, so whatever it replays is dropped. */
  async restoreSession(sessionId: string, mcpServers: McpServer[]): Promise<void> {
    const { connection } = this.#process;
    const method = this.#capabilities.sessionCapabilities?.resume ? 'session/resume' : 'session/load';
    const params = { sessionId, cwd: this.#cwd, mcpServers: this.#supported(mcpServers) };
    connection.attachSession(sessionId, this.#client.handlerFor(sessionId));
    this.#client.adapter.replaying = true;
    await this.#during('restore', () => connection.request(method, params));
    this.#client.adapter.replaying = false;
    this.#sessionId = sessionId;
  }

  /** Resolves with the stop reason. */
  async prompt(text: string): Promise<string | undefined> {
    const params = { sessionId: this.#sessionId ?? '', prompt: [{ type: 'text' as const, text }] };
    this.#client.adapter.prompting = true;
    try {
      return (await this.#during('prompt', () => this.#process.connection.request('session/prompt', params)))
        .stopReason;
    } finally {
      this.#client.adapter.prompting = false;
      this.#client.cancelling = false;
    }
  }

  /** Asks the agent to end its turn, and ends the commands that we have run for it since `turnStart`. */
  cancel(turnStart: number): void {
    if (this.#sessionId === undefined) return;
    this.#client.cancelling = true;
    this.#process.connection.notify('session/cancel', { sessionId: this.#sessionId });
    this.#conversation.questions.cancelAll();
    this.#client.terminals.killSince(turnStart).catch((error: unknown) => log.error("Can't end a command", error));
  }

  /** Removes the session from the agent's own history, where the agent can do that. */
  async forgetSession(): Promise<void> {
    const can = this.#capabilities.sessionCapabilities;
    const method = can?.delete ? 'session/delete' : can?.close ? 'session/close' : undefined;
    if (!method || this.#sessionId === undefined) return;
    // Most agents store nothing before the first prompt, and then answer that there is nothing to delete.
    const forgotten = this.#process.connection.request(method, { sessionId: this.#sessionId }).catch(() => {});
    await Promise.race([forgotten, sleep(FORGET_MS, undefined, { ref: false })]);
  }

  async stop(): Promise<void> {
    if (this.#client.adapter.prompting) this.cancel(0);
    // The answers to cancelled questions go out before the connection closes.
    await new Promise(setImmediate);
    await Promise.all([this.#client.terminals.close(), this.#process.stop({ patient: this.#sessionId !== undefined })]);
  }

  async #during<T>(step: 'start' | 'restore' | 'prompt', request: () => Promise<T>): Promise<T> {
    try {
      return await request();
    } catch (error) {
      if (error instanceof ConnectionError) throw new AgentFailure(await this.ended());
      throw new AgentFailure(requestFailed(this.#agent.name, step, error, this.#authMethods));
    }
  }

  #supported(servers: McpServer[]): McpServer[] {
    return servers.filter((server) => !('type' in server) || this.#capabilities.mcpCapabilities?.[server.type]);
  }

  #throttle(bytes: number): Promise<void> | undefined {
    this.#unstored += bytes;
    if (this.#unstored < MAX_UNSTORED_BYTES) return undefined;
    this.#unstored = 0;
    return this.#conversation.journal.stored();
  }

  #report(diagnostic: Diagnostic): void {
    if (diagnostic.type === 'oversize')
      this.#conversation.transcript.marker(oversizeMarker(diagnostic.bytes, diagnostic.head));
    if (diagnostic.type === 'dropped' && diagnostic.cause) {
      log.warn(
        `Ignored a ${JSON.stringify(diagnostic.method)} from ${this.#agent.name}: ${messageOf(diagnostic.cause).replace(/\s+/g, ' ').slice(0, 300)}`,
      );
    }
  }
}
