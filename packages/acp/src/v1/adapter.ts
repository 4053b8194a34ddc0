import type { Attachment, EntryId, MessageEntry } from '@flybridge/protocol';
import { z } from 'zod';
import type { ShownTerminal, TerminalSink } from '../model/sink.ts';
import type { Transcript } from '../model/transcript.ts';
import { type Content, contentBlock, keepContent } from './content.ts';
import { V1Cursors } from './cursors.ts';
import { maybe } from './lenient.ts';
import { NOTE_UPDATES } from './note-updates.ts';
import { V1Options } from './options.ts';
import { STATE_UPDATES } from './state-updates.ts';
import { readSubagentUpdate } from './subagent-update.ts';
import { readToolCall, type ToolCallUpdate, toolCallUpdate } from './tool-call.ts';

const chunk = z.object({ content: contentBlock, messageId: maybe(z.string()) });

/** Writes the updates of ACP v1 into a transcript. */
export class V1Adapter {
  readonly options: V1Options;
  readonly cursors = new V1Cursors();
  /** True while `session/load` replays a history that the conversation already has. */
  replaying = false;
  /** True while a turn runs, when a user message from the agent is an echo of the prompt. */
  prompting = false;
  readonly #transcript: Transcript;
  readonly #terminals: TerminalSink;
  readonly #onChild: (sessionId: string) => void;
  readonly #watched = new WeakSet<ShownTerminal>();
  /** Every session that has been announced or has spoken, with the folder that it was said to work in. */
  readonly #sessions = new Map<string, { parent?: string; cwd?: string }>();

  readonly #entryUpdates: Record<string, (update: unknown, source: string) => void> = {
    agent_message_chunk: (update, source) => this.#chunk(source, 'agent', update),
    agent_thought_chunk: (update, source) => this.#chunk(source, 'thought', update),
    user_message_chunk: (update, source) => {
      if (!this.prompting || this.#transcript.subagents.has(source)) this.#chunk(source, 'user', update);
      else this.cursors.takeEcho(chunk.safeParse(update).data?.messageId);
    },
    cursor_update: (update) => this.cursors.update(update),
    tool_call: (update, source) => this.toolCall(source, toolCallUpdate.parse(update), true),
    tool_call_update: (update, source) => this.toolCall(source, toolCallUpdate.parse(update), false),
    subagent_update: (update, source) => this.#subagent(source, update),
  };

  /** `onChild` must have the messages of the new child session routed here. */
  constructor(transcript: Transcript, terminals: TerminalSink, onChild: (sessionId: string) => void) {
    this.#transcript = transcript;
    this.#terminals = terminals;
    this.#onChild = onChild;
    this.options = new V1Options((options) => transcript.patch({ options }));
  }

  /** Tells whether it knows this kind of update. Throws on a known one that is malformed. */
  update(source: string, update: { sessionUpdate: string }): boolean {
    const kind = update.sessionUpdate;
    const transcript = this.#transcript;
    if (Object.hasOwn(STATE_UPDATES, kind)) {
      // A child's title, usage and options are not the session's.
      if (kind === 'notice' || !transcript.subagents.has(source))
        STATE_UPDATES[kind]?.(update, transcript, this.options);
    } else if (Object.hasOwn(NOTE_UPDATES, kind)) {
      if (!this.replaying) NOTE_UPDATES[kind]?.(update, transcript, source);
    } else if (Object.hasOwn(this.#entryUpdates, kind)) {
      if (!this.replaying) this.#entryUpdates[kind]?.(update, source);
    } else {
      return false;
    }
    return true;
  }

  /** Merges a call from any message that carries one, and returns its entry. */
  toolCall(source: string, update: ToolCallUpdate, announces: boolean): EntryId {
    const { calls, subagents } = this.#transcript;
    const id = this.#transcript.callFor(source, update.toolCallId, announces);
    const unwatched: ShownTerminal[] = [];
    const show = (agentTerminalId: string): ShownTerminal => {
      const terminal = this.#terminals.show(agentTerminalId, id);
      if (!this.#watched.has(terminal)) unwatched.push(terminal);
      this.#watched.add(terminal);
      return terminal;
    };
    const titleOf = (sessionId: string): string => subagents.titleOf(sessionId) ?? 'The main agent';
    calls.patch(id, readToolCall(update, { show, titleOf, keep: (block) => this.#keep(block) }));
    for (const terminal of unwatched) terminal.onExit((exit) => calls.patch(id, { exit }));
    return id;
  }

  /** The folder in which a child session works, if it is not the session's own. */
  folderOf(source: string): string | undefined {
    const { cwd, parent } = this.#sessions.get(source) ?? {};
    return cwd ?? (parent === undefined ? undefined : this.folderOf(parent));
  }

  #subagent(source: string, update: unknown): void {
    const { sessionId, cwd, patch } = readSubagentUpdate(update);
    if (!this.#sessions.has(source)) this.#sessions.set(source, {});
    const known = this.#sessions.get(sessionId);
    if (known && known.parent === undefined) throw new Error("A session can't be its own subagent");
    this.#transcript.subagents.update(source, sessionId, patch);
    this.#sessions.set(sessionId, {
      parent: known?.parent ?? source,
      cwd: cwd === undefined ? known?.cwd : (cwd ?? undefined),
    });
    if (!known) this.#onChild(sessionId);
  }

  #chunk(source: string, role: MessageEntry['role'], update: unknown): void {
    const { content, messageId } = chunk.parse(update);
    this.#transcript.chunk(source, role, this.#keep(content), messageId);
  }

  #keep(block: Content): string | Attachment {
    return keepContent(block, (bytes) => this.#transcript.keepBlob(bytes));
  }
}
