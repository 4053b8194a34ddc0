import { realpath, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute } from 'node:path';
import { Refusal } from '@flybridge/protocol';
import { isAbsent, messageOf } from '../errors.ts';

export function expandHome(path: string): string {
  return /^~(?=$|[/\\])/.test(path) ? homedir() + path.slice(1) : path;
}

/** The real path of a folder that a user named. */
export async function existingFolder(path: string): Promise<string> {
  const expanded = fullFolderPath(path);
  try {
    const real = await realpath(expanded);
    if ((await stat(real)).isDirectory()) return real;
  } catch (error) {
    throw folderRefusal(expanded, error);
  }
  throw new Refusal('invalid', `${expanded} is a file, not a folder.`);
}

export function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  );
}

export function fullFolderPath(path: string): string {
  const expanded = expandHome(path);
  if (isAbsolute(expanded)) return expanded;
  throw new Refusal('invalid', `${path} is not a full path. Start from the root, or from ~ for your home folder.`);
}

export function folderRefusal(path: string, error: unknown): Refusal {
  return isAbsent(error)
    ? new Refusal('not-found', `There is no folder ${path}.`)
    : new Refusal('invalid', `Can't open the folder ${path}: ${messageOf(error)}`);
}
