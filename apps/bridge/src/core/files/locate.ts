import { basename, dirname, join, relative, sep } from 'node:path';
import { Refusal } from '@flybridge/protocol';
import { codeOf, messageOf } from '../../platform/errors.ts';
import { isWithin, realLocation } from '../../platform/files/confinement.ts';

const CAUSES: Record<string, string> = {
  EACCES: 'the bridge has no permission for it. Change its mode or its owner',
  EPERM: 'the system does not permit it. Check its owner and its attributes',
  EROFS: 'its file system is read-only',
  ENOSPC: 'the disk is full. Make room, and try again',
  EDQUOT: 'the disk quota is used up. Make room, and try again',
  ENOENT: 'it is not there',
  EEXIST: 'that name is taken. Choose another',
  ENOTDIR: 'a part of its path is not a folder',
  ELOOP: 'its links lead in a circle',
  ENAMETOOLONG: 'its name is too long',
};

type Verb = 'open' | 'save' | 'create' | 'rename' | 'rename to' | 'delete' | 'restore' | 'upload' | 'download';

/** Does `work` with the real location of a path, if that is inside `folder`, and words any failure for the user. */
export function atLocation<T>(
  folder: string,
  path: string,
  verb: Verb,
  work: (location: string) => Promise<T>,
): Promise<T> {
  return worded(folder, path, verb, async () => work(await inside(folder, path)));
}

/** As `atLocation`, for work on a name in a folder: a link is the link itself, and the root and `.git` are refused. */
export function atEntry<T>(
  folder: string,
  path: string,
  verb: Verb,
  work: (location: string) => Promise<T>,
): Promise<T> {
  return worded(folder, path, verb, async () => {
    const name = basename(path);
    if (['', '.', '..'].includes(name) || name.includes('\0'))
      throw new Error('that is not the name of a file or folder');
    const location = join(await inside(folder, dirname(path)), name);
    if (/(^|\/)\.git(\/|$)/i.test(plainPath(folder, location)))
      throw new Error('.git belongs to git. Use the terminal');
    return work(location);
  });
}

/** A location as the page names it. */
export function plainPath(folder: string, location: string): string {
  return relative(folder, location).replaceAll(sep, '/');
}

async function inside(folder: string, path: string): Promise<string> {
  if (path.includes('\0')) throw new Error('no file can have that name');
  const location = await realLocation(folder, path);
  if (!isWithin(folder, location))
    throw new Error(`it leads to ${location}, outside this session's folder. Start a session there to work on it`);
  return location;
}

async function worded<T>(folder: string, path: string, verb: Verb, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause = CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
    throw new Refusal('invalid', `Can't ${verb} ${path === '.' ? folder : path}: ${cause}.`);
  }
}
