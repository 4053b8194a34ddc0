import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { isWithin, realLocation } from '../../platform/files/confinement.ts';
import { encodePath } from '../../platform/files/path-bytes.ts';

/** Room for a screenshot of a large display. Each picture is kept in the store. */
export const MAX_PICTURE_BYTES = 10 * 1024 * 1024;

/** A file's first bytes, read as Latin-1, tell its type. SVG is left out, since it can carry scripts. */
const SIGNATURES: [string, RegExp][] = [
  ['image/png', /^\x89PNG\r\n/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8[79]a/],
  ['image/webp', /^RIFF.{4}WEBP/s],
];

export interface Picture {
  bytes: Buffer;
  mimeType: string;
  realPath: string;
}

/** Undefined unless the path really leads to an image of a fair size, inside one of the folders. Throws if it can't be read. */
export async function readPicture(folders: [string, ...string[]], path: string): Promise<Picture | undefined> {
  const realPath = await realLocation(folders[0], path);
  const roots = await Promise.all(folders.map((folder) => realLocation(folder, folder)));
  if (!roots.some((root) => isWithin(root, realPath))) return undefined;
  // Opening a pipe must not block, and a link that has taken the file's place since must not be followed.
  const file = await open(encodePath(realPath), constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW);
  try {
    const stats = await file.stat();
    if (!stats.isFile() || stats.size > MAX_PICTURE_BYTES) return undefined;
    const { buffer, bytesRead } = await file.read(Buffer.alloc(stats.size), 0, stats.size, 0);
    const start = buffer.toString('latin1', 0, 12);
    const mimeType = SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
    return mimeType ? { bytes: buffer.subarray(0, bytesRead), mimeType, realPath } : undefined;
  } finally {
    await file.close();
  }
}
