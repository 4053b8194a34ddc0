import type { EntryId, MessageEntry, PlanItem } from '@flybridge/protocol';
import { z } from 'zod';
import type { ShownTerminal, TerminalSink } from '../model/sink.ts';
import type { Transcript } from '../model/transcript.ts';
import { contentText } from './content.ts';
import { listOf, maybe } from './lenient.ts';
import { readToolCall, type ToolCallUpdate, toolCallUpdate } from './tool-call.ts';

const chunk = z.object({ content: contentText, messageId: maybe(z.string()) });

const planItem = z
  .object({
    content: z.string(),
    status: z.enum(['pending', 'in_progress', 'completed']).catch('pending'),
    priority: z.enum(['high', 'medium', 'low']).catch('medium'),
  })
  .transform(({ content, ...rest }): PlanItem => ({ text: content, ...rest }));
const plan = z.object({ entries: listOf(planItem) });

/** Here null clears the title, and absence keeps it. */
const sessionInfo = z.object({ title: z.string().nullish().catch(undefined) });

/** A title is shown on one line of a list. */
const MAX_TITLE_CHARACTERS = 200;

/** Writes the updates of ACP v1 into a transcript. */
export class V1Adapter {
  /** True while `session/load` replays a history that the conversation already has. */
  replaying = false;
  /** True while a turn runs, when a user message from the agent is an echo of the prompt. */
  prompting = false;
  readonly #transcript: Transcript;
  readonly #terminals: TerminalSink;
  readonly #watched = new WeakSet<ShownTerminal>();

  constructor(transcript: Transcript, terminals: TerminalSink) {
    this.#transcript = transcript;
    this.#terminals = terminals;
  }

  /** Ignores a kind of update that it doesn't know, and throws on a known one that is malformed. */
  update(sessionId: string, update: { sessionUpdate: string }): void {
    if (update.sessionUpdate === 'session_info_update') {
      const { title } = sessionInfo.parse(update);
      if (title !== undefined) this.#transcript.patch({ title: title?.trim().slice(0, MAX_TITLE_CHARACTERS) || null });
    } else if (!this.replaying) {
      this.#updateEntries(sessionId, update);
    }
  }

  /** Merges a call from any message that carries one, and returns its entry. */
  toolCall(sessionId: string, update: ToolCallUpdate, announces = false): EntryId {
    const { patch, shown } = readToolCall(update, this.#terminals);
    const id = this.#transcript.toolCall(sessionId, update.toolCallId, patch, announces);
    for (const terminal of shown) {
      if (this.#watched.has(terminal)) continue;
      this.#watched.add(terminal);
      terminal.onExit((exit) => this.#transcript.calls.patch(id, { exit }));
    }
    return id;
  }

  #updateEntries(sessionId: string, update: { sessionUpdate: string }): void {
    switch (update.sessionUpdate) {
      case 'agent_message_chunk':
        this.#chunk(sessionId, 'agent', update);
        return;
      case 'agent_thought_chunk':
        this.#chunk(sessionId, 'thought', update);
        return;
      case 'user_message_chunk':
        if (!this.prompting) this.#chunk(sessionId, 'user', update);
        return;
      case 'tool_call':
      case 'tool_call_update':
        this.toolCall(sessionId, toolCallUpdate.parse(update), update.sessionUpdate === 'tool_call');
        return;
      case 'plan':
        this.#transcript.plan(plan.parse(update).entries);
        return;
    }
  }

  #chunk(sessionId: string, role: MessageEntry['role'], update: unknown): void {
    const { content, messageId } = chunk.parse(update);
    this.#transcript.chunk(sessionId, role, content, messageId);
  }
}
