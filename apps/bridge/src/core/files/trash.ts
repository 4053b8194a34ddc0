import { mkdir, readdir, readFile, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type DeletedItem, Refusal, TRASH_DAYS } from '@flybridge/protocol';
import * as z from 'zod';
import { messageOf } from '../../platform/errors.ts';
import { isWithin } from '../../platform/files/confinement.ts';
import { newId } from '../../platform/ids.ts';
import { log } from '../../platform/log.ts';
import { atEntry, plainPath } from './locate.ts';
import { atFreeName, entryStats, filesAt, moveEntry } from './move-entry.ts';

const HOUR_MS = 3_600_000;
const KEPT_MS = TRASH_DAYS * 24 * HOUR_MS;

const note = z.object({ location: z.string(), kind: z.enum(['file', 'folder']), deletedAt: z.number() });
type Note = z.infer<typeof note>;

/** What the user has deleted in the Files tab. Each has a folder here, with the item itself and a note of where it was. */
export class Trash {
  readonly #root: string;

  constructor(root: string, closing: AbortSignal) {
    this.#root = root;
    const sweep = (): void =>
      void this.sweep().catch((error: unknown) => log.warn(`Can't empty ${root}: ${messageOf(error)}`));
    const timer = setInterval(sweep, HOUR_MS).unref();
    closing.addEventListener('abort', () => clearInterval(timer));
    sweep();
  }

  put(folder: string, path: string, wrote: (file: string) => void): Promise<DeletedItem> {
    return atEntry(folder, path, 'delete', async (location) => {
      const kind = (await entryStats(location)).isDirectory() ? 'folder' : 'file';
      await mkdir(this.#root, { recursive: true });
      const root = await realpath(this.#root);
      if (isWithin(location, root) || isWithin(root, location) || dirname(location) === dirname(root))
        throw new Error("it holds Flybridge's own data");
      const [id, files] = [newId(), await filesAt(location)];
      const written: Note = { location, kind, deletedAt: Date.now() };
      await mkdir(join(root, id));
      try {
        // The note comes first, so that a crash leaves no item whose place is unknown.
        await writeFile(join(root, id, 'note.json'), JSON.stringify(written));
        await moveEntry(location, this.#item(id));
      } catch (error) {
        // Across file systems, the copy may be whole and the original half removed. The copy then stays.
        if (!(await this.#note(id))) await this.#remove(id);
        throw error;
      } finally {
        for (const file of files) wrote(location + file);
      }
      return itemOf(folder, id, written);
    });
  }

  async list(folder: string): Promise<DeletedItem[]> {
    const items: DeletedItem[] = [];
    for (const id of await this.#ids()) {
      const found = await this.#note(id);
      if (found && isWithin(folder, found.location)) items.push(itemOf(folder, id, found));
    }
    return items.sort((a, b) => b.deletedAt - a.deletedAt);
  }

  /** Returns the path that the item has now. */
  async restore(folder: string, id: string, wrote: (file: string) => void): Promise<string> {
    const { path } = await this.#find(folder, id);
    return atEntry(folder, path, 'restore', async (wanted) => {
      const files = await filesAt(this.#item(id));
      const location = await atFreeName(wanted, (free) => moveEntry(this.#item(id), free));
      for (const file of files) wrote(location + file);
      await this.#remove(id);
      return plainPath(folder, location);
    });
  }

  async erase(folder: string, id: string): Promise<void> {
    const { path } = await this.#find(folder, id);
    await this.#remove(id).catch((error: unknown) => {
      throw new Refusal('invalid', `Can't erase ${path}: ${messageOf(error)}.`);
    });
  }

  /** Erases what has been here for too long. */
  async sweep(now = Date.now()): Promise<void> {
    for (const id of await this.#ids()) {
      try {
        const since = (await this.#note(id))?.deletedAt ?? (await entryStats(join(this.#root, id))).mtimeMs;
        if (now - since > KEPT_MS) await this.#remove(id);
      } catch (error) {
        log.warn(`Can't erase ${join(this.#root, id)}: ${messageOf(error)}`);
      }
    }
  }

  /** What was deleted from a folder that has been renamed or moved is restored to its new place. */
  async followMove(from: string, moved: (path: string) => string): Promise<void> {
    for (const id of await this.#ids()) {
      const found = await this.#note(id);
      if (!found || !isWithin(from, found.location)) continue;
      const file = join(this.#root, id, 'note.json');
      await writeFile(`${file}.new`, JSON.stringify({ ...found, location: moved(found.location) }));
      await rename(`${file}.new`, file);
    }
  }

  async #find(folder: string, id: string): Promise<DeletedItem> {
    const found = await this.#note(id);
    if (found && isWithin(folder, found.location)) return itemOf(folder, id, found);
    throw new Refusal('not-found', 'That is no longer among the deleted files. It has been restored or erased.');
  }

  #ids(): Promise<string[]> {
    return readdir(this.#root).catch(() => []);
  }

  #item(id: string): string {
    return join(this.#root, id, 'item');
  }

  /** Undefined unless both the item and its note are there. */
  async #note(id: string): Promise<Note | undefined> {
    try {
      await entryStats(this.#item(id));
      return note.parse(JSON.parse(await readFile(join(this.#root, id, 'note.json'), 'utf8')));
    } catch {
      return undefined;
    }
  }

  #remove(id: string): Promise<void> {
    return rm(join(this.#root, id), { recursive: true, force: true });
  }
}

function itemOf(folder: string, id: string, { location, kind, deletedAt }: Note): DeletedItem {
  return { id, path: plainPath(folder, location), kind, deletedAt };
}
