import { readdir } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { FolderListing } from '@flybridge/protocol';
import { folderRefusal, fullFolderPath, isFolder } from '../../platform/files/folders.ts';

/** More than anyone reads. Typing more of the name narrows the list. */
const MAX_LISTED_FOLDERS = 200;

/** How the names in a folder are sorted. */
export const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The folders in `path` or, if it is only the start of a name, those that complete it. */
export async function browseFolders(path: string): Promise<FolderListing> {
  const typed = resolve(fullFolderPath(path));
  const whole = !/[/\\]\.$/.test(path) && (await isFolder(typed));
  const [folder, start] = whole ? [typed, ''] : [dirname(fullFolderPath(path)), basename(path).toLowerCase()];
  const items = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw folderRefusal(folder, error);
  });
  const names: string[] = [];
  for (const item of items) {
    const wanted = start ? item.name.toLowerCase().startsWith(start) : !item.name.startsWith('.');
    if (wanted && (item.isDirectory() || (item.isSymbolicLink() && (await isFolder(join(folder, item.name)))))) {
      names.push(item.name);
    }
  }
  names.sort(byName);
  return {
    path: folder,
    parent: dirname(folder) === folder ? null : dirname(folder),
    folders: names.slice(0, MAX_LISTED_FOLDERS).map((name) => ({ name, path: join(folder, name) })),
    more: names.length > MAX_LISTED_FOLDERS,
  };
}
