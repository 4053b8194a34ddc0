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
  ENOTDIR: 'a part of its path is not a folder',
  ELOOP: 'its links lead in a circle',
  ENAMETOOLONG: 'its name is too long',
};

/** Does `work` with the real location of a path, if that is inside `folder`, and words any failure for the user. */
export async function atLocation<T>(
  folder: string,
  path: string,
  verb: 'open' | 'save',
  work: (location: string) => Promise<T>,
): Promise<T> {
  try {
    if (path.includes('\0')) throw new Error('no file can have that name');
    const location = await realLocation(folder, path);
    if (!isWithin(folder, location))
      throw new Error(`it leads to ${location}, outside this session's folder. Start a session there to work on it`);
    return await work(location);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause = CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
    throw new Refusal('invalid', `Can't ${verb} ${path === '.' ? folder : path}: ${cause}.`);
  }
}
