import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { existsSync } from 'node:fs';
import { readdir, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { projectOf, type SessionSummary } from '@flybridge/protocol';
import { ObjectStore } from './object-store.ts';
import { Scanner } from './scanner.ts';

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
    const key = keyOf(projectOf(session));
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

  /** The ids of all sessions that have checkpoints, including any that a damaged database has lost. */
  async sessionIds(): Promise<Set<string>> {
    const ids = await Promise.all((await this.#storesOnDisk()).map((store) => store.sessionIds()));
    return new Set(ids.flat());
  }

  /**
   * Deletes the stores that only drafts have used. `sessions` lacks those that a damaged database has lost, so a store
   * with any session's pins stays. Call it before any store is used.
   */
  async sweep(sessions: readonly Place[], keptFolder: string): Promise<void> {
    const wanted = new Set([keptFolder, ...sessions.map(projectOf)].map(keyOf));
    for (const store of await this.#storesOnDisk())
      if (!wanted.has(basename(store.path)) && (await store.sessionIds()).length === 0)
        await rm(store.path, { recursive: true, force: true });
  }

  async #storesOnDisk(): Promise<ObjectStore[]> {
    const keys = await readdir(this.#path).catch(() => []);
    return keys.map((key) => new ObjectStore(join(this.#path, key), this.#closing.signal));
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all([...this.#stores.values()].map((store) => store.settled()));
  }
}
