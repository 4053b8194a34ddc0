import type { ContentBlock } from '@agentclientprotocol/sdk';
import type { EntryId, MessageEntry } from '@flybridge/protocol';
import * as z from 'zod';
import type { AgentConnection } from '../agent-connection.ts';
import { Adapter, type SessionHost, type SessionSetup, type UpdateReaders } from '../common/adapter.ts';
import { contentBlock } from '../common/content.ts';
import type { ForkListener } from '../common/cursors.ts';
import { maybe } from '../common/lenient.ts';
import { permissionOptions, permissionReply } from '../common/permission.ts';
import type { Replay } from '../common/replay.ts';
import { takeUsageOfCall, takeUsageOfTurn } from '../common/token-usage.ts';
import { ParentCalls } from '../extensions/parent-call.ts';
import { qwenQuestions } from '../extensions/qwen-questions.ts';
import { takeToDoList } from '../extensions/to-do-list.ts';
import { turnSignalHandler, turnSignalIn } from '../extensions/turn-signals.ts';
import type { ShownTerminal } from '../model/sink.ts';
import { opensCall } from '../model/tool-patch.ts';
import type { Handler } from '../rpc/handler-chain.ts';
import { firstOf, onRequest } from '../rpc/match.ts';
import { AskedCalls } from './asked-calls.ts';
import { clientMethodsHandler } from './client-methods.ts';
import { V1Options } from './options.ts';
import { OwnTurns } from './own-turns.ts';
import { readToolCall, type ToolCallUpdate, toolCallUpdate } from './tool-call.ts';

const chunk = z.object({ content: contentBlock, messageId: maybe(z.string()), _meta: z.unknown().optional() });
const mode = z.object({ currentModeId: maybe(z.string()), modeId: maybe(z.string()) });
const permissionRequest = z.object({ toolCall: toolCallUpdate, options: permissionOptions });

/** A session in ACP v1, where a prompt's turn lasts as long as its request. */
export class V1Adapter extends Adapter {
  readonly options: V1Options;
  readonly #canResume: () => boolean;
  readonly #asked = new AskedCalls(this.host.transcript.calls);
  readonly #parents = new ParentCalls(this.host.transcript);
  readonly #watched = new WeakSet<ShownTerminal>();
  readonly #ownTurns = new OwnTurns(this.host.transcript, (entryId, since, ended) =>
    this.announceOwnWork({
      entryId,
      since,
      ended: () => ended.then(() => void this.connection.closed.throwIfAborted()),
    }),
  );
  #prompting = false;

  protected readonly entryUpdates: UpdateReaders = {
    agent_message_chunk: (update, source) => this.#chunk(source, 'agent', update),
    agent_thought_chunk: (update, source) => this.#chunk(source, 'thought', update),
    user_message_chunk: (update, source) => {
      // During a turn it is an echo of what we sent.
      if (!this.isWorking || this.isChild(source)) this.#chunk(source, 'user', update);
      else this.cursors.takeEcho(chunk.safeParse(update).data?.messageId);
    },
    tool_call: (update, source) => this.#toolCall(source, toolCallUpdate.parse(update), true),
    tool_call_update: (update, source) => this.#toolCall(source, toolCallUpdate.parse(update), false),
  };

  protected readonly stateUpdates: UpdateReaders = {
    // As the first draft of config options spelled it.
    config_options_update: (update, source) => {
      if (!this.isChild(source)) this.options.take(update);
    },
    current_mode_update: (update, source) => {
      const { modeId, currentModeId = modeId } = mode.parse(update);
      if (currentModeId !== undefined && !this.isChild(source)) this.options.takeMode(currentModeId);
    },
  };

  constructor(connection: AgentConnection, host: SessionHost, canResume: () => boolean) {
    super(connection, host);
    this.#canResume = canResume;
    this.options = new V1Options(connection, (options) => host.transcript.patch({ options }));
    connection.closed.addEventListener('abort', () => this.#ownTurns.end());
  }

  get isWorking(): boolean {
    return this.#prompting || this.#ownTurns.isWorking;
  }

  override update(source: string, update: { sessionUpdate: string }): boolean {
    const isKnown = super.update(source, update);
    const signal = this.isChild(source) ? undefined : turnSignalIn(update);
    if (signal) this.#ownTurns.signal(signal);
    return isKnown;
  }

  override cancel(source: string): void {
    super.cancel(source);
    if (!this.isChild(source)) this.#ownTurns.cancelled();
  }

  async restore(sessionId: string, setup: SessionSetup, replay: Replay): Promise<void> {
    const method = this.#canResume() && replay === 'drop' ? 'session/resume' : 'session/load';
    this.beginRestoring(sessionId, replay);
    await this.#ownTurns.during('restore', async () => {
      this.takeOpening(await this.connection.request(method, { ...setup, sessionId }));
      this.replay = undefined;
    });
  }

  async prompt(sessionId: string, prompt: ContentBlock[], onCursor: ForkListener): Promise<string | undefined> {
    this.cursors.beginTurn(onCursor);
    this.takeOwnWork();
    this.#prompting = true;
    try {
      const request = () => this.connection.request('session/prompt', { sessionId, prompt });
      const reply = await this.#ownTurns.during('prompt', request);
      takeUsageOfTurn(this.host.transcript, reply);
      return reply.stopReason;
    } finally {
      this.#prompting = false;
    }
  }

  protected paramsFor(setup: SessionSetup): object {
    return setup;
  }

  protected takeOpening(reply: unknown): void {
    this.options.take(reply);
  }

  protected requestHandler(source: string): Handler {
    return firstOf(
      onRequest('session/request_permission', permissionRequest, async ({ toolCall, options }, { signal, params }) => {
        const entryId = this.#toolCall(source, toolCall, true, 'request');
        const questions = qwenQuestions(params, options);
        const reply = questions && this.host.askForm?.(source, questions.form, signal);
        if (questions && reply) return questions.replyTo(await reply.finally(() => this.#asked.close(entryId)));
        const request = { entryId, options, cwd: this.folderOf(source), details: () => this.#asked.detailsOf(entryId) };
        const answer = this.host.askPermission(source, request, signal);
        return permissionReply(await answer.finally(() => this.#asked.close(entryId)));
      }),
      turnSignalHandler((signal) => this.isChild(source) || this.#ownTurns.signal(signal)),
      clientMethodsHandler(this.host.methodsFor(source)),
    );
  }

  /** Merges a call from any message that carries one, and returns its entry. */
  #toolCall(source: string, update: ToolCallUpdate, announces: boolean, from?: 'request'): EntryId {
    const { transcript, terminals } = this.host;
    const owner = this.#parents.ownerOf(source, update._meta);
    if (!this.isChild(owner) && this.replay === undefined) {
      const isNew = !transcript.knowsCall(source, update.toolCallId);
      const isOpen = update.status !== 'completed' && update.status !== 'failed';
      this.#ownTurns.call({ isNew: isNew || (announces && isOpen && !from), isOpen });
      if (isNew) this.steering.beforeOutput('call');
      if (!isOpen) this.steering.callEnded();
    }
    const id = transcript.callFor(source, update.toolCallId, announces || opensCall(update), owner);
    const wasOpen = transcript.calls.isOpen(id);
    const unwatched: ShownTerminal[] = [];
    const show = (agentTerminalId: string): ShownTerminal => {
      const terminal = terminals.show(agentTerminalId, id);
      if (!this.#watched.has(terminal)) unwatched.push(terminal);
      this.#watched.add(terminal);
      return terminal;
    };
    const joined = from === 'request' ? this.#asked.open(id, update) : this.#asked.update(id, update, announces);
    transcript.calls.patch(id, readToolCall(joined, { show, titleOf: this.titleOf, keep: this.keep }));
    for (const terminal of unwatched) terminal.onExit((exit) => transcript.calls.patch(id, { exit }));
    if (wasOpen && !transcript.calls.isOpen(id) && from !== 'request') {
      transcript.endMessageWithoutId(owner);
      this.#parents.noteEnd(source, id);
      takeToDoList(transcript, owner, id);
    }
    return id;
  }

  #chunk(source: string, role: MessageEntry['role'], update: unknown): void {
    const { content, messageId, _meta: meta } = chunk.parse(update);
    const owner = this.#parents.ownerOf(source, meta);
    if (this.replay === undefined) takeUsageOfCall(this.host.transcript, { _meta: meta });
    if (role !== 'user' && !this.isChild(owner) && this.replay === undefined) {
      this.#ownTurns.text(messageId, this.wakeUps.isDue);
      this.steering.beforeOutput(role, messageId);
    }
    this.host.transcript.chunk(owner, role, this.keep(content), messageId);
  }
}
