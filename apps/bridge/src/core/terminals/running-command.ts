import type { ExitStatus } from '@flybridge/protocol';
import { log as bridgeLog } from '../../platform/log.ts';
import { ProcessTree } from '../../platform/process-tree.ts';
import { type Pty, type PtyOptions, spawnPty } from '../../platform/pty.ts';
import { waitAtMost } from '../../platform/wait-at-most.ts';
import type { TerminalLog } from './terminal-log.ts';
import { Unattended } from './unattended.ts';

/** Flow control: with this much output not yet stored, the command waits. */
const MAX_UNSTORED_BYTES = 512 * 1024;

/** A process that belongs to another user, or is stuck in the kernel, survives every signal of ours. */
const EXIT_WAIT_MS = 2_000;
const GAVE_UP =
  '\x1b[?1049l\r\nFlybridge ended this command: it kept waiting for input, and nobody is at its terminal.\r\n';
const KEPT_INPUT_CHARACTERS = 16_000;

/** A command on a PTY, whose output goes into a log. */
export class RunningCommand {
  readonly log: TerminalLog;
  readonly exited: Promise<ExitStatus>;
  /** The end of what the user has typed into it. */
  typed = '';
  readonly #tree: ProcessTree;
  readonly #pty: Pty;
  #unstored = 0;
  #unattended: Unattended | undefined;

  constructor(launch: Omit<PtyOptions, 'onOutput'>, owner: ProcessTree, log: TerminalLog, stored: () => Promise<void>) {
    this.log = log;
    this.#tree = new ProcessTree(owner);
    this.#pty = spawnPty({
      ...launch,
      env: { ...launch.env, ...this.#tree.environment },
      onOutput: (bytes) => {
        log.write(bytes);
        this.#unattended?.onOutput(bytes);
        this.#unstored += bytes.length;
        if (this.#unstored < MAX_UNSTORED_BYTES) return;
        this.#unstored = 0;
        this.#pty.pause();
        void stored().then(() => this.#pty.resume());
      },
    });
    this.#tree.register(this.#pty.pid);
    this.exited = this.#pty.exited.then((status) => {
      this.#unattended?.stop();
      log.reportExit(status);
      return status;
    });
  }

  /** Ends the command and all that it started. What a finished command left running stays until its session ends. */
  async kill(): Promise<void> {
    if (this.log.exit) return;
    await this.#tree.end();
    await waitAtMost(EXIT_WAIT_MS, this.exited);
  }

  /** From now on the command does not wait for input while it `holdsTurn`, until somebody types. */
  leaveUnattended(holdsTurn: () => boolean): void {
    const giveUp = (): void => {
      this.#unattended?.stop();
      this.log.report(GAVE_UP);
      this.kill().catch((error: unknown) => bridgeLog.error("Can't end a command", error));
    };
    this.#unattended = new Unattended({ pty: this.#pty, holdsTurn, giveUp });
  }

  /** Empty text only says that a person is there. */
  type(text: string): void {
    this.#unattended?.stop();
    this.typed = (this.typed + text).slice(-KEPT_INPUT_CHARACTERS);
    this.#pty.write(text);
  }

  resize(columns: number, rows: number): void {
    this.#pty.resize(columns, rows);
  }
}
