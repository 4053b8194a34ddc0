import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { inBatches } from '../serial.ts';

/** Few enough that other work still gets its turn at the file system. */
const AT_ONCE = 16;

/** The bytes of the files in a folder, or of one file. No link is followed, and what can't be read counts as nothing. */
export async function folderSize(path: string): Promise<number> {
  let bytes = 0;
  for (let level = [path]; level.length > 0; ) {
    const below = await inBatches(level, AT_ONCE, async (one) => {
      const stats = await lstat(one).catch(() => undefined);
      if (stats?.isDirectory()) return (await readdir(one).catch(() => [])).map((name) => join(one, name));
      bytes += stats?.size ?? 0;
      return [];
    });
    level = below.flat();
  }
  return bytes;
}
