import { readlink, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { codeOf } from '../errors.ts';
import { decodePath, encodePath } from './path-bytes.ts';

/** As many as Linux follows in one path. */
const MAX_LINKS = 40;

/**
 * Where a path really leads, whether or not anything is there yet: through every link in it, and through a dangling
 * link at its end. A relative path starts at `folder`. The path is never normalised first, since `link/..` is the
 * parent of the link's target. The result may stand for a name that is not UTF-8, so use it through `encodePath`.
 */
export async function realLocation(folder: string, path: string, links = 0): Promise<string> {
  const whole = isAbsolute(path) ? path : `${folder}${sep}${path}`;
  try {
    return decodePath(await realpath(encodePath(whole), 'buffer'));
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || dirname(whole) === whole) throw error;
  }
  const parent = await realLocation(folder, dirname(whole), links);
  const location = join(parent, basename(whole));
  const target = await readlink(encodePath(location), 'buffer').then(decodePath, () => undefined);
  if (target === undefined) return location;
  if (links >= MAX_LINKS) throw new Error('it leads through too many links');
  return realLocation(parent, target, links + 1);
}

/** Whether `path` is `folder` or lies below it. Both must be real locations. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
