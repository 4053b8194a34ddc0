import { readdir } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FolderItem, FolderItems } from '@flybridge/protocol';
import { decodePath, encodePath } from '../../platform/files/path-bytes.ts';
import { byName } from './browse-folders.ts';
import { GitIgnores } from './git-ignores.ts';
import { atLocation } from './locate.ts';
import { stampOf, statFile, statsAt } from './stat-file.ts';

/** A reply of about 2 MB. Nobody scrolls further, and quick open finds the rest. */
const MAX_ITEMS = 50_000;
/** Matching this many names against ignore rules takes a few milliseconds, for which streams can wait. */
const ITEMS_AT_ONCE = 1_000;

/** One level of the tree. */
export function listFolder(folder: string, path: string): Promise<FolderItems> {
  return atLocation(folder, path, 'open', async (location) => {
    // Taken first, so that a change during the listing makes the page ask again.
    const stamp = stampOf(await statsAt(location));
    const items: FolderItem[] = [];
    for (const entry of await readdir(encodePath(location), { withFileTypes: true, encoding: 'buffer' })) {
      const name = decodePath(entry.name);
      if (name === '.git') continue;
      if (entry.isSymbolicLink())
        items.push({ name, kind: (await statFile(folder, location + sep + name))?.kind ?? 'file', link: true });
      else items.push({ name, kind: entry.isDirectory() ? 'folder' : 'file' });
    }
    items.sort((a, b) => Number(b.kind === 'folder') - Number(a.kind === 'folder') || byName(a.name, b.name));
    const listed = items.slice(0, MAX_ITEMS);
    await markIgnored(folder, location, listed);
    return { stamp, items: listed, leftOut: items.length - listed.length };
  });
}

async function markIgnored(folder: string, location: string, items: readonly FolderItem[]): Promise<void> {
  const ignores = new GitIgnores(folder);
  const prefix = location === folder ? '' : `${relative(folder, location).replaceAll(sep, '/')}/`;
  for (const [index, item] of items.entries()) {
    if (index % ITEMS_AT_ONCE === 0) await nextTurn();
    if (await ignores.has(prefix + item.name + (item.kind === 'folder' ? '/' : ''))) item.ignored = true;
  }
}
