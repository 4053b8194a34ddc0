import type { Transcript } from '@flybridge/acp';
import { type Check, type ExitStatus, isKnown, Refusal, type Worktree } from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { isFolder } from '../../../platform/files/folders.ts';
import { ProcessTree } from '../../../platform/process-tree.ts';
import { refuseDuringTurn } from '../../journal/at-rest.ts';
import type { Journal } from '../../journal/journal.ts';
import { resolveCommand } from '../../terminals/resolve-command.ts';
import { RunningCommand } from '../../terminals/running-command.ts';
import { TerminalLog } from '../../terminals/terminal-log.ts';
import { removeFromDisk, writeToDisk } from '../checkpoints/disk.ts';
import { apartFromWork } from './check-output.ts';
import type { WorktreeContext } from './context.ts';
import { scanWorktree, workIdOf, worktreeOf } from './differences.ts';
import { asSetUp, notesOf, updateNotes } from './notes.ts';
import { rememberCommands } from './settings.ts';
import { currentBranch } from './worktrees.ts';

/** Runs a worktree's set-up and check commands, one at a time. Each stands in the conversation as a call with its terminal. */
export class WorktreeCommands {
  readonly #journal: Journal;
  readonly #transcript: Transcript;
  readonly #context: WorktreeContext;
  #running: { stop: AbortController; ended: Promise<unknown> } | undefined;
  /** Set once a command has run, since it may leave something behind until the session closes. */
  #tree: ProcessTree | undefined;

  constructor(journal: Journal, transcript: Transcript, context: WorktreeContext) {
    this.#journal = journal;
    this.#transcript = transcript;
    this.#context = context;
  }

  /** Ends a check, which a turn would make stale, and sets a new worktree up. A set-up that was stopped runs again next time. */
  async beforeTurn(): Promise<void> {
    const { worktree } = this.#journal.state;
    if (!worktree) return;
    await this.#alone(async (signal) => {
      this.#journal.patch({ check: null });
      if (worktree.origin !== null) return this.#setUpAgain(signal);
      await this.#setUp(signal);
      if (signal.aborted) return;
      const { state } = this.#journal;
      const store = this.#context.reviews.checkpoints.storeOf(state);
      await store.use(async () => {
        const { tree } = await scanWorktree(this.#context, state);
        await store.pin(`sessions/${state.id}`, tree);
        this.#patchWorktree({ origin: tree });
      });
      if (notesOf(worktree).needsSetUp) updateNotes(worktree, { needsSetUp: false });
    });
  }

  /** In a race, the check runs automatically after each turn. */
  afterTurn(): void {
    const { worktree } = this.#journal.state;
    // If git fails here, the worktree's status says why.
    if (worktree) this.followBranch().catch(() => {});
    if (worktree?.raceId && worktree.check) void this.#check(worktree.check);
  }

  /** Starts a check that the user has asked for, and remembers its command for the project. */
  async checkForUser(line: string): Promise<void> {
    const { state } = this.#journal;
    refuseDuringTurn(state);
    await this.#check(line);
    await rememberCommands(this.#context.store, worktreeOf(state).project, { check: line });
  }

  stopCheck(): void {
    if (this.#journal.state.check?.exit === null) this.stop();
  }

  /** Resolves once the check has started, or has failed to. The session's state gets the result. */
  #check(line: string): Promise<void> {
    const worktree = worktreeOf(this.#journal.state);
    if (worktree.origin === null) throw new Refusal('conflict', 'The worktree has not been set up yet.');
    this.#patchWorktree({ check: line });
    return new Promise((started) => {
      const patch = (check: Check | null): void => {
        this.#journal.patch({ check });
        started();
      };
      this.#alone(async (signal) => {
        await this.#setUpAgain(signal, patch);
        const watched = await apartFromWork(this.#context, this.#journal.state, () =>
          this.#run('Check', line, signal, patch),
        );
        const { result, before, after, isDisturbed } = watched;
        // A file that changes during two checks in a row is one that the check itself writes.
        const rewritten = watched.rewritten.map(({ path }) => path);
        const usual = new Set([...notesOf(worktree).rewritten, ...before.ignored.map(({ path }) => path)]);
        const holdsAfter = !isDisturbed && rewritten.every((path) => usual.has(path));
        updateNotes(worktree, { rewritten: isDisturbed ? [] : rewritten });
        patch(result && !signal.aborted ? { ...result, tested: workIdOf(holdsAfter ? after : before) } : null);
      }).catch((error: unknown) => {
        patch(null);
        this.#transcript.notice({
          severity: 'error',
          title: 'The check could not be run.',
          description: messageOf(error),
        });
      });
    });
  }

  /** The agent or the user may have renamed the branch, or switched to another. */
  async followBranch(): Promise<void> {
    const worktree = worktreeOf(this.#journal.state);
    if (!(await isFolder(worktree.root))) return;
    const branch = await currentBranch(worktree, this.#context.closing);
    if (branch !== worktree.branch) this.#patchWorktree({ branch });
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

  async #setUp(signal: AbortSignal, onStart?: (check: Check) => void): Promise<void> {
    const worktree = worktreeOf(this.#journal.state);
    const { setup } = worktree;
    if (setup) await asSetUp(worktree, () => this.#run('Set up the worktree', setup, signal, onStart));
  }

  /** For a restored worktree. Work that the set-up overwrites is put back. */
  async #setUpAgain(signal: AbortSignal, onStart?: (check: Check) => void): Promise<void> {
    const { state } = this.#journal;
    const worktree = worktreeOf(state);
    if (!worktree.setup || !notesOf(worktree).needsSetUp) return;
    const store = this.#context.reviews.checkpoints.storeOf(state);
    await store.use(async () => {
      const { rewritten, isDisturbed } = await apartFromWork(this.#context, state, () => this.#setUp(signal, onStart));
      for (const { path, before } of isDisturbed ? [] : rewritten) {
        if (before === null) await removeFromDisk(worktree.root, path, Date.now());
        else if (isKnown(before))
          await writeToDisk(worktree.root, path, await store.read(before.oid, path), before.mode);
      }
    });
    if (!signal.aborted) updateNotes(worktree, { needsSetUp: false });
  }

  async #run(
    purpose: string,
    line: string,
    signal: AbortSignal,
    onStart?: (check: Check) => void,
  ): Promise<Check | null> {
    const journal = this.#journal;
    const env = [{ name: 'FLYBRIDGE_MAIN_CHECKOUT', value: worktreeOf(journal.state).checkout }];
    const launch = await resolveCommand({ command: line, env }, journal.state.folder, journal.state.worktree);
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
