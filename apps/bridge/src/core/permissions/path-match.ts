import { readdir } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { isWithin, realLocation } from '../../platform/files/confinement.ts';
import { expandHome, isFolder } from '../../platform/files/folders.ts';

/**
 * A glob that starts with `/` or `~` is a full path. Any other with a slash in it starts at the session's folder, and one
 * without is a name at any depth. A glob that names a folder covers all that is in it.
 */

/** A request waits while a folder is searched for a match. One with more entries than these is taken to hold one. */
const MAX_SEARCHED_ENTRIES = 2_000;

/** A path as the agent wrote it, made full, and where it really leads. That is unknown if it can't be followed. */
export interface Place {
  written: string;
  real: string | undefined;
  /** Where it leads for an agent that cancels `..` against the name before it, and only then follows links. */
  tidied: string | undefined;
  isFolder: boolean;
}

export async function placeOf(cwd: string, path: string): Promise<Place> {
  // Some agents expand `~`, and a URL is no path of ours.
  const expanded = expandHome(path);
  const written = resolve(cwd, expanded);
  if (/^\w{2,}:\/\//.test(path)) return { written, real: undefined, tidied: undefined, isFolder: false };
  const [real, tidied] = await Promise.all(
    [expanded, written].map((form) => realLocation(cwd, form).catch(() => undefined)),
  );
  return { written, real, tidied, isFolder: await isFolder(real ?? written) };
}

/**
 * For a rule that allows. Only the real path counts, and no link in the glob is followed, so no link in a project extends
 * the rule. A wildcard does not stand for a leading dot: such files hold keys, hooks and agents' own settings.
 */
export function covers(glob: string, folder: string, { real, tidied }: Place): boolean {
  if (real === undefined || real !== tidied) return false;
  const { base, rest } = split(glob, folder);
  return matches(base, rest, real, { dot: false });
}

/** For a rule that restricts. Every form of the path counts, in any case of letters, and so does where the glob leads. */
export async function touches(glob: string, folder: string, place: Place): Promise<boolean> {
  return formsOf(place).some(await restrictedBy(glob, folder));
}

/** For a rule that restricts: whether the place is a folder in which a match lies now. */
export async function holds(glob: string, folder: string, place: Place): Promise<boolean> {
  if (!(await mayHold(glob, folder, place))) return false;
  const isRestricted = await restrictedBy(glob, folder);
  const folders = [place.real ?? place.written];
  let searched = 0;
  for (const parent of folders) {
    for (const entry of await readdir(parent, { withFileTypes: true }).catch(() => [])) {
      const path = join(parent, entry.name);
      if (++searched > MAX_SEARCHED_ENTRIES || isRestricted(path)) return true;
      if (entry.isDirectory()) folders.push(path);
    }
  }
  return false;
}

async function restrictedBy(glob: string, folder: string): Promise<(path: string) => boolean> {
  const { base, rest, isName } = split(glob, folder);
  const bases = await formsOfBase(folder, base);
  const found = (from: string, path: string): boolean =>
    matches(from.toLowerCase(), rest, path.toLowerCase(), { dot: true, nocase: true });
  // The names of the folders above the session's own say nothing of a file in it.
  return (path) =>
    isName
      ? found(isWithin(folder, path) ? folder : resolve(path, '/'), path)
      : bases.some((from) => found(from, path));
}

/** For a rule that restricts: whether the place is a folder in which a match could lie. */
export async function mayHold(glob: string, folder: string, place: Place): Promise<boolean> {
  if (!place.isFolder) return false;
  const { base, isName } = split(glob, folder);
  const bases = (await formsOfBase(folder, base)).map((form) => form.toLowerCase());
  const overlaps = (path: string): boolean => bases.some((from) => isWithin(path, from) || isWithin(from, path));
  return isName || formsOf(place).some((path) => overlaps(path.toLowerCase()));
}

function formsOf({ written, real, tidied }: Place): string[] {
  return [written, real, tidied].filter((path) => path !== undefined);
}

async function formsOfBase(folder: string, base: string): Promise<string[]> {
  return [base, await realLocation(folder, base).catch(() => base)];
}

/** The folder at which a glob's wildcards begin, and the glob from there on. */
function split(glob: string, folder: string): { base: string; rest: string; isName: boolean } {
  const whole = toSlashes(expandHome(glob)).replace(/(?<=.)\/+$/, '');
  if (!whole.includes('/') && !isAbsolute(whole) && !/^\.\.?$/.test(whole))
    return { base: folder, rest: `**/${whole}`, isName: true };
  const names = whole.split('/');
  const wild = names.findIndex((name) => /[*?[{\\]/.test(name));
  const fixed = wild === -1 ? names.length : wild;
  const base = resolve(folder, names.slice(0, fixed).join('/') || (isAbsolute(whole) ? '/' : '.'));
  return { base, rest: names.slice(fixed).join('/') || '**', isName: false };
}

function matches(base: string, rest: string, path: string, options: { dot: boolean; nocase?: boolean }): boolean {
  if (!isWithin(base.normalize(), path.normalize())) return false;
  // No wildcard of the library's stands for a line break.
  const way = toSlashes(relative(base.normalize(), path.normalize())).replace(/[\n\r\u2028\u2029]/g, '_');
  if (way === '') return rest === '**' || rest === '**/**';
  // Brackets are common in the names of routes, and would be a group.
  const pattern = rest.normalize().replace(/(?<!\\)[()|]/g, '\\$&');
  return picomatch.isMatch(way, [pattern, `${pattern}/**`], { ...options, nonegate: true, noextglob: true });
}

function toSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

/** A glob for exactly this path. */
export function globFor(folder: string, path: string): string {
  const way = isWithin(folder, path) ? `./${relative(folder, path)}` : path;
  return toSlashes(way).replace(/[*?[\]{}\\]/g, '\\$&');
}
