import { resolve } from 'node:path';
import { type ClientParams, ErrorCode, ProtocolError, type Transcript } from '@flybridge/acp';
import { describeRule, type EntryId, type PermissionOption, type RuleSpec, type ToolKind } from '@flybridge/protocol';
import type { Objection } from '../files/agent-files.ts';
import { commandLine } from '../terminals/command-call.ts';
import type { Questions } from './questions.ts';

const OPTIONS: PermissionOption[] = [
  { id: 'once', name: 'Allow once', kind: 'allow_once' },
  { id: 'reject', name: 'Reject', kind: 'reject_once' },
];

/** What the bridge is asked to do, as a tool call. */
interface Action {
  title: string;
  toolKind: ToolKind;
  locations: { path: string }[];
  command?: string;
  rawInput?: string;
}

/** A deny rule that covers an action, or may. */
/** Holds the user's deny rules against what the bridge itself does for an agent, which need not ask first. */
export class Denials {
  readonly #transcript: Transcript;
  readonly #questions: Questions;
  /** The commands that the user has allowed in the agent's own requests, by their calls. */
  readonly #approved = new Map<EntryId, string>();

  constructor(transcript: Transcript, questions: Questions) {
    this.#transcript = transcript;
    this.#questions = questions;
  }

  /** After an allowed request, so that the user is not asked again when the agent has the bridge run its command. */
  noteAllowed(entryId: EntryId): void {
    const { calls } = this.#transcript;
    for (const id of this.#approved.keys()) if (!calls.isOpen(id)) this.#approved.delete(id);
    const call = calls.peek(entryId);
    if (call?.toolKind === 'execute' && call.decisions?.at(-1)?.by.kind === 'user')
      this.#approved.set(entryId, call.body.command ?? call.body.title ?? call.title);
  }

  toFile(access: 'read' | 'write', path: string, realPath: string): Promise<Objection | undefined> {
    const [verb, toolKind] = access === 'read' ? (['Read', 'read'] as const) : (['Write', 'edit'] as const);
    const locations = [...new Set([path, realPath])].map((one) => ({ path: one }));
    return this.#to({ title: `${verb} ${path}`, toolKind, locations }, { asksInDoubt: false });
  }

  toCommand(request: ClientParams<'terminal/create'>): Promise<Objection | undefined> {
    const command = commandLine(request);
    const cwd = resolve(this.#transcript.state.folder, request.cwd ?? '.');
    const rawInput = JSON.stringify({ command, cwd, env: request.env });
    const action: Action = { title: command, toolKind: 'execute', locations: [{ path: cwd }], command, rawInput };
    return this.#to(action, { asksInDoubt: !this.#takeApproval(request) });
  }

  /** Whether the user has allowed this very command, be it given as it is or to a shell. That counts once. */
  #takeApproval(request: ClientParams<'terminal/create'>): boolean {
    const [flag = '', script, ...more] = request.args ?? [];
    const lines = [commandLine(request), /^-\w*c$/.test(flag) && more.length === 0 && script];
    const [id] =
      [...this.#approved].find(([id, line]) => this.#transcript.calls.isOpen(id) && lines.includes(line)) ?? [];
    return id !== undefined && this.#approved.delete(id);
  }

  async #to(action: Action, { asksInDoubt }: { asksInDoubt: boolean }): Promise<Objection | undefined> {
    const { toolKind, locations, command, rawInput } = action;
    const { rule, because } = await this.#questions.denial({
      toolKind,
      locations,
      body: { command, rawInput, content: [] },
    });
    const cause = rule ?? (asksInDoubt ? because : undefined);
    return cause && { settle: (signal) => this.#settle(action, cause, signal) };
  }

  /** As a request, so that the rule or the user answers it, and the answer is recorded like any other. */
  async #settle(action: Action, rule: RuleSpec, signal: AbortSignal): Promise<void> {
    const { calls } = this.#transcript;
    const entryId = this.#transcript.clientCall(action);
    const reason = `The rule “${describeRule(rule)}” may cover this.`;
    let status: 'completed' | 'failed' | 'unfinished' = 'unfinished';
    try {
      const option = await this.#questions.askPermission({ entryId, options: OPTIONS, reason }, signal);
      if (!option)
        throw new ProtocolError(ErrorCode.cancelled, `Cancelled before the user allowed this: ${action.title}`);
      status = option.kind === 'allow_once' ? 'completed' : 'failed';
      if (status === 'failed')
        throw new ProtocolError(
          ErrorCode.invalidParams,
          `The user’s permission rules do not allow this: ${action.title}`,
        );
    } finally {
      calls.patch(entryId, { status });
    }
  }
}
