import { mkdir, realpath, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';
import { Refusal, type Worktree, type WorktreeOptions, type WorktreeSpec } from '@flybridge/protocol';
import type { Config } from '../../../config/config.ts';
import { messageOf } from '../../../platform/errors.ts';
import { existingFolder, isFolder } from '../../../platform/files/folders.ts';
import { linkToPullRequest } from '../../../platform/git/branch-settings.ts';
import { type Git, lineOf, orNothing } from '../../../platform/git/git.ts';
import {
  branchesOf,
  branchIn,
  checkoutOf,
  commitOf,
  gitIn,
  requireNewBranch,
} from '../../../platform/git/repository.ts';
import { newId } from '../../../platform/ids.ts';
import { Serial } from '../../../platform/serial.ts';
import type { Store } from '../../../store/store.ts';
import { checkOut } from './checkout.ts';
import { copyHookFiles, copyIgnored } from './local-files.ts';
import { asSetUp, keptFolderOf, notesOf, updateNotes } from './notes.ts';
import { carriedWork, commitWorkingTree, unmergedCommits } from './repository.ts';
import { rememberCommands, settingsFor } from './settings.ts';

/** About how much of a prompt goes into the name of a branch, which should stay easy to type. */
const NAME_CHARACTERS = 40;

export interface WorktreesOptions {
  /** Holds a folder for each worktree. */
  folder: string;
  store: Store;
  config(): Config;
  closing: AbortSignal;
}

/** Makes and removes each checkout's worktrees one at a time, since git takes locks on the repository for both. */
export class Worktrees {
  /** By the root of each worktree in which a check is running: the files whose changes are not the check's. */
  readonly beingChecked = new Map<string, Set<string>>();
  readonly #options: WorktreesOptions;
  /** By checkout, so that a slow hook holds up no other project. */
  readonly #queues = new Map<string, Serial>();
  /** All racers start from one commit, whatever happens to the working tree while their worktrees are made. */
  readonly #lastRaces = new Map<string, { key: string; start: string }>();

  constructor(options: WorktreesOptions) {
    this.#options = options;
  }

  async optionsFor(folder: string): Promise<WorktreeOptions> {
    const { config, store, closing } = this.#options;
    const project = await existingFolder(folder);
    const { setup, check } = await settingsFor(config(), store, project);
    try {
      return {
        problem: null,
        setup,
        check,
        branches: await branchesOf(gitIn(await checkoutOf(project, closing), closing)),
      };
    } catch (error) {
      return { problem: messageOf(error), setup, check, branches: [] };
    }
  }

  /** `folder` is the project's counterpart in the worktree. */
  async create(
    sessionId: string,
    project: string,
    spec: WorktreeSpec,
  ): Promise<{ worktree: Worktree; folder: string }> {
    const { folder: all, config, store, closing } = this.#options;
    const checkout = await checkoutOf(project, closing);
    return this.#inOrder(checkout, async () => {
      const repository = gitIn(checkout, closing);
      const settings = await settingsFor(config(), store, project);
      if (spec.branch) await requireNewBranch(repository, spec.branch);
      const start = await this.#startOf(repository, checkout, spec);
      const holder = join(all, sessionId);
      // A bridge that was killed at this point has left one.
      await rm(holder, { recursive: true, force: true });
      await mkdir(holder, { recursive: true });
      const root = join(await realpath(holder), basename(checkout));
      const worktree: Worktree = {
        project,
        checkout,
        root,
        branch: spec.branch ?? `flybridge/${slugOf(spec.name)}-${sessionId.slice(-6)}`,
        start,
        origin: null,
        setup: (spec.setup ?? settings.setup) || null,
        check: (spec.check ?? settings.check) || null,
        raceId: spec.raceId,
      };
      try {
        await asSetUp(worktree, async () => {
          await checkOut(worktree, spec.from === null, closing);
          await copyIgnored(repository, worktree, settings.copy);
        });
        if (spec.pullRequest) await linkToPullRequest(repository, worktree.branch, spec.pullRequest);
        await rememberCommands(store, project, spec);
        const folder = join(root, relative(checkout, project));
        await mkdir(folder, { recursive: true });
        return { worktree, folder };
      } catch (error) {
        await this.#erase(worktree).catch(() => {});
        throw error instanceof Refusal
          ? error
          : new Refusal('conflict', `The worktree could not be made: ${messageOf(error)}`);
      }
    });
  }

  /**
   * Its branch stays if it has work that is nowhere else, or if git can't tell. `keepFiles` takes what it needs from the
   * worktree's folder first. Without it, nothing is kept.
   */
  remove(worktree: Worktree, keepFiles?: () => Promise<void>): Promise<void> {
    return this.#inOrder(worktree.checkout, () =>
      keepFiles ? this.#remove(worktree, keepFiles) : this.#erase(worktree),
    );
  }

  /** `putBack` brings back the files that were kept. The ignored ones that were copied in are copied again. */
  restore(worktree: Worktree, putBack: () => Promise<void>): Promise<void> {
    return this.#inOrder(worktree.checkout, async () => {
      const { config, store, closing } = this.#options;
      const repository = gitIn(worktree.checkout, closing);
      const { copy } = await settingsFor(config(), store, worktree.project);
      await putBack();
      await asSetUp(worktree, async () => {
        await copyHookFiles(repository, worktree);
        await copyIgnored(repository, worktree, copy);
      });
    });
  }

  #inOrder<T>(checkout: string, work: () => Promise<T>): Promise<T> {
    const queue = this.#queues.get(checkout) ?? new Serial();
    this.#queues.set(checkout, queue);
    return queue.run(work);
  }

  async #erase(worktree: Worktree): Promise<void> {
    await this.#remove(worktree);
    await rm(keptFolderOf(worktree), { recursive: true, force: true });
  }

  async #remove(worktree: Worktree, keepFiles?: () => Promise<void>): Promise<void> {
    const { checkout, root, start } = worktree;
    // A draft's worktree is removed while the bridge shuts down.
    const { signal } = new AbortController();
    const repository = gitIn(checkout, signal);
    const hasRepository = await isFolder(checkout);
    if (hasRepository && (await isFolder(root))) {
      const name = `${await currentBranch(worktree, signal)}-detached`;
      const head = await commitOf(gitIn(root, signal), 'HEAD');
      if (head && (await unmergedCommits(repository, head, start, '-')) > 0)
        await repository(['branch', (await commitOf(repository, name)) ? `${name}-${newId().slice(-6)}` : name, head]);
    }
    if (await isFolder(root)) await keepFiles?.();
    await rm(keepFiles ? root : dirname(root), { recursive: true, force: true });
    // What a command wrote beside the worktree is in no checkpoint, so it stays for as long as the session.
    await rmdir(dirname(root)).catch(() => {});
    if (!hasRepository) return;
    await orNothing(repository(['worktree', 'remove', '--force', '--force', root]));
    const branch = notesOf(worktree).ownBranch ?? worktree.branch;
    const unmerged = await orNothing(unmergedCommits(repository, `refs/heads/${branch}`, start, branch));
    const carried = await orNothing(carriedWork(repository, checkout, start, branch));
    if (unmerged === 0 && carried?.isOnlyCopy === false) await orNothing(repository(['branch', '-D', branch]));
  }

  async #startOf(repository: Git, checkout: string, { from, raceId }: WorktreeSpec): Promise<string> {
    const key = JSON.stringify([raceId, from]);
    const lastRace = this.#lastRaces.get(checkout);
    if (lastRace?.key === key) return lastRace.start;
    const start = from === null ? await commitWorkingTree(repository, checkout) : await commitOf(repository, from);
    if (!start) throw new Refusal('not-found', `There is no branch “${from}” in ${checkout}.`);
    if (raceId !== null) this.#lastRaces.set(checkout, { key, start });
    return start;
  }
}

function slugOf(name: string): string {
  const words =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const slug = words.reduce(
    (all, word) => (all.length > NAME_CHARACTERS ? all : `${all}${word.slice(0, NAME_CHARACTERS)}-`),
    '',
  );
  return slug.slice(0, -1) || 'session';
}

/** The branch that the worktree is on, or was last on. Its own branch is followed through a rename. */
export async function currentBranch(worktree: Worktree, signal: AbortSignal): Promise<string> {
  const git = gitIn(worktree.root, signal);
  const current = (await branchIn(git)) ?? worktree.branch;
  const own = notesOf(worktree).ownBranch ?? worktree.branch;
  if (current === own) return current;
  const reflog = await orNothing(lineOf(git(['reflog', 'show', '--format=%gs', `refs/heads/${current}`, '--'])));
  updateNotes(worktree, { ownBranch: reflog?.includes(`renamed refs/heads/${own} to`) ? current : own });
  return current;
}
