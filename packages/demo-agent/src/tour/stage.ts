import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { AgentContext, SessionUpdate, ToolCall, ToolCallUpdate } from '@agentclientprotocol/sdk';

/** About the pace of a quick model, so that there is a stream to watch. */
const WORD_MS = 12;

/** The moves that a scripted turn is made of. Each throws once the turn is cancelled. */
export class Stage {
  readonly folder: string;
  readonly #client: AgentContext;
  readonly #sessionId: string;
  readonly #signal: AbortSignal;

  constructor(client: AgentContext, sessionId: string, folder: string, signal: AbortSignal) {
    this.#client = client;
    this.#sessionId = sessionId;
    this.folder = folder;
    this.#signal = signal;
  }

  async say(text: string, kind: 'agent_message_chunk' | 'agent_thought_chunk' = 'agent_message_chunk'): Promise<void> {
    for (const word of text.match(/\S+\s*/g) ?? []) {
      await this.#update({ sessionUpdate: kind, content: { type: 'text', text: word } });
      await sleep(WORD_MS);
    }
  }

  /** Shows the plan with its first `done` steps completed, and the next one under way if `active`. */
  plan(steps: readonly string[], done: number, active = true): Promise<void> {
    const statusAt = (index: number) =>
      index < done ? 'completed' : index === done && active ? 'in_progress' : 'pending';
    return this.#update({
      sessionUpdate: 'plan',
      entries: steps.map((content, index) => ({ content, priority: 'medium', status: statusAt(index) })),
    });
  }

  async read(path: string): Promise<string> {
    const call = await this.#begin({ title: `Read ${path}`, kind: 'read', locations: [{ path }], rawInput: { path } });
    const { content } = await this.#client.request('fs/read_text_file', { sessionId: this.#sessionId, path });
    await call.update({
      status: 'completed',
      content: [{ type: 'content', content: { type: 'text', text: content } }],
    });
    return content;
  }

  /** Asks, and writes the file if the user allows it. */
  async edit(path: string, oldText: string, newText: string): Promise<boolean> {
    const sessionId = this.#sessionId;
    const content = [{ type: 'diff' as const, path, oldText, newText }];
    const call = await this.#begin({
      title: `Edit ${path}`,
      kind: 'edit',
      status: 'pending',
      locations: [{ path }],
      content,
    });
    const { outcome } = await this.#client.request('session/request_permission', {
      sessionId,
      toolCall: { toolCallId: call.id },
      options: [
        { optionId: 'allow', name: 'Allow', kind: 'allow_once' },
        { optionId: 'reject', name: 'Reject', kind: 'reject_once' },
      ],
    });
    this.#signal.throwIfAborted();
    const allowed = outcome.outcome === 'selected' && outcome.optionId === 'allow';
    if (allowed) await this.#client.request('fs/write_text_file', { sessionId, path, content: newText });
    await call.update({ status: allowed ? 'completed' : 'failed' });
    return allowed;
  }

  /** Runs a script with Node in the client's terminal, and tells whether it succeeded. */
  async runScript(script: string): Promise<boolean> {
    const call = await this.#begin({
      title: `node ${script}`,
      kind: 'execute',
      rawInput: { command: `node ${script}` },
    });
    const terminal = await this.#client.createTerminal({
      sessionId: this.#sessionId,
      command: process.execPath,
      args: [script],
      cwd: this.folder,
    });
    try {
      await call.update({ content: [{ type: 'terminal', terminalId: terminal.id }] });
      const { exitCode } = await terminal.waitForExit();
      await call.update({ status: exitCode === 0 ? 'completed' : 'failed', rawOutput: { exitCode } });
      return exitCode === 0;
    } finally {
      await terminal.release();
    }
  }

  async #begin(
    call: Omit<ToolCall, 'toolCallId'>,
  ): Promise<{ id: string; update(fields: Partial<ToolCallUpdate>): Promise<void> }> {
    const toolCallId = randomUUID();
    await this.#update({ sessionUpdate: 'tool_call', toolCallId, status: 'in_progress', ...call });
    return {
      id: toolCallId,
      update: (fields) => this.#update({ ...fields, sessionUpdate: 'tool_call_update', toolCallId }),
    };
  }

  #update(update: SessionUpdate): Promise<void> {
    this.#signal.throwIfAborted();
    return this.#client.notify('session/update', { sessionId: this.#sessionId, update });
  }
}
