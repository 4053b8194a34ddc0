import type { ContentBlock } from '@agentclientprotocol/sdk';
import type { MessageEntry } from '@flybridge/protocol';
import * as z from 'zod';
import type { AgentConnection } from '../agent-connection.ts';
import {
  Adapter,
  type ReportedWork,
  type SessionHost,
  type SessionSetup,
  type UpdateReaders,
} from '../common/adapter.ts';
import { contentBlock } from '../common/content.ts';
import type { ForkListener } from '../common/cursors.ts';
import { clearable, listOf, maybe } from '../common/lenient.ts';
import { permissionReply } from '../common/permission.ts';
import type { Replay } from '../common/replay.ts';
import { STATE_UPDATES } from '../common/state-updates.ts';
import { readSubagentUpdate } from '../common/subagent-update.ts';
import { takeUsageOfTurn } from '../common/token-usage.ts';
import { dropOldest } from '../model/drop-oldest.ts';
import type { Handler } from '../rpc/handler-chain.ts';
import { onRequest } from '../rpc/match.ts';
import { V2Background } from './background.ts';
import { Foreground, stateUpdate, stopReasonOf } from './foreground.ts';
import { V2Options } from './options.ts';
import { permissionRequest, V2Permissions } from './permissions.ts';
import { V2Terminals } from './terminals.ts';
import { toolCallUpdate, V2ToolCalls } from './tool-calls.ts';

/** An agent may repeat the message of an earlier prompt. Few sessions have more prompts than this. */
const REMEMBERED_PROMPTS = 1_000;
const STATE_UNKNOWN = 'The agent can’t tell whether its work goes on.';

const chunk = z.object({ messageId: maybe(z.string()), content: contentBlock });
const message = z.object({ messageId: z.string(), content: clearable(listOf(contentBlock)) });
const acceptance = maybe(z.object({ messageId: z.string() }));

/** A session in ACP v2, where updates are upserts, and the agent's state tells when a turn begins and ends. */
export class V2Adapter extends Adapter {
  readonly options: V2Options;
  readonly #foreground = new Foreground();
  readonly #terminals: V2Terminals;
  readonly #calls: V2ToolCalls;
  readonly #permissions: V2Permissions;
  readonly #background: V2Background;
  /** The agent's ids for our prompts, which the conversation has as the user wrote them. */
  readonly #prompts = new Set<string>();
  #restoring = false;

  protected readonly entryUpdates: UpdateReaders = {
    user_message: (update, source) => this.#message(source, 'user', update),
    agent_message: (update, source) => this.#message(source, 'agent', update),
    agent_thought: (update, source) => this.#message(source, 'thought', update),
    user_message_chunk: (update, source) => this.#chunk(source, 'user', update),
    agent_message_chunk: (update, source) => this.#chunk(source, 'agent', update),
    agent_thought_chunk: (update, source) => this.#chunk(source, 'thought', update),
    tool_call_update: (update, source) => {
      this.#calls.upsert(source, toolCallUpdate.parse(update));
      this.#background.noteOffer(update);
    },
    tool_call_content_chunk: (update, source) => this.#calls.append(source, update),
    terminal_update: (update, source) => {
      this.#terminals.update(source, update);
      this.#background.noteOffer(update);
    },
    terminal_output_chunk: (update, source) => this.#terminals.append(source, update),
  };

  protected readonly stateUpdates: UpdateReaders = {
    state_update: (update, source) =>
      this.isChild(source) ? this.#childState(source, update) : this.#state(source, update),
    replay_complete: () => {
      this.replay = undefined;
    },
  };

  constructor(connection: AgentConnection, host: SessionHost) {
    super(connection, host);
    const { transcript } = host;
    this.options = new V2Options(connection, (options) => transcript.patch({ options }));
    this.#terminals = new V2Terminals(host.terminals, transcript.calls);
    this.#calls = new V2ToolCalls(transcript, this.#terminals, { keep: this.keep, titleOf: this.titleOf });
    this.#permissions = new V2Permissions(host, this.#calls, this.#terminals);
    this.#background = new V2Background(connection, (source, ref) =>
      'terminalId' in ref
        ? this.#terminals.callOf(source, ref.terminalId)
        : this.#calls.entryOf(source, ref.toolCallId),
    );
    connection.closed.addEventListener('abort', () => this.#foreground.end({ error: connection.closed.reason }));
  }

  get isWorking(): boolean {
    return this.#foreground.isWorking;
  }

  override get hasBackgroundWork(): boolean {
    return !this.#background.isEmpty;
  }

  override reportedWork(): ReportedWork[] {
    return this.#background.list();
  }

  async restore(sessionId: string, setup: SessionSetup, replay: Replay): Promise<void> {
    const replayFrom = replay === 'drop' ? undefined : { type: 'start' };
    this.beginRestoring(sessionId, replay);
    this.#restoring = true;
    this.takeOpening(
      await this.connection.requestAny('session/resume', { ...this.paramsFor(setup), sessionId, replayFrom }),
    );
    this.replay = undefined;
    this.#restoring = false;
    this.#claimOwnWork();
  }

  async prompt(sessionId: string, prompt: ContentBlock[], onCursor: ForkListener): Promise<string | undefined> {
    this.connection.closed.throwIfAborted();
    this.cursors.beginTurn(onCursor);
    this.takeOwnWork();
    const ending = this.#foreground.begin('sent');
    this.connection.requestAny('session/prompt', { sessionId, prompt }).then(
      (reply) => {
        const messageId = acceptance.parse(reply)?.messageId;
        if (messageId !== undefined) this.#notePrompt(messageId);
        this.#foreground.accepted(messageId);
      },
      (error: unknown) => this.#foreground.rejected(error),
    );
    return stopReasonOf(await ending);
  }

  override cancel(source: string): void {
    super.cancel(source);
    if (!this.isChild(source)) this.#foreground.cancelled();
  }

  protected paramsFor({ mcpServers, ...rest }: SessionSetup): object {
    return { ...rest, mcpServers: mcpServers.map((server) => ({ type: 'stdio', ...server })) };
  }

  protected takeOpening(reply: unknown): void {
    const { availableCommands } = Object(reply);
    this.options.take(reply);
    if (Array.isArray(availableCommands))
      STATE_UPDATES.available_commands_update?.(reply, this.host.transcript, this.options);
  }

  protected requestHandler(source: string): Handler {
    return onRequest('session/request_permission', permissionRequest, async (params, { signal }) =>
      permissionReply(await this.#permissions.ask(source, this.folderOf(source), params, signal)),
    );
  }

  #state(source: string, update: unknown): void {
    const { transcript } = this.host;
    const state = stateUpdate.parse(update);
    // Unless a history was asked for, which may have states too, what follows the state is live.
    if (this.replay === 'drop') this.replay = undefined;
    this.#background.take(source, state.background);
    if (state.state === 'unknown') transcript.notice({ severity: 'warning', title: STATE_UNKNOWN });
    else transcript.dismissNotice(STATE_UNKNOWN);
    // An idle that follows no work is a snapshot, and repeats what has been counted.
    if (state.state === 'idle' && this.#foreground.isBusy && !this.#restoring) takeUsageOfTurn(transcript, update);
    this.#foreground.take(state);
    // A history may have states too. Only the last one holds.
    if (!this.#restoring) this.#claimOwnWork();
  }

  #childState(source: string, state: unknown): void {
    this.host.transcript.subagents.update(source, source, readSubagentUpdate({ sessionId: source, state }).patch);
  }

  #claimOwnWork(): void {
    if (!this.#foreground.isUnclaimed) return;
    const ending = this.#foreground.begin('accepted');
    const entryId = this.host.transcript.unprompted();
    this.announceOwnWork({ entryId, since: Date.now(), ended: () => ending.then(stopReasonOf) });
  }

  #message(source: string, role: MessageEntry['role'], update: unknown): void {
    const { messageId, content } = message.parse(update);
    if (role === 'user' && this.#isEcho(source, messageId)) return;
    this.host.transcript.putMessage(source, role, messageId, content === null ? [] : content?.map(this.keep));
  }

  #chunk(source: string, role: MessageEntry['role'], update: unknown): void {
    const { messageId, content } = chunk.parse(update);
    if (role === 'user' && this.#isEcho(source, messageId)) return;
    if (messageId === undefined) this.host.transcript.chunk(source, role, this.keep(content));
    else this.host.transcript.extendMessage(source, role, messageId, this.keep(content));
  }

  /** An echo may come before the reply that gives the prompt's id. */
  #isEcho(source: string, messageId: string | undefined): boolean {
    if (this.isChild(source)) return false;
    if (messageId === undefined) return this.isWorking;
    if (this.#foreground.awaitsReply && !this.#prompts.has(messageId)) {
      this.#foreground.inserted(messageId);
      this.#notePrompt(messageId);
    }
    if (!this.#prompts.has(messageId) && this.steering.takeEcho()) this.#prompts.add(messageId);
    return this.#prompts.has(messageId);
  }

  #notePrompt(messageId: string): void {
    this.cursors.takeEcho(messageId);
    this.#prompts.add(messageId);
    dropOldest(this.#prompts, REMEMBERED_PROMPTS);
  }
}
