import { createReadStream } from 'node:fs';
import { basename, dirname } from 'node:path';
import { encodePath } from '../../platform/files/path-bytes.ts';
import { atLocation } from './locate.ts';
import { statsAt } from './stat-file.ts';

/** Returns what reads the next piece of a file, or of a folder as a gzipped tar, until `signal` aborts. */
export function openDownload(
  folder: string,
  path: string,
  signal: AbortSignal,
): Promise<() => Promise<Uint8Array | null>> {
  return atLocation(folder, path, 'download', async (location) => {
    const stats = await statsAt(location);
    if (!stats.isFile() && !stats.isDirectory()) throw new Error('it is not a regular file');
    const stream = stats.isFile() ? createReadStream(encodePath(location)) : await archiveOf(location);
    const pieces: AsyncIterator<Buffer> = stream[Symbol.asyncIterator]();
    if (signal.aborted) stream.destroy();
    signal.addEventListener('abort', () => stream.destroy());
    // Read ahead, so that a file which can't be read is refused in words.
    let first: IteratorResult<Buffer> | undefined = await pieces.next();
    return async () => {
      const { done, value } = first ?? (await pieces.next());
      first = undefined;
      return done ? null : value;
    };
  });
}

/** Links are stored as links, so nothing outside the folder is read. */
async function archiveOf(location: string): Promise<AsyncIterable<Buffer> & { destroy(): void }> {
  const { create } = await import('tar');
  const filter = (path: string): boolean => basename(path) !== '.git';
  // Without `./`, a name that begins with @ would be read as an archive to copy from.
  return create({ cwd: dirname(location), gzip: true, portable: true, filter }, [`./${basename(location)}`]);
}
