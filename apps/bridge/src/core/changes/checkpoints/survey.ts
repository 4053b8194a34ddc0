import type { Stats } from 'node:fs';
import { access, constants, lstat, readdir } from 'node:fs/promises';
import type { Unseen } from '@flybridge/protocol';
import { isAbsent } from '../../../platform/errors.ts';
import { decodePath, foldersAbove, pathIn } from '../../../platform/files/path-bytes.ts';
import { inBatches } from '../../../platform/serial.ts';
import type { GitIgnores } from '../../files/git-ignores.ts';
import { obstacleAbove } from './disk.ts';
import { NOTES_PATH, type Notes } from './notes.ts';

/** Larger than any source file, and than most pictures in a project. */
const MAX_FILE_BYTES = 16 * 1024 * 1024;
/** Room for settings and keys. A larger ignored file is a log, a database or a build. */
const MAX_IGNORED_FILE_BYTES = 1024 * 1024;
/** What one scan takes in at most: twice a large monorepo, and far less than a home folder. */
const MAX_NEW = { files: 200_000, bytes: 2 * 1024 ** 3 };
const AT_ONCE = 64;

export interface SurveyOptions {
  folder: string;
  ignores: GitIgnores;
  /** The last checkpoint's. */
  unseen: Notes['unseen'];
  /** The bridge's data folder, if it lies in this one. */
  own: string | undefined;
  signal: AbortSignal;
}

/** Decides, for paths that git's index does not have as they are on disk, which go into a checkpoint. */
export class Survey {
  readonly taken = new Map<string, Stats>();
  readonly unseen: Notes['unseen'] = new Map();
  readonly #options: SurveyOptions;
  #room = { ...MAX_NEW };

  constructor(options: SurveyOptions) {
    this.#options = options;
  }

  /** Paths that the last checkpoint had, or that are wanted even in an ignored folder. Returns those that are now folders. */
  async known(paths: readonly string[]): Promise<string[]> {
    const { folder } = this.#options;
    const found = await inBatches(paths, AT_ONCE, async (path) =>
      (await obstacleAbove(folder, path)) ? undefined : this.#file(path, this.taken),
    );
    return paths.filter((_, at) => found[at]?.isDirectory()).map((path) => `${path}/`);
  }

  /** Paths that it did not have. A folder's ends in a slash, and it is taken whole or not at all. */
  async fresh(paths: readonly string[]): Promise<void> {
    const { ignores, unseen, own } = this.#options;
    const folders: string[] = [];
    await inBatches(paths, AT_ONCE, async (path) => {
      const around = [...foldersAbove(path), path];
      const huge = around.find((folder) => folder.endsWith('/') && unseen.get(folder)?.unknown === 'large');
      const ignored = around.find((folder) => folder === own) ?? (await ignores.folderAbove(path));
      if (ignored) this.#leaveOut(ignored, 'ignored');
      else if (huge) this.#leaveOut(huge, 'large');
      else if (path.endsWith('/')) folders.push(path);
      else if (!this.taken.has(path)) await this.#file(path, this.taken);
    });
    for (const folder of folders.sort()) await this.#walk(folder);
  }

  async #walk(top: string): Promise<void> {
    const { folder: root, ignores, own, signal } = this.#options;
    const room = { ...this.#room };
    const taken = new Map<string, Stats>();
    for (let level = [top]; level.length > 0; ) {
      const listed = await inBatches(level, AT_ONCE, async (folder) => {
        signal.throwIfAborted();
        if (folder === own || (await ignores.has(folder))) return this.#leaveOut(folder, 'ignored');
        const items = await readdir(pathIn(root, folder), { encoding: 'buffer' }).catch((error: unknown) =>
          isAbsent(error) ? [] : this.#leaveOut(folder, 'unreadable'),
        );
        return items.map((name) => folder + decodePath(name)).filter((path) => !path.endsWith('/.git'));
      });
      const paths = listed.flat();
      const found =
        paths.length > this.#room.files
          ? undefined
          : await inBatches(paths, AT_ONCE, (path) => this.#file(path, taken));
      if (!found || this.#isFull()) {
        this.#room = room;
        for (const path of this.unseen.keys()) if (path.startsWith(top)) this.unseen.delete(path);
        this.#leaveOut(top, 'large');
        return;
      }
      level = paths.filter((_, at) => found[at]?.isDirectory()).map((path) => `${path}/`);
    }
    for (const [path, stats] of taken) this.taken.set(path, stats);
  }

  async #file(path: string, taken: Map<string, Stats>): Promise<Stats | undefined> {
    const { folder, ignores, signal } = this.#options;
    signal.throwIfAborted();
    if (path === NOTES_PATH) return undefined;
    try {
      const stats = await lstat(pathIn(folder, path));
      if (!stats.isFile() && !stats.isSymbolicLink()) return stats;
      const stamp = `${stats.size} ${stats.mtimeMs}`;
      const isLarge = stats.size > MAX_FILE_BYTES || (stats.size > MAX_IGNORED_FILE_BYTES && (await ignores.has(path)));
      if (isLarge || this.#isFull()) {
        this.unseen.set(path, { unknown: 'large', stamp });
        return stats;
      }
      // Git gives up on all files if it can't read one.
      const isSurelyReadable = stats.isSymbolicLink() || (stats.uid === process.getuid?.() && stats.mode & 0o400);
      if (!isSurelyReadable) await access(pathIn(folder, path), constants.R_OK);
      this.#room.files--;
      this.#room.bytes -= stats.size;
      taken.set(path, stats);
      return stats;
    } catch (error) {
      if (!isAbsent(error)) this.#leaveOut(path, 'unreadable');
      return undefined;
    }
  }

  #isFull(): boolean {
    return this.#room.files < 0 || this.#room.bytes < 0;
  }

  #leaveOut(path: string, unknown: Unseen): never[] {
    this.unseen.set(path, { unknown });
    return [];
  }
}
