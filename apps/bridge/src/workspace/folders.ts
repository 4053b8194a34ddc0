import { readdir, realpath, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { type FolderListing, Refusal } from '@flybridge/protocol';
import { isAbsent, messageOf } from '../errors.ts';

/** More than anyone reads. Typing more of the name narrows the list. */
const MAX_LISTED_FOLDERS = 200;

export function expandHome(path: string): string {
  return /^~(?=$|[/\\])/.test(path) ? homedir() + path.slice(1) : path;
}

/** The real path of a folder that a user named. */
export async function existingFolder(path: string): Promise<string> {
  const expanded = absolute(path);
  try {
    const real = await realpath(expanded);
    if ((await stat(real)).isDirectory()) return real;
  } catch (error) {
    throw refusal(expanded, error);
  }
  throw new Refusal('invalid', `${expanded} is a file, not a folder.`);
}

/** The folders in `path` or, if it is only the start of a name, those that complete it. */
export async function browseFolders(path: string): Promise<FolderListing> {
  const typed = resolve(absolute(path));
  const whole = !/[/\\]\.$/.test(path) && (await isFolder(typed));
  const [folder, start] = whole ? [typed, ''] : [dirname(absolute(path)), basename(path).toLowerCase()];
  const items = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw refusal(folder, error);
  });
  const names: string[] = [];
  for (const item of items) {
    const wanted = start ? item.name.toLowerCase().startsWith(start) : !item.name.startsWith('.');
    if (wanted && (item.isDirectory() || (item.isSymbolicLink() && (await isFolder(join(folder, item.name)))))) {
      names.push(item.name);
    }
  }
  names.sort(nameOrder());
  return {
    path: folder,
    parent: dirname(folder) === folder ? null : dirname(folder),
    folders: names.slice(0, MAX_LISTED_FOLDERS).map((name) => ({ name, path: join(folder, name) })),
    more: names.length > MAX_LISTED_FOLDERS,
  };
}

export function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  );
}

function absolute(path: string): string {
  const expanded = expandHome(path);
  if (isAbsolute(expanded)) return expanded;
  throw new Refusal('invalid', `${path} is not a full path. Start from the root, or from ~ for your home folder.`);
}

function refusal(path: string, error: unknown): Refusal {
  return isAbsent(error)
    ? new Refusal('not-found', `There is no folder ${path}.`)
    : new Refusal('invalid', `Can't open the folder ${path}: ${messageOf(error)}`);
}

/** How the names in a folder are sorted. The first collator takes milliseconds to make, which a start is spared. */
export function nameOrder(): (a: string, b: string) => number {
  return new Intl.Collator('en', { numeric: true }).compare;
}
