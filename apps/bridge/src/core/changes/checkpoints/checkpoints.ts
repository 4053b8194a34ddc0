import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { existsSync } from 'node:fs';
import { readdir, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { projectOf, type SessionSummary } from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { log } from '../../../platform/log.ts';
import { ObjectStore } from './object-store.ts';
import { Scanner } from './scanner.ts';

/** A page that is reloaded is back by then, and wants the same scan. */
const DRAFT_GRACE_MS = 5_000;

type Place = Pick<SessionSummary, 'id' | 'folder' | 'worktree'>;

function keyOf(folder: string): string {
  return createHash('sha256').update(folder).digest('hex').slice(0, 20);
}

/** The checkpoint store of each project, which its worktrees share, and the scanner of each folder. */
export class Checkpoints {
  readonly #path: string;
  readonly #dataFolder: string;
  readonly #closing = new AbortController();
  readonly #stores = new Map<string, ObjectStore>();
  readonly #scanners = new Map<string, Scanner>();

  constructor(path: string, dataFolder: string) {
    this.#path = path;
    this.#dataFolder = dataFolder;
    // Each git that runs listens.
    setMaxListeners(0, this.#closing.signal);
  }

  get closed(): boolean {
    return this.#closing.signal.aborted;
  }

  storeOf(session: Place): ObjectStore {
    return this.#storeWithKey(keyOf(projectOf(session)));
  }

  #storeWithKey(key: string): ObjectStore {
    const store = this.#stores.get(key) ?? new ObjectStore(join(this.#path, key), this.#closing.signal);
    this.#stores.set(key, store);
    return store;
  }

  scannerOf(session: Place): Scanner {
    const { folder } = session;
    const store = this.storeOf(session);
    const key = keyOf(folder);
    const scanner =
      this.#scanners.get(store.path + key) ??
      new Scanner({ store, folder, key, dataFolder: this.#dataFolder, signal: this.#closing.signal });
    this.#scanners.set(store.path + key, scanner);
    return scanner;
  }

  /** Gives a project that has moved its store. Call it before that is used. */
  async move(from: Place, to: Place): Promise<void> {
    const [old, now] = [this.storeOf(from).path, this.storeOf(to).path];
    if (existsSync(old) && !existsSync(now)) await rename(old, now);
  }

  /** Frees what only a deleted session kept. `others` are the sessions that remain, drafts included. */
  async release(session: Place, others: readonly Place[]): Promise<void> {
    const store = this.storeOf(session);
    for (const folder of new Set([session.folder, session.worktree?.root ?? session.folder])) {
      if (others.some((other) => other.folder === folder || other.worktree?.root === folder)) continue;
      await this.scannerOf({ ...session, folder }).forget();
      this.#scanners.delete(store.path + keyOf(folder));
    }
    await store.release(`sessions/${session.id}`);
    const isLast = !others.some((other) => projectOf(other) === projectOf(session));
    if (isLast && (await store.sessionIds()).length === 0) await store.remove();
  }

  /**
   * Frees what was copied for a draft that has gone, unless another draft in its folder uses that.
   * `others` gives the sessions that there are by then.
   */
  async releaseDraft(draft: Place, others: () => readonly (Place & { draft?: boolean })[]): Promise<void> {
    const [store, scanner] = [this.storeOf(draft), this.scannerOf(draft)];
    await sleep(DRAFT_GRACE_MS, undefined, { signal: this.#closing.signal });
    await scanner.settled();
    const near = others().filter((other) => projectOf(other) === projectOf(draft));
    if (!existsSync(store.path) || near.some((other) => other.draft && other.folder === draft.folder)) return;
    if (near.length > 0 || (await store.sessionIds()).length > 0) return scanner.dropUnclaimed();
    await scanner.forget();
    await store.remove();
  }

  /** Packs every store that is not packed. */
  async tidyAll(): Promise<void> {
    for (const { path } of await this.#storesOnDisk()) {
      const store = this.#storeWithKey(basename(path));
      if (await store.hasLooseObjects()) store.tidy();
      await store.settled();
    }
  }

  /** The ids of all sessions that have checkpoints, including any that a damaged database has lost. */
  async sessionIds(): Promise<Set<string>> {
    const ids = await Promise.all((await this.#storesOnDisk()).map((store) => store.sessionIds()));
    return new Set(ids.flat());
  }

  /**
   * Deletes what was copied only for drafts. `sessions` lacks those that a damaged database has lost, so a store
   * with any session's pins stays. Call it before any store is used.
   */
  async sweep(sessions: readonly Place[]): Promise<void> {
    const wanted = new Set(sessions.map(projectOf).map(keyOf));
    for (const store of await this.#storesOnDisk())
      if (!wanted.has(basename(store.path)) && (await store.sessionIds()).length === 0)
        await rm(store.path, { recursive: true, force: true });
    for (const session of new Map(sessions.map((one) => [projectOf(one), one])).values())
      await this.scannerOf({ ...session, folder: projectOf(session) })
        .dropUnclaimed()
        .catch((error: unknown) => log.warn(`Can't free a draft's checkpoints: ${messageOf(error)}`));
  }

  async #storesOnDisk(): Promise<ObjectStore[]> {
    const keys = await readdir(this.#path).catch(() => []);
    return keys.map((key) => new ObjectStore(join(this.#path, key), this.#closing.signal));
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.settled();
  }

  /** Resolves when no store is being packed. */
  async settled(): Promise<void> {
    await Promise.all([...this.#stores.values()].map((store) => store.settled()));
  }
}
