import { access, constants, mkdir, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { codeOf } from '../errors.ts';
import { encodePath } from './path-bytes.ts';

/** The one way in which a user's file is written: by an agent, in the editor, or by Settings. Each takes a real location. */

/** No second file can be made beside it or moved over it, though the file itself may be writable. */
const CANNOT_REPLACE = ['EACCES', 'EPERM', 'EBUSY', 'ENAMETOOLONG'];

/** Makes its parents too. It fails if something else has made the file meanwhile. */
export async function createFile(location: string, bytes: Buffer, mode?: number): Promise<void> {
  await mkdir(encodePath(dirname(location)), { recursive: true });
  await writeFile(encodePath(location), bytes, { flag: 'wx', mode });
}

/** Keeps the mode, the owner and any hard links. */
export async function replaceFile(location: string, bytes: Buffer): Promise<void> {
  const target = encodePath(location);
  await access(target, constants.W_OK);
  // Replacing can't leave half a file behind, but would part it from its other hard links, and takes only UTF-8 names.
  if ((await stat(target)).nlink > 1 || target.toString() !== location) return writeFile(target, bytes);
  await writeFileAtomic(location, bytes).catch((error: unknown) => {
    if (!CANNOT_REPLACE.includes(codeOf(error) ?? '')) throw error;
    return writeFile(target, bytes);
  });
}
