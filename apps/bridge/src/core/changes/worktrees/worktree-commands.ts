import type { Transcript } from '@flybridge/acp';
import { type Check, isKnown, Refusal, type Worktree } from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { isFolder } from '../../../platform/files/folders.ts';
import { refuseDuringTurn } from '../../journal/at-rest.ts';
import type { Journal } from '../../journal/journal.ts';
import { type EndedCommand, type OwnCommand, OwnCommands } from '../../terminals/own-commands.ts';
import { removeFromDisk, writeToDisk } from '../checkpoints/disk.ts';
import { apartFromWork } from './check-output.ts';
import type { WorktreeContext } from './context.ts';
import { scanWorktree, workIdOf, worktreeOf } from './differences.ts';
import { asSetUp, notesOf, updateNotes } from './notes.ts';
import { rememberCommands } from './settings.ts';
import { currentBranch } from './worktrees.ts';

/** Runs a session's set-up and check commands, one at a time. In a worktree, what they write is kept apart from the work. */
export class WorktreeCommands {
  readonly #journal: Journal;
  readonly #transcript: Transcript;
  readonly #context: WorktreeContext;
  #running: { stop: AbortController; ended: Promise<unknown> } | undefined;
  readonly #commands: OwnCommands;

  constructor(journal: Journal, transcript: Transcript, context: WorktreeContext) {
    this.#journal = journal;
    this.#transcript = transcript;
    this.#context = context;
    this.#commands = new OwnCommands(journal, transcript);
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
    const { worktree, task } = this.#journal.state;
    // If git fails here, the worktree's status says why.
    if (worktree) this.followBranch().catch(() => {});
    if (worktree?.raceId && worktree.check && !task?.until) void this.#check(worktree.check);
  }

  /** Starts a check that the user has asked for, and remembers its command for the project. */
  async checkForUser(line: string): Promise<void> {
    const { state } = this.#journal;
    refuseDuringTurn(state);
    await this.#check(line);
    await rememberCommands(this.#context.store, worktreeOf(state).project, { check: line });
  }

  /** Runs a task's check to its end. Null if it was stopped. */
  checkForTask(purpose: string, line: string): Promise<EndedCommand | null> {
    const command = { purpose, line, isUnattended: true };
    return this.#alone(async (signal) => {
      const { worktree } = this.#journal.state;
      const ended = await (worktree
        ? this.#checkWorktree({ ...command, signal })
        : this.#commands.run({ ...command, signal }));
      return signal.aborted ? null : ended;
    });
  }

  stopCheck(): void {
    if (this.#journal.state.check?.exit === null) this.stop();
  }

  /** Resolves once the check has started, or has failed to. The session's state gets the result. */
  #check(line: string): Promise<void> {
    if (worktreeOf(this.#journal.state).origin === null)
      throw new Refusal('conflict', 'The worktree has not been set up yet.');
    return new Promise((onStart) => {
      this.#alone((signal) => this.#checkWorktree({ purpose: 'Check', line, signal, onStart: () => onStart() }))
        .catch((error: unknown) =>
          this.#transcript.notice({
            severity: 'error',
            title: 'The check could not be run.',
            description: messageOf(error),
          }),
        )
        .finally(onStart);
    });
  }

  async #checkWorktree(command: OwnCommand): Promise<EndedCommand | null> {
    const { line, signal } = command;
    const worktree = worktreeOf(this.#journal.state);
    const onStart: OwnCommand['onStart'] = (shown) => {
      this.#journal.patch({ check: { ...shown, exit: null } });
      command.onStart?.(shown);
    };
    let check: Check | null = null;
    this.#patchWorktree({ check: line });
    try {
      await this.#setUpAgain(signal, onStart);
      const watched = await apartFromWork(this.#context, this.#journal.state, () =>
        this.#commands.run({ ...command, onStart }),
      );
      const { result, before, after, isDisturbed } = watched;
      // A file that changes during two checks in a row is one that the check itself writes.
      const rewritten = watched.rewritten.map(({ path }) => path);
      const usual = new Set([...notesOf(worktree).rewritten, ...before.ignored.map(({ path }) => path)]);
      const holdsAfter = !isDisturbed && rewritten.every((path) => usual.has(path));
      updateNotes(worktree, { rewritten: isDisturbed ? [] : rewritten });
      const tested = workIdOf(holdsAfter ? after : before);
      if (result && !signal.aborted)
        check = { entryId: result.entryId, terminalId: result.log.id, exit: result.exit, tested };
      return result;
    } finally {
      this.#journal.patch({ check });
    }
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
    await this.#commands.close();
  }

  #alone<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.stop();
    const stop = new AbortController();
    const done = Promise.resolve(this.#running?.ended).then(() => work(stop.signal));
    this.#running = { stop, ended: done.catch(() => {}) };
    return done;
  }

  async #setUp(signal: AbortSignal, onStart?: OwnCommand['onStart']): Promise<void> {
    const worktree = worktreeOf(this.#journal.state);
    const { setup } = worktree;
    if (setup)
      await asSetUp(worktree, () =>
        this.#commands.run({ purpose: 'Set up the worktree', line: setup, signal, onStart }),
      );
  }

  /** For a restored worktree. Work that the set-up overwrites is put back. */
  async #setUpAgain(signal: AbortSignal, onStart?: OwnCommand['onStart']): Promise<void> {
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

  #patchWorktree(patch: Partial<Worktree>): void {
    this.#journal.patch({ worktree: { ...worktreeOf(this.#journal.state), ...patch } });
  }
}
