import { mkdir, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type FolderItem, Refusal } from '@flybridge/protocol';
import { codeOf } from '../../platform/errors.ts';
import { isWithin } from '../../platform/files/confinement.ts';
import { encodePath } from '../../platform/files/path-bytes.ts';
import { createFile } from '../../platform/files/write-file.ts';
import { atEntry, plainPath } from './locate.ts';
import { atFreeName, entryStats, filesAt, moveEntry } from './move-entry.ts';

/** The user's own changes to a folder's tree. Each tells `wrote` of every file, and returns the path that it has made. */

type Wrote = (file: string) => void;

export function createEntry(folder: string, path: string, kind: FolderItem['kind'], wrote: Wrote): Promise<string> {
  return atEntry(folder, path, 'create', async (location) => {
    if (kind === 'file') {
      await createFile(location, Buffer.alloc(0));
      wrote(location);
    } else {
      await mkdir(encodePath(dirname(location)), { recursive: true });
      await mkdir(encodePath(location));
    }
    return plainPath(folder, location);
  });
}

export function uploadFile(folder: string, path: string, bytes: Uint8Array, wrote: Wrote): Promise<string> {
  return atEntry(folder, path, 'upload', async (wanted) => {
    const location = await atFreeName(wanted, (free) =>
      createFile(free, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)).catch(async (error: unknown) => {
        // Half a file must not pass for the upload.
        if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? '')) await rm(encodePath(free), { force: true });
        throw error;
      }),
    );
    wrote(location);
    return plainPath(folder, location);
  });
}

export function renameEntry(folder: string, path: string, newPath: string, wrote: Wrote): Promise<string> {
  return atEntry(folder, path, 'rename', async (from) => {
    const files = await filesAt(from);
    return atEntry(folder, newPath, 'rename to', async (to) => {
      if (to === from) return plainPath(folder, to);
      if (isWithin(from, to)) throw new Refusal('invalid', `Can't move ${path} into itself.`);
      if (await differsOnlyInCase(from, to)) await rename(encodePath(from), encodePath(to));
      else await moveEntry(from, to);
      for (const file of files) for (const end of [from, to]) wrote(end + file);
      return plainPath(folder, to);
    });
  });
}

/** Where the file system ignores case, the new name seems to be taken, by the file itself. */
async function differsOnlyInCase(from: string, to: string): Promise<boolean> {
  if (from.toLowerCase() !== to.toLowerCase()) return false;
  const [one, other] = await Promise.all([entryStats(from), entryStats(to).catch(() => undefined)]);
  return one.ino === other?.ino;
}
