import { constants } from 'node:fs';
import {
  copyFile,
  lstat,
  mkdir,
  mkdtemp,
  readdir,
  readlink,
  realpath,
  rename,
  rm,
  stat,
  symlink,
} from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { codeOf, messageOf, UserError } from '../platform/errors.ts';
import { isWithin } from '../platform/files/confinement.ts';
import { DataFolder } from '../store/data-folder.ts';
import { readStore, snapshot } from '../store/open-database.ts';
import type { Flags } from './flags.ts';

/** What belongs to the running process, what is copied in another way, and the scanners' indexes, which are rebuilt. */
const LEFT_OUT =
  /^(lock.*|address\.json|processes\.json|restart\.json|run|versions|logs|flybridge\.db.*|checkpoints[/\\]\w+[/\\](indexes|.*\.lock))$/;
/** Packing moves objects while they are copied, so the checkpoints are gone through until nothing is new. */
const MAX_PASSES = 5;

/** `flybridge backup DIR`: a copy of the data folder that is a data folder itself. The bridge may be running. */
export async function backup(target: string, flags: Flags): Promise<void> {
  const data = new DataFolder(await realpath(flags.dataDir).catch(() => flags.dataDir));
  readStore(data.storeFile, () => {});
  if ((await readdir(target).catch((error: unknown) => (codeOf(error) === 'ENOENT' ? [] : [target]))).length > 0)
    throw new UserError(`${target} is in use. Name a new or empty folder.`);
  let partial: string | undefined;
  try {
    await mkdir(dirname(target), { recursive: true });
    if (isWithin(data.path, await realpath(dirname(target)))) throw new Error('it lies inside the data folder');
    const copy = new DataFolder(await mkdtemp(`${target}.partial-`));
    partial = copy.path;
    // The store first: whatever it names then is on disk already.
    readStore(data.storeFile, (db) => snapshot(db, copy.storeFile));
    await copyNew(data.path, data.path, partial);
    for (let pass = 0; pass < MAX_PASSES && (await copyNew(data.path, data.checkpointsFolder, partial)); pass++);
    await rename(partial, target);
  } catch (error) {
    if (partial) await rm(partial, { recursive: true, force: true });
    throw new UserError(`Can't back up to ${target}: ${messageOf(error)}.`);
  }
  process.stdout.write(`Backed up ${data.path} to ${target}. It holds the secret, so keep it private.\n`);
}

/** Copies what the backup does not have yet, and tells whether there was any. What vanishes meanwhile is left out. */
async function copyNew(root: string, from: string, backupRoot: string): Promise<boolean> {
  const path = relative(root, from);
  if (LEFT_OUT.test(path)) return false;
  const to = join(backupRoot, path);
  try {
    // A part of the data folder may have been moved to another disk.
    const stats = await (dirname(from) === root ? stat : lstat)(from);
    if (stats.isSymbolicLink()) await symlink(await readlink(from), to);
    else if (stats.isFile()) await copyFile(from, to, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    if (!stats.isDirectory()) return stats.isFile() || stats.isSymbolicLink();
    await mkdir(to, { recursive: true, mode: stats.mode | 0o700 });
    let any = false;
    // Backwards, so that a store's refs come before the objects that they name.
    for (const name of (await readdir(from)).sort().reverse())
      any = (await copyNew(root, join(from, name), backupRoot)) || any;
    return any;
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}
