import {
  type ClientCapabilities,
  type ClientMethods,
  type Handler,
  sessionHandler,
  type Transcript,
  V1Adapter,
} from '@flybridge/acp';
import type { Exceptions } from '../agents/exceptions.ts';
import type { ProcessTree } from '../agents/process-tree.ts';
import { AgentTerminals } from '../terminals/agent-terminals.ts';
import { AgentFiles } from '../workspace/agent-files.ts';
import type { Journal } from './journal.ts';
import { OutsideConsent } from './outside-consent.ts';
import type { Questions } from './questions.ts';

export const CLIENT_CAPABILITIES: ClientCapabilities = {
  fs: { readTextFile: true, writeTextFile: true },
  terminal: true,
  // Asks agents that run commands themselves to report the output as a terminal's, not as Markdown.
  _meta: { terminal_output: true },
};

/** The parts of a session that an agent acts on. They outlive each of its processes. */
export interface Conversation {
  journal: Journal;
  transcript: Transcript;
  questions: Questions;
}

/** The client's side of ACP for one agent process: it takes the agent's updates, and serves its requests. */
export class AgentClient {
  readonly adapter: V1Adapter;
  readonly terminals: AgentTerminals;
  exceptions: Exceptions = {};
  /** From a cancel until the turn's end. A question that crosses the cancel on the wire is cancelled too. */
  cancelling = false;
  readonly #questions: Questions;
  readonly #files: AgentFiles;

  constructor({ journal, transcript, questions }: Conversation, owner: ProcessTree) {
    const { folder } = journal.state;
    const consent = new OutsideConsent(transcript, questions);
    this.#questions = questions;
    this.terminals = new AgentTerminals({ folder, owner, output: journal, transcript });
    this.adapter = new V1Adapter(transcript, this.terminals);
    this.#files = new AgentFiles({
      folder,
      withConsent: (access, signal, work) => consent.run(access, this.#unlessCancelling(signal), work),
      missingFileIsEmpty: () => this.exceptions.missingFileIsEmpty === true,
    });
  }

  handlerFor(sessionId: string): Handler {
    const methods: ClientMethods = {
      'session/request_permission': async ({ toolCall, options }, signal) => {
        const entryId = this.adapter.toolCall(sessionId, toolCall);
        const option = await this.#questions.askPermission({ entryId, options }, this.#unlessCancelling(signal));
        return { outcome: option ? { outcome: 'selected', optionId: option.id } : { outcome: 'cancelled' } };
      },
      'fs/read_text_file': (params, signal) => this.#files.read(params, signal),
      'fs/write_text_file': (params, signal) => this.#files.write(params, signal),
      'terminal/create': (params) => this.terminals.create(params),
      'terminal/output': (params) => this.terminals.output(params),
      'terminal/wait_for_exit': (params, signal) => this.terminals.waitForExit(params, signal),
      'terminal/kill': (params) => this.terminals.kill(params),
      'terminal/release': (params) => this.terminals.release(params),
    };
    return sessionHandler((update) => this.adapter.update(sessionId, update), methods);
  }

  #unlessCancelling(signal: AbortSignal): AbortSignal {
    return this.cancelling ? AbortSignal.abort() : signal;
  }
}
