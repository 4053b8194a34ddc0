import {
  type Adapter,
  type AgentApi,
  type ClientMethods,
  elicitationHandler,
  type Handler,
  type PermissionRequest,
  type Transcript,
} from '@flybridge/acp';
import type { PermissionOption } from '@flybridge/protocol';
import type { Exceptions } from '../agents/exceptions.ts';
import type { ProcessTree } from '../processes/process-tree.ts';
import type { Review } from '../review/review.ts';
import { AgentTerminals } from '../terminals/agent-terminals.ts';
import { AgentFiles } from '../workspace/agent-files.ts';
import type { Journal } from './journal.ts';
import { OutsideConsent } from './outside-consent.ts';
import type { Questions } from './questions.ts';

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
  /** From a cancel until the turn's end. A question or command that crosses the cancel on the wire is cancelled too. */
  cancelling = false;
  readonly #conversation: Conversation;
  readonly #files: AgentFiles;
  /** Each open permission request's way of being cancelled, with the session that made it. */
  readonly #asking = new Map<AbortController, string>();

  constructor(conversation: Conversation, owner: ProcessTree, api: AgentApi, onOwnWork: () => void) {
    const { journal, transcript, questions } = conversation;
    const { folder } = journal.state;
    const consent = new OutsideConsent(transcript, questions);
    this.#conversation = conversation;
    this.terminals = new AgentTerminals({
      folder,
      owner,
      output: journal,
      transcript,
      isCancelling: () => this.cancelling,
    });
    this.adapter = api.adapterFor({
      transcript,
      terminals: this.terminals,
      askPermission: (source, request, signal) => this.#askPermission(source, request, signal),
      methodsFor: (source) => this.#methodsFor(source),
      onOwnWork,
    });
    this.#files = new AgentFiles({
      folder,
      otherFolders: () => this.otherFolders,
      withConsent: (access, signal, work) => consent.run(access, this.#unlessCancelling(signal), work),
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
    this.connectionHandler = elicitationHandler({
      ask: (elicitation, elicitationId, signal) =>
        questions.elicit(elicitation, elicitationId, this.#unlessCancelling(signal)),
      complete: (elicitationId) => questions.complete(elicitationId),
    });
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
    const reason =
      [subagent && `The subagent “${subagent}” asks.`, request.reason].filter(Boolean).join('\n') || undefined;
    const withdrawn = new AbortController();
    this.#asking.set(withdrawn, source);
    const option = await questions
      .askPermission({ ...request, reason }, AbortSignal.any([this.#unlessCancelling(signal), withdrawn.signal]))
      .finally(() => this.#asking.delete(withdrawn));
    // The agent acts on no decision that a crash could erase from the record.
    if (option) await journal.stored();
    return this.cancelling ? undefined : option;
  }

  #methodsFor(sessionId: string): ClientMethods {
    return {
      'fs/read_text_file': (params, signal) => this.#files.read(params, signal),
      'fs/write_text_file': (params, signal) => this.#files.write(params, signal),
      'terminal/create': (params) =>
        this.terminals.create({ ...params, cwd: params.cwd ?? this.adapter.folderOf(sessionId) }),
      'terminal/output': (params) => this.terminals.output(params),
      'terminal/wait_for_exit': (params, signal) => this.terminals.waitForExit(params, signal),
      'terminal/kill': (params) => this.terminals.kill(params),
      'terminal/release': (params) => this.terminals.release(params),
    };
  }

  #unlessCancelling(signal: AbortSignal): AbortSignal {
    return this.cancelling ? AbortSignal.abort() : signal;
  }
}
