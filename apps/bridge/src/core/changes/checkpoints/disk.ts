import { createHash } from 'node:crypto';
import { createReadStream, type Stats } from 'node:fs';
import {
  chmod,
  chown,
  lstat,
  mkdir,
  open,
  readdir,
  readFile,
  readlink,
  rename,
  rm,
  rmdir,
  symlink,
} from 'node:fs/promises';
import { isKnown, type Known, LINK_MODE, Refusal, type Version } from '@flybridge/protocol';
import { isAbsent } from '../../../platform/errors.ts';
import { decodePath, foldersAbove, pathIn } from '../../../platform/files/path-bytes.ts';
import { newId } from '../../../platform/ids.ts';
import type { ObjectStore } from './object-store.ts';

/** Single files between the disk and the checkpoint store. No link is followed, so nothing outside the folder is touched. */

/** A file is in memory while it is copied. */
const MAX_COPIED_BYTES = 256 * 1024 * 1024;

function statOf(folder: string, path: string): Promise<Stats | undefined> {
  return lstat(pathIn(folder, path)).catch((error: unknown) => {
    if (isAbsent(error)) return undefined;
    throw error;
  });
}

/** A file or link that stands where one of a path's folders would be. */
export async function obstacleAbove(folder: string, path: string): Promise<string | undefined> {
  for (const parent of foldersAbove(path).map((above) => above.slice(0, -1))) {
    const stats = await statOf(folder, parent).catch(() => undefined);
    if (!stats?.isDirectory()) return stats && parent;
  }
  return undefined;
}

/** Copies what is at a path into the store, unless that `isStored` already. A folder is no file, so it counts as nothing. */
export async function readFromDisk(
  store: ObjectStore,
  folder: string,
  path: string,
  isStored?: (oid: string) => boolean,
): Promise<Known> {
  const stats = (await obstacleAbove(folder, path)) ? undefined : await statOf(folder, path);
  if (!stats || stats.isDirectory()) return null;
  if (stats.isSymbolicLink())
    return { oid: await store.put(await readlink(pathIn(folder, path), 'buffer')), mode: LINK_MODE };
  if (!stats.isFile()) throw new Refusal('conflict', `${path} is not a regular file.`);
  if (stats.size > MAX_COPIED_BYTES)
    throw new Refusal(
      'conflict',
      `${path} is too large to keep a copy of for Undo. The limit is ${MAX_COPIED_BYTES / 1024 / 1024} MiB.`,
    );
  return { oid: await store.put(await readFile(pathIn(folder, path)), isStored), mode: stats.mode };
}

/** As `readFromDisk`, for a file that is only to be compared. One that no checkpoint could hold is taken to be as `expected`. */
export async function versionOnDisk(
  store: ObjectStore,
  folder: string,
  path: string,
  expected: Version,
): Promise<Version> {
  if (!isKnown(expected)) return (await statOf(folder, path)) ? expected : null;
  return readFromDisk(store, folder, path).catch(() => ({ unknown: 'unreadable' }));
}

/** The version that `readFromDisk` would give, for a file of any size, and without a copy. */
export async function hashOnDisk(folder: string, path: string): Promise<Version> {
  try {
    const stats = (await obstacleAbove(folder, path)) ? undefined : await statOf(folder, path);
    if (!stats || stats.isDirectory()) return null;
    if (!stats.isFile() && !stats.isSymbolicLink()) return { unknown: 'unreadable' };
    const file = pathIn(folder, path);
    const target = stats.isSymbolicLink() ? await readlink(file, 'buffer') : undefined;
    const hash = createHash('sha1').update(`blob ${target?.length ?? stats.size}\0`);
    for await (const piece of target ? [target] : createReadStream(file)) hash.update(piece);
    return { oid: hash.digest('hex'), mode: target ? LINK_MODE : stats.mode };
  } catch {
    return { unknown: 'unreadable' };
  }
}

/** Deletes a file, and the folders above it that are then empty and were made after `since`. */
export async function removeFromDisk(folder: string, path: string, since: number): Promise<void> {
  await rm(pathIn(folder, path), { force: true });
  for (const parent of foldersAbove(path).reverse()) {
    const stats = await statOf(folder, parent);
    if (!stats || stats.birthtimeMs < since) return;
    await rmdir(pathIn(folder, parent)).catch(() => {});
  }
}

/** Errors give the cause as a clause, for the caller to name the file. */
export async function writeToDisk(folder: string, path: string, bytes: Buffer, mode: number): Promise<void> {
  const obstacle = await obstacleAbove(folder, path);
  if (obstacle) throw new Error(`${obstacle} is no longer a folder`);
  const file = pathIn(folder, path);
  const parent = foldersAbove(path).at(-1) ?? '';
  const stats = await statOf(folder, path);
  if (stats?.isDirectory() && !(await removeIfEmpty(folder, path)))
    throw new Error('a folder with files in it has its name');
  // The file is replaced, which can't leave half of it behind, nor change another through a hard link.
  await mkdir(pathIn(folder, parent), { recursive: true });
  const draft = pathIn(folder, `${parent}.flybridge-${newId()}`);
  try {
    if (mode === LINK_MODE) {
      await symlink(bytes, draft);
    } else {
      const handle = await open(draft, 'wx', 0o600);
      await handle
        .writeFile(bytes)
        .then(() => handle.sync())
        .finally(() => handle.close());
      if (stats?.isFile()) await chown(draft, stats.uid, stats.gid).catch(() => {});
      await chmod(draft, mode);
    }
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}

async function removeIfEmpty(folder: string, path: string): Promise<boolean> {
  if (!(await statOf(folder, path))?.isDirectory()) return false;
  for (const name of await readdir(pathIn(folder, path), 'buffer'))
    if (!(await removeIfEmpty(folder, `${path}/${decodePath(name)}`))) return false;
  await rmdir(pathIn(folder, path));
  return true;
}
