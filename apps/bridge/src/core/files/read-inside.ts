import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { isWithin, realLocation } from '../../platform/files/confinement.ts';
import { encodePath } from '../../platform/files/path-bytes.ts';

/** Undefined unless the path really leads to a file of at most `maxBytes`, inside one of the folders. Throws if it can't be read. */
export async function readInside(
  folders: [string, ...string[]],
  path: string,
  maxBytes: number,
): Promise<{ bytes: Buffer; realPath: string } | undefined> {
  const realPath = await realLocation(folders[0], path);
  const roots = await Promise.all(folders.map((folder) => realLocation(folder, folder)));
  if (!roots.some((root) => isWithin(root, realPath))) return undefined;
  // Opening a pipe must not block, and a link that has taken the file's place since must not be followed.
  const file = await open(encodePath(realPath), constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW);
  try {
    const stats = await file.stat();
    if (!stats.isFile() || stats.size > maxBytes) return undefined;
    const { buffer, bytesRead } = await file.read(Buffer.alloc(stats.size), 0, stats.size, 0);
    return { bytes: buffer.subarray(0, bytesRead), realPath };
  } finally {
    await file.close();
  }
}
