import type { Stats } from 'node:fs';
import { cp, lstat, mkdir, readdir, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join, parse, sep } from 'node:path';
import { codeOf } from '../../platform/errors.ts';
import { decodePath, encodePath } from '../../platform/files/path-bytes.ts';

/** Moves files, links and folders without ever overwriting one. Each function takes real locations. */

/** Nobody keeps this many copies of a file on purpose. */
const MAX_NUMBER = 1_000;

export function entryStats(location: string): Promise<Stats> {
  return lstat(encodePath(location));
}

/** What to append to a location to get each file at or below it. Links are not followed. */
export async function filesAt(location: string): Promise<string[]> {
  if (!(await entryStats(location)).isDirectory()) return [''];
  const files: string[] = [];
  const folders = [''];
  for (const folder of folders) {
    const entries = await readdir(encodePath(location + folder), { withFileTypes: true, encoding: 'buffer' }).catch(
      () => [],
    );
    for (const entry of entries) (entry.isDirectory() ? folders : files).push(folder + sep + decodePath(entry.name));
  }
  return files;
}

/** Fails with EEXIST if something is at `to`. */
export async function moveEntry(from: string, to: string): Promise<void> {
  const isFolder = (await entryStats(from)).isDirectory();
  const target = encodePath(to);
  await mkdir(encodePath(dirname(to)), { recursive: true });
  // A rename replaces what it finds, so the name is first claimed in a way that fails if it is taken.
  await (isFolder ? mkdir(target) : writeFile(target, '', { flag: 'wx' }));
  const release = (): Promise<void> => (isFolder ? rmdir(target) : rm(target));
  // Windows renames no folder over another, not even an empty one.
  if (isFolder && process.platform === 'win32') await release();
  try {
    return await rename(encodePath(from), target);
  } catch (error) {
    await release().catch(() => {});
    if (codeOf(error) !== 'EXDEV') throw error;
  }
  await copyAcross(from, to);
  await rm(from, { recursive: true });
}

/** To another file system. A copy that is not whole is removed. */
async function copyAcross(from: string, to: string): Promise<void> {
  try {
    await cp(from, to, {
      recursive: true,
      force: false,
      errorOnExist: true,
      preserveTimestamps: true,
      verbatimSymlinks: true,
    });
  } catch (error) {
    if (codeOf(error) !== 'ERR_FS_CP_EEXIST') await rm(to, { recursive: true, force: true });
    throw error;
  }
}

/** Calls `make` with the location, and then with `name (2).ext` and so on for as long as the name is taken. */
export async function atFreeName(location: string, make: (free: string) => Promise<void>): Promise<string> {
  const { dir, name, ext } = parse(location);
  for (let number = 1; ; number++) {
    const free = number === 1 ? location : join(dir, `${name} (${number})${ext}`);
    try {
      await make(free);
      return free;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST' || number === MAX_NUMBER) throw error;
    }
  }
}
