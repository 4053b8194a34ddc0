import { Refusal } from '@flybridge/protocol';
import type { Environment } from '../../../platform/environment.ts';
import { gitEnvironment } from '../../../platform/git/git.ts';
import { ProcessTree } from '../../../platform/process-tree.ts';
import type { Store } from '../../../store/store.ts';
import type { Journal } from '../../journal/journal.ts';
import { RunningCommand } from '../../terminals/running-command.ts';
import { TerminalLog } from '../../terminals/terminal-log.ts';
import { finalText } from './final-text.ts';

/** Enough of a hook's complaint to act on. */
const KEPT_OUTPUT_BYTES = 16_000;
const NO_PAGER_OR_EDITOR = { GIT_PAGER: 'cat', PAGER: 'cat', GIT_EDITOR: 'true' };
/** GnuPG asks for a passphrase on the terminal that this variable names. */
const WITH_GPG_TTY = 'GPG_TTY=$(tty); export GPG_TTY; exec git "$@"';

export interface GitResult {
  ok: boolean;
  /** The end of it, as plain text. */
  output: string;
}

/** Runs a session's git commands that may ask for a password or a passphrase, on a terminal that its pages can type into. */
export class GitTerminal {
  readonly #journal: Journal;
  readonly #store: Store;
  /** A credential cache or a signing agent that git starts stays until the session closes. */
  #tree: ProcessTree | undefined;
  #running: RunningCommand | undefined;
  #closed = false;

  constructor(journal: Journal, store: Store) {
    this.#journal = journal;
    this.#store = store;
  }

  get running(): RunningCommand | undefined {
    return this.#running;
  }

  async run(title: string, cwd: string, args: string[], extra: Environment = {}): Promise<GitResult> {
    if (this.#closed) throw new Refusal('not-found', 'This session has been closed.');
    const journal = this.#journal;
    let tail = Buffer.alloc(0);
    const log = new TerminalLog((output) => {
      tail = Buffer.concat([tail, output.bytes]).subarray(-KEPT_OUTPUT_BYTES);
      if (!this.#closed) journal.writeOutput(output);
    });
    const program =
      process.platform === 'win32'
        ? { program: 'git.exe', args }
        : { program: '/bin/sh', args: ['-c', WITH_GPG_TTY, 'git', ...args] };
    const env = { ...gitEnvironment(), ...NO_PAGER_OR_EDITOR, ...extra };
    this.#tree ??= new ProcessTree();
    this.#running = new RunningCommand({ ...program, cwd, env }, this.#tree, log, () => journal.stored());
    journal.patch({ gitCommand: { title, terminalId: log.id } });
    const { exitCode, signal } = await this.#running.exited;
    this.#running = undefined;
    if (!this.#closed) {
      journal.patch({ gitCommand: null });
      // It may have echoed a user name or a token.
      await journal.stored();
      await this.#store.deleteOutput(journal.state.id, log.id);
    }
    if (signal) throw new Refusal('conflict', `${title} was cancelled.`);
    return { ok: exitCode === 0, output: finalText(tail.toString()) };
  }

  /** Throws a Refusal with git's own words if it fails. */
  async require(title: string, cwd: string, args: string[]): Promise<void> {
    const { ok, output } = await this.run(title, cwd, args);
    if (!ok) throw new Refusal('conflict', `${title} failed:\n${output}`);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#tree?.end();
  }
}
