import type { EntryId, PermissionOption } from '@flybridge/protocol';
import * as z from 'zod';
import type { SessionHost } from '../common/adapter.ts';
import { maybe, shortText } from '../common/lenient.ts';
import { permissionOptions } from '../common/permission.ts';
import { jsonText } from '../common/tool-fields.ts';
import type { V2Terminals } from './terminals.ts';
import { toolCallUpdate, type V2ToolCalls } from './tool-calls.ts';

export const permissionRequest = z.object({
  title: maybe(shortText(1_000)),
  description: maybe(shortText(4_000)),
  subject: z.unknown().optional(),
  options: permissionOptions,
});

const knownSubject = maybe(
  z.discriminatedUnion('type', [
    z.object({ type: z.literal('tool_call'), toolCall: toolCallUpdate }),
    z.object({
      type: z.literal('command'),
      command: z.string(),
      cwd: z.string().max(4_096),
      toolCallId: maybe(z.string()),
      terminalId: maybe(z.string()),
    }),
  ]),
);
type Subject = z.infer<typeof knownSubject>;

/** The dialog and the rules look at a call. So each request gets one: the agent's if it names one, or else its own. */
export class V2Permissions {
  readonly #host: SessionHost;
  readonly #calls: V2ToolCalls;
  readonly #terminals: V2Terminals;
  readonly #open = new Set<{ entryId: EntryId }>();

  constructor(host: SessionHost, calls: V2ToolCalls, terminals: V2Terminals) {
    this.#host = host;
    this.#calls = calls;
    this.#terminals = terminals;
  }

  /** `folder` is where the session that asks works, if it is a child with one of its own. */
  async ask(
    source: string,
    folder: string | undefined,
    params: z.infer<typeof permissionRequest>,
    signal: AbortSignal,
  ): Promise<PermissionOption | undefined> {
    const { transcript } = this.#host;
    const { calls } = transcript;
    const { title, description, options } = params;
    const subject = knownSubject.parse(params.subject);
    const named = this.#namedCall(source, subject);
    const entryId = named ?? transcript.clientCall({}, source);
    if (subject) this.#show(source, subject, entryId);
    // Its kind stays `other`, which no rule answers.
    else calls.patch(entryId, { rawInput: jsonText(params.subject) });
    if (calls.peek(entryId)?.title === '')
      calls.patch(entryId, { title: subject?.type === 'command' ? subject.command : title });

    const cwd = subject?.type === 'command' ? subject.cwd : folder;
    const elsewhere = subject?.type === 'command' && cwd !== transcript.state.folder && `It would run in ${cwd}.`;
    const reason = [elsewhere, title !== calls.peek(entryId)?.title && title, description].filter(Boolean).join('\n');
    const open = { entryId };
    this.#open.add(open);
    let option: PermissionOption | undefined;
    try {
      const request = { entryId, options, cwd, reason: reason || undefined };
      option = await this.#host.askPermission(source, request, signal);
      return option;
    } finally {
      this.#open.delete(open);
      if (subject?.type === 'command') this.#calls.asked.delete(entryId);
      // The agent knows nothing of this call, and so will not end it.
      if (named === undefined)
        calls.patch(entryId, {
          status: !option ? 'unfinished' : option.kind.startsWith('allow') ? 'completed' : 'failed',
        });
    }
  }

  /** A call shows one command, so a request about a command shares it with no other. */
  #namedCall(source: string, subject: Subject): EntryId | undefined {
    const callId = subject?.type === 'tool_call' ? subject.toolCall.toolCallId : subject?.toolCallId;
    if (callId === undefined) return undefined;
    const id = this.#calls.entryOf(source, callId);
    const isTaken =
      subject?.type === 'command' ? [...this.#open].some(({ entryId }) => entryId === id) : this.#calls.asked.has(id);
    return isTaken ? undefined : id;
  }

  #show(source: string, subject: NonNullable<Subject>, entryId: EntryId): void {
    if (subject.type === 'tool_call') {
      this.#calls.upsert(source, subject.toolCall, entryId);
      return;
    }
    const { command, terminalId } = subject;
    this.#calls.asked.set(entryId, command);
    this.#host.transcript.calls.patch(entryId, {
      command,
      toolKind: 'execute',
      terminalId: terminalId === undefined ? undefined : this.#terminals.idOf(source, terminalId),
    });
    if (terminalId !== undefined) this.#terminals.link(source, terminalId, entryId);
  }
}
