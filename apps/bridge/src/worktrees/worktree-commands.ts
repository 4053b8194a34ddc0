import type { Transcript } from '@flybridge/acp';
import { type Check, type ExitStatus, Refusal, type Worktree } from '@flybridge/protocol';
import type { Checkpoints } from '../checkpoints/checkpoints.ts';
import { messageOf } from '../errors.ts';
import { ProcessTree } from '../processes/process-tree.ts';
import type { Journal } from '../sessions/journal.ts';
import { resolveCommand } from '../terminals/resolve-command.ts';
import { RunningCommand } from '../terminals/running-command.ts';
import { TerminalLog } from '../terminals/terminal-log.ts';
import { scanWorktree, worktreeOf } from './differences.ts';

/** Runs a worktree's set-up and check commands, one at a time. Each stands in the conversation as a call with its terminal. */
export class WorktreeCommands {
  readonly #journal: Journal;
  readonly #transcript: Transcript;
  readonly #checkpoints: Checkpoints;
  #running: { stop: AbortController; ended: Promise<unknown> } | undefined;
  /** Set once a command has run, since it may leave something behind until the session closes. */
  #tree: ProcessTree | undefined;

  constructor(journal: Journal, transcript: Transcript, checkpoints: Checkpoints) {
    this.#journal = journal;
    this.#transcript = transcript;
    this.#checkpoints = checkpoints;
  }

  /** Ends a check, which a turn would make stale, and sets a new worktree up. A set-up that was stopped runs again next time. */
  async beforeTurn(): Promise<void> {
    const { worktree } = this.#journal.state;
    if (!worktree) return;
    await this.#alone(async (signal) => {
      this.#journal.patch({ check: null });
      if (worktree.origin !== null) return;
      if (worktree.setup) await this.#run('Set up the worktree', worktree.setup, signal);
      if (signal.aborted) return;
      const { state } = this.#journal;
      const store = this.#checkpoints.storeOf(state);
      await store.use(async () => {
        const { tree } = await scanWorktree(this.#checkpoints, state);
        await store.pin(`sessions/${state.id}`, tree);
        this.#patchWorktree({ origin: tree });
      });
    });
  }

  /** Those who race are checked without being asked. */
  afterTurn(): void {
    const { worktree } = this.#journal.state;
    if (worktree?.raceId && worktree.check) this.check(worktree.check);
  }

  /** The session's state has the result. */
  check(line: string): void {
    if (worktreeOf(this.#journal.state).origin === null)
      throw new Refusal('conflict', 'The worktree has not been set up yet.');
    this.#patchWorktree({ check: line });
    const patch = (check: Check | null): void => this.#journal.patch({ check });
    this.#alone(async (signal) => {
      const check = await this.#run('Check', line, signal, patch);
      patch(signal.aborted ? null : check);
    }).catch((error: unknown) =>
      this.#transcript.notice({
        severity: 'error',
        title: 'The check could not be run.',
        description: messageOf(error),
      }),
    );
  }

  stop(): void {
    this.#running?.stop.abort();
  }

  async close(): Promise<void> {
    this.stop();
    await this.#running?.ended;
    await this.#tree?.end();
  }

  #alone(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.stop();
    const stop = new AbortController();
    const done = Promise.resolve(this.#running?.ended).then(() => work(stop.signal));
    this.#running = { stop, ended: done.catch(() => {}) };
    return done;
  }

  async #run(
    purpose: string,
    line: string,
    signal: AbortSignal,
    onStart?: (check: Check) => void,
  ): Promise<Check | null> {
    const journal = this.#journal;
    const env = [{ name: 'FLYBRIDGE_MAIN_CHECKOUT', value: worktreeOf(journal.state).checkout }];
    const launch = await resolveCommand({ command: line, env }, journal.state.folder);
    if (signal.aborted) return null;
    this.#tree ??= new ProcessTree();
    const log = new TerminalLog((output) => journal.writeOutput(output));
    const command = new RunningCommand(launch, this.#tree, log, () => journal.stored());
    const terminalId = log.id;
    const entryId = this.#transcript.clientCall({
      title: `${purpose}: ${line}`,
      command: line,
      toolKind: 'execute',
      status: 'in_progress',
      terminalId,
    });
    onStart?.({ entryId, terminalId, exit: null });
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
    return { entryId, terminalId, exit };
  }

  #patchWorktree(patch: Partial<Worktree>): void {
    this.#journal.patch({ worktree: { ...worktreeOf(this.#journal.state), ...patch } });
  }
}
