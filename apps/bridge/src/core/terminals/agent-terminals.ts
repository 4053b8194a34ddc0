import {
  type ClientParams,
  type ClientResult,
  ErrorCode,
  ProtocolError,
  type TerminalSink,
  type Transcript,
} from '@flybridge/acp';
import type { EntryId, ExitStatus } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import type { ProcessTree } from '../../platform/process-tree.ts';
import { commandCall, commandLine, showUnstarted, statusAfter } from './command-call.ts';
import { resolveCommand } from './resolve-command.ts';
import { RunningCommand } from './running-command.ts';
import { type OutputStore, TerminalLog } from './terminal-log.ts';

/** Far more commands than an agent runs side by side, and far fewer than the system has PTYs. */
const MAX_RUNNING_COMMANDS = 64;
/** Agents put a new terminal into a tool call at once. A command that runs this long without one gets its own. */
const UNSHOWN_MS = 1_000;

export interface AgentTerminalsOptions {
  folder: string;
  owner: ProcessTree;
  output: OutputStore;
  transcript: Transcript;
  isCancelling(): boolean;
}

interface Created {
  command: RunningCommand;
  line: string;
  startedAt: number;
  byteLimit: number | undefined;
  /** How many `terminal/wait_for_exit` are open, and whether `terminal/output` has come since the last look. */
  waits: number;
  polled: boolean;
  /** The last answer to `terminal/output`, which holds until the command prints more. */
  tail?: { length: number; text: ReturnType<TerminalLog['plainTail']> };
  /** Whether a tool call of the agent's shows it, or the entry that the bridge added for want of one. */
  shownBy: 'nothing' | 'agent' | EntryId;
}

type Ref = { terminalId: string };

/** The `terminal/*` methods for one agent, and the terminals whose output that agent reports itself. */
export class AgentTerminals implements TerminalSink {
  readonly #options: AgentTerminalsOptions;
  /** By the agent's id for them. A log outlives its release, since a tool call may name it later. */
  readonly #logs = new Map<string, TerminalLog>();
  readonly #created = new Map<string, Created>();
  /** Turning output into text is work for the main thread, so one agent gets it done for one request at a time. */
  #reading: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(options: AgentTerminalsOptions) {
    this.#options = options;
  }

  display(): TerminalLog {
    return this.#newLog();
  }

  show(agentTerminalId: string, call: EntryId): TerminalLog {
    const created = this.#created.get(agentTerminalId);
    if (created) {
      if (typeof created.shownBy === 'number') this.#options.transcript.calls.remove(created.shownBy);
      created.shownBy = 'agent';
    }
    const key = this.#logs.has(agentTerminalId) ? agentTerminalId : `${call} ${agentTerminalId}`;
    const log = this.#logs.get(key) ?? this.#newLog();
    this.#logs.set(key, log);
    return log.showIn(call);
  }

  command(terminalId: string): RunningCommand | undefined {
    return this.#created.get(terminalId)?.command;
  }

  async create(request: ClientParams<'terminal/create'>): Promise<ClientResult<'terminal/create'>> {
    const { folder, owner, output, transcript, isCancelling } = this.#options;
    const line = commandLine(request);
    const launch = await resolveCommand(request, folder, transcript.state.worktree).catch((error: unknown) => {
      showUnstarted(transcript, line, messageOf(error));
      throw error;
    });
    if (this.#closed || isCancelling()) throw new ProtocolError(ErrorCode.cancelled, 'The turn was cancelled');
    if (this.#running().length >= MAX_RUNNING_COMMANDS) {
      throw new ProtocolError(ErrorCode.internal, `A session can run at most ${MAX_RUNNING_COMMANDS} commands at once`);
    }
    const log = this.#newLog();
    const created: Created = {
      command: new RunningCommand(launch, owner, log, () => output.stored()),
      line,
      startedAt: Date.now(),
      byteLimit: request.outputByteLimit ?? undefined,
      waits: 0,
      polled: false,
      shownBy: 'nothing',
    };
    created.command.leaveUnattended(() => this.#holdsTurn(created));
    this.#logs.set(log.id, log);
    this.#created.set(log.id, created);
    const publish = (): void => transcript.patch({ running: this.#running().map(({ command }) => command.log.id) });
    publish();
    log.onExit(publish);
    setTimeout(() => this.#closed || this.#ensureShown(created), UNSHOWN_MS).unref();
    return { terminalId: log.id };
  }

  async output(ref: Ref): Promise<ClientResult<'terminal/output'>> {
    const created = this.#get(ref);
    const { log } = created.command;
    created.polled = true;
    // Taken first, so that an exit status never comes with less than all of the output.
    const { exit, length } = log;
    if (created.tail?.length !== length) {
      created.tail = { length, text: this.#reading.then(() => log.plainTail(this.#options.output, created.byteLimit)) };
      this.#reading = created.tail.text.catch(() => {});
    }
    return { ...(await created.tail.text), exitStatus: exit };
  }

  waitForExit(ref: Ref, signal: AbortSignal): Promise<ClientResult<'terminal/wait_for_exit'>> {
    const created = this.#get(ref);
    created.waits++;
    return new Promise<ExitStatus>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      void created.command.exited.then(resolve);
    }).finally(() => created.waits--);
  }

  async kill(ref: Ref): Promise<ClientResult<'terminal/kill'>> {
    await this.#get(ref).command.kill();
    return {};
  }

  async release(ref: Ref): Promise<ClientResult<'terminal/release'>> {
    const created = this.#get(ref);
    this.#ensureShown(created);
    this.#created.delete(ref.terminalId);
    await created.command.kill();
    return {};
  }

  /** Ends the commands that began at `since` or later, but those left in the background. The agent can still read their output. */
  async killForeground(since: number): Promise<void> {
    const { transcript } = this.#options;
    const isForeground = ({ startedAt, waits, command: { log } }: Created): boolean =>
      startedAt >= since &&
      (waits > 0 || log.shownIn.length === 0 || log.shownIn.some((id) => transcript.isAwaited(id)));
    await kill(this.#running().filter(isForeground));
  }

  close(): Promise<void> {
    this.#closed = true;
    for (const created of this.#created.values()) this.#ensureShown(created);
    return kill(this.#running());
  }

  /** An agent that leaves a command running in the background ends the call that shows it, or the turn. */
  #holdsTurn(created: Created): boolean {
    const { calls, state } = this.#options.transcript;
    const { waits, polled, startedAt, command } = created;
    const { shownIn } = command.log;
    created.polled = false;
    const isOfTurn = state.phase.name === 'working' && state.phase.since <= startedAt;
    return isOfTurn && (waits > 0 || polled) && (shownIn.length === 0 || shownIn.some((id) => calls.isOpen(id)));
  }

  /** No command runs unseen. */
  #ensureShown(created: Created): void {
    if (created.shownBy !== 'nothing') return;
    const { transcript } = this.#options;
    const { line, startedAt, command } = created;
    const id = transcript.clientCall({ ...commandCall(line, command.log.id), status: 'in_progress', startedAt });
    created.shownBy = id;
    command.log.onExit((exit) => {
      if (created.shownBy === id) transcript.calls.patch(id, { exit, status: statusAfter(exit) });
    });
  }

  #running(): Created[] {
    return [...this.#created.values()].filter(({ command }) => !command.log.exit);
  }

  #newLog(): TerminalLog {
    return new TerminalLog((output) => this.#options.output.writeOutput(output));
  }

  #get({ terminalId }: Ref): Created {
    const created = this.#created.get(terminalId);
    if (!created) throw new ProtocolError(ErrorCode.resourceNotFound, `Unknown or released terminal: ${terminalId}`);
    return created;
  }
}

async function kill(all: Created[]): Promise<void> {
  await Promise.all(all.map(({ command }) => command.kill()));
}
