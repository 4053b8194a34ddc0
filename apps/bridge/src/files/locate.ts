import { lstat, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { Refusal } from '@flybridge/protocol';
import { codeOf, messageOf } from '../errors.ts';
import { decodePath, encodePath } from '../git/path-bytes.ts';
import { isWithin } from '../workspace/confinement.ts';

const CAUSES: Record<string, string> = {
  EACCES: 'the bridge has no permission for it. Change its mode or its owner',
  EPERM: 'the system does not permit it. Check its owner and its attributes',
  EROFS: 'its file system is read-only',
  ENOSPC: 'the disk is full. Make room, and try again',
  EDQUOT: 'the disk quota is used up. Make room, and try again',
  ENOENT: 'it is not there',
  ENOTDIR: 'a part of its path is not a folder',
  ELOOP: 'its links lead in a circle',
  ENAMETOOLONG: 'its name is too long',
};

/**
 * Does `work` with the real location of a path, if that is inside `folder`, and words any failure for the user. The
 * location may stand for a name that is not UTF-8, so it goes to the file system through `encodePath`.
 */
export async function atLocation<T>(
  folder: string,
  path: string,
  verb: 'open' | 'save',
  work: (location: string) => Promise<T>,
): Promise<T> {
  try {
    if (path.includes('\0')) throw new Error('no file can have that name');
    const location = await locate(isAbsolute(path) ? path : `${folder}${sep}${path}`);
    if (!isWithin(folder, location))
      throw new Error(`it leads to ${location}, outside this session's folder. Start a session there to work on it`);
    return await work(location);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause = CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
    throw new Refusal('invalid', `Can't ${verb} ${path === '.' ? folder : path}: ${cause}.`);
  }
}

/** The path is never normalised first, since `link/..` is the parent of the link's target. */
async function locate(path: string): Promise<string> {
  try {
    return decodePath(await realpath(encodePath(path), 'buffer'));
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || dirname(path) === path || basename(path) === '..') throw error;
  }
  const location = join(await locate(dirname(path)), basename(path));
  const stats = await lstat(encodePath(location)).catch(() => undefined);
  if (stats?.isSymbolicLink()) throw new Error('it is a link to something that is not there');
  return location;
}
