import {
  type Adapter,
  type AgentApi,
  type AgentConnection,
  accountStatusHandler,
  type ClientMethods,
  elicitationHandler,
  firstOf,
  type Handler,
  type PermissionRequest,
  type Transcript,
} from '@flybridge/acp';
import type { PermissionOption } from '@flybridge/protocol';
import { Serial } from '../../platform/serial.ts';
import type { AgentProcess } from '../agents/agent-process.ts';
import type { Exceptions } from '../agents/exceptions.ts';
import type { Review } from '../changes/review/review.ts';
import { AgentFiles } from '../files/agent-files.ts';
import type { Journal } from '../journal/journal.ts';
import { Denials } from '../permissions/denials.ts';
import { OutsideConsent } from '../permissions/outside-consent.ts';
import type { Questions } from '../permissions/questions.ts';
import { ShellHistory } from '../permissions/shell-folders.ts';
import { AgentTerminals } from '../terminals/agent-terminals.ts';
import { findDiffStarts } from './diff-starts.ts';
import { type CallFiles, showLinkedPictures } from './linked-pictures.ts';
import { isStopping } from './turn/turn-state.ts';

const SANDBOX_UNKNOWN = 'The agent does not say whether this would run outside its sandbox. If you allow it, it may.';

/** The parts of a session that an agent acts on. They outlive each of its processes. */
export interface Conversation {
  journal: Journal;
  transcript: Transcript;
  questions: Questions;
  review: Review;
}

/** The client's side of ACP for one agent process: it takes the agent's updates, and serves its requests. */
export class AgentClient {
  readonly adapter: Adapter;
  readonly terminals: AgentTerminals;
  /** For the requests that may name no session. */
  readonly connectionHandler: Handler;
  exceptions: Exceptions = {};
  /** Beside the session's own folder, those in which the agent may read and write without asking. */
  otherFolders: string[] = [];
  /** The agent is being ended. */
  isClosing = false;
  readonly #conversation: Conversation;
  readonly #connection: AgentConnection;
  readonly #files: AgentFiles;
  readonly #denials: Denials;
  readonly #shell = new ShellHistory();
  /** Requests for a command's output take turns, since each waits until the agent has read the last reply. */
  readonly #outputs = new Serial();
  /** Each open permission request's way of being cancelled, with the session that made it. */
  readonly #asking = new Map<AbortController, string>();

  constructor(
    conversation: Conversation,
    { tree: owner, connection }: AgentProcess,
    api: AgentApi,
    onOwnWork: () => void,
  ) {
    const { journal, transcript, questions } = conversation;
    const { folder } = journal.state;
    const consent = new OutsideConsent(transcript, questions);
    this.#conversation = conversation;
    this.#connection = connection;
    this.#denials = new Denials(transcript, questions);
    transcript.calls.watchAll((call) => this.#shell.take(call), connection.closed);
    this.terminals = new AgentTerminals({
      folder,
      owner,
      output: journal,
      transcript,
      isCancelling: () => this.#isCancelling,
    });
    this.adapter = api.adapterFor({
      transcript,
      terminals: this.terminals,
      askPermission: (source, request, signal) => this.#askPermission(source, request, signal),
      askForm: (source, form, signal) =>
        this.#whileAsking(source, this.#unlessCancelling(signal), (open) => questions.elicit(form, undefined, open)),
      methodsFor: (source) => this.#methodsFor(source),
      onOwnWork,
    });
    this.#files = new AgentFiles({
      folder,
      otherFolders: () => this.otherFolders,
      withConsent: (access, signal, work) => consent.run(access, this.#unlessCancelling(signal), work),
      objection: (access, path, realPath) => this.#denials.toFile(access, path, realPath),
      drained: () => connection.drained(),
      missingFileIsEmpty: () => this.exceptions.missingFileIsEmpty === true,
      onWritten(diff) {
        conversation.review.noteWrite(diff.path);
        // A write belongs to the call that is under way. Without one it would leave no trace.
        if (transcript.calls.anyOpen) return;
        transcript.clientCall({
          title: `Write ${diff.path}`,
          toolKind: 'edit',
          status: 'completed',
          locations: [{ path: diff.path }],
          content: [diff],
        });
      },
    });
    const elicitations = elicitationHandler({
      ask: (elicitation, elicitationId, signal) =>
        questions.elicit(elicitation, elicitationId, this.#unlessCancelling(signal)),
      complete: (elicitationId) => questions.complete(elicitationId),
    });
    this.connectionHandler = firstOf(
      elicitations,
      accountStatusHandler((status) => transcript.patch(status)),
    );
    const callFiles: CallFiles = {
      transcript,
      folders: () => [folder, ...this.otherFolders],
      isDenied: async (path, realPath) => (await this.#denials.toFile('read', path, realPath)) !== undefined,
    };
    showLinkedPictures(callFiles, connection.closed);
    findDiffStarts(callFiles, connection.closed);
  }

  /** A question or command that crosses a cancel on the wire is cancelled too. */
  get #isCancelling(): boolean {
    return this.isClosing || isStopping(this.#conversation.journal.state.phase);
  }

  withdrawQuestionsOf(sessionId: string): void {
    for (const [request, asker] of this.#asking) if (asker === sessionId) request.abort();
  }

  async #askPermission(
    source: string,
    request: PermissionRequest,
    signal: AbortSignal,
  ): Promise<PermissionOption | undefined> {
    const { journal, questions, transcript } = this.#conversation;
    const subagent = transcript.subagents.titleOf(source);
    const mayLeaveSandbox =
      this.exceptions.hidesSandboxEscape && transcript.calls.peek(request.entryId)?.toolKind === 'execute';
    const reasons = [
      subagent && `The subagent “${subagent}” asks.`,
      mayLeaveSandbox && SANDBOX_UNKNOWN,
      request.reason,
    ];
    const reason = reasons.filter(Boolean).join('\n') || undefined;
    const circumstances = () => ({ ...this.exceptions, folderChanges: this.#shell.changes });
    const outlivesTurn = transcript.isInBackgroundSubagent(request.entryId);
    const isCancelled = (): boolean => (outlivesTurn ? this.isClosing : this.#isCancelling);
    const option = await this.#whileAsking(source, isCancelled() ? AbortSignal.abort() : signal, (open) =>
      questions.askPermission({ ...request, reason, circumstances }, open),
    );
    if (option?.kind.startsWith('allow')) this.#denials.noteAllowed(request.entryId);
    // The agent acts on no decision that a crash could erase from the record.
    if (option) await journal.stored();
    return isCancelled() ? undefined : option;
  }

  /** Gives `ask` a signal that also aborts when the session that asks is stopped. */
  #whileAsking<T>(source: string, signal: AbortSignal, ask: (open: AbortSignal) => Promise<T>): Promise<T> {
    const withdrawn = new AbortController();
    this.#asking.set(withdrawn, source);
    const open = AbortSignal.any([signal, withdrawn.signal]);
    return ask(open).finally(() => this.#asking.delete(withdrawn));
  }

  #methodsFor(sessionId: string): ClientMethods {
    return {
      'fs/read_text_file': (params, signal) => this.#files.read(params, signal),
      'fs/write_text_file': (params, signal) => this.#files.write(params, signal),
      'terminal/create': async (params, signal) => {
        const request = { ...params, cwd: params.cwd ?? this.adapter.folderOf(sessionId) };
        await (await this.#denials.toCommand(request))?.settle(this.#unlessCancelling(signal));
        return this.terminals.create(request);
      },
      'terminal/output': (params) => this.#whenDrained(this.terminals.output(params)),
      'terminal/wait_for_exit': (params, signal) => this.terminals.waitForExit(params, signal),
      'terminal/kill': (params) => this.terminals.kill(params),
      'terminal/release': (params) => this.terminals.release(params),
    };
  }

  async #whenDrained<T>(reply: Promise<T>): Promise<T> {
    const result = await reply;
    await this.#outputs.run(() => this.#connection.drained());
    return result;
  }

  #unlessCancelling(signal: AbortSignal): AbortSignal {
    return this.#isCancelling ? AbortSignal.abort() : signal;
  }
}
