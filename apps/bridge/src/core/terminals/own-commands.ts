import type { Transcript } from '@flybridge/acp';
import type { EntryId, ExitStatus } from '@flybridge/protocol';
import { ProcessTree } from '../../platform/process-tree.ts';
import type { Journal } from '../journal/journal.ts';
import { resolveCommand } from './resolve-command.ts';
import { RunningCommand } from './running-command.ts';
import { TerminalLog } from './terminal-log.ts';

export interface OwnCommand {
  /** What its call's title begins with. */
  purpose: string;
  line: string;
  /** Nobody is there to end a test runner's watch mode, or to answer a question. */
  isUnattended?: boolean;
  signal: AbortSignal;
  onStart?(shown: { entryId: EntryId; terminalId: string }): void;
}

export interface EndedCommand {
  entryId: EntryId;
  log: TerminalLog;
  exit: ExitStatus;
}

/** The shell lines that the bridge runs for a session. Each stands in the conversation as a call with its terminal. */
export class OwnCommands {
  readonly #journal: Journal;
  readonly #transcript: Transcript;
  /** Set once a command has run, since it may leave something behind until the session closes. */
  #tree: ProcessTree | undefined;

  constructor(journal: Journal, transcript: Transcript) {
    this.#journal = journal;
    this.#transcript = transcript;
  }

  /** Null if it was stopped before it began. */
  async run({ purpose, line, isUnattended, signal, onStart }: OwnCommand): Promise<EndedCommand | null> {
    const journal = this.#journal;
    const { folder, worktree } = journal.state;
    const env = [
      ...(worktree ? [{ name: 'FLYBRIDGE_MAIN_CHECKOUT', value: worktree.checkout }] : []),
      ...(isUnattended ? [{ name: 'CI', value: 'true' }] : []),
    ];
    const launch = await resolveCommand({ command: line, env }, folder, worktree);
    if (signal.aborted) return null;
    this.#tree ??= new ProcessTree();
    const log = new TerminalLog((output) => journal.writeOutput(output));
    const command = new RunningCommand(launch, this.#tree, log, () => journal.stored());
    if (isUnattended) command.leaveUnattended(() => true);
    const entryId = this.#transcript.clientCall({
      title: `${purpose}: ${line}`,
      command: line,
      toolKind: 'execute',
      status: 'in_progress',
      terminalId: log.id,
    });
    onStart?.({ entryId, terminalId: log.id });
    const killed = new Promise<ExitStatus>((resolve) =>
      signal.addEventListener(
        'abort',
        () => void command.kill().finally(() => resolve({ exitCode: null, signal: 'SIGKILL' })),
      ),
    );
    const exit = await Promise.race([command.exited, killed]);
    this.#transcript.calls.patch(entryId, {
      exit,
      status: signal.aborted ? 'unfinished' : exit.exitCode === 0 ? 'completed' : 'failed',
    });
    return { entryId, log, exit };
  }

  /** Ends whatever the commands have left running. */
  async close(): Promise<void> {
    await this.#tree?.end();
  }
}
