import { readdir, rm, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { inBatches } from '../../../platform/serial.ts';

const AT_ONCE = 64;

/**
 * Removes the empty objects and pins that a power cut can leave in a checkpoint store. Git fails on an empty object, and never
 * writes it again. Without it, the next scan copies the file anew if it is still on disk. Returns how many objects went.
 */
export async function removeEmptyObjects(store: string): Promise<number> {
  await removeEmptyFiles(join(store, 'refs'));
  const removed = await removeEmptyFiles(join(store, 'objects'));
  // An index vouches for objects, so each has to be built again.
  for (const key of removed > 0 ? await readdir(join(store, 'indexes')).catch(() => []) : [])
    await rm(join(store, 'indexes', key, 'index'), { force: true });
  return removed;
}

async function removeEmptyFiles(folder: string): Promise<number> {
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  // A file that is being written has another name until it is whole.
  const finished = names.filter((name) => !/^tmp_|\./.test(basename(name)));
  const removed = await inBatches(finished, AT_ONCE, async (name) => {
    const stats = await stat(join(folder, name)).catch(() => undefined);
    const isEmpty = stats?.isFile() && stats.size === 0;
    if (isEmpty) await rm(join(folder, name), { force: true });
    return isEmpty;
  });
  return removed.filter(Boolean).length;
}
