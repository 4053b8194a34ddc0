import { constants } from 'node:fs';
import { cp, lstat, readdir, readFile, stat } from 'node:fs/promises';
import { join, posix, relative, resolve, sep } from 'node:path';
import type { Worktree } from '@flybridge/protocol';
import { isWithin } from '../../../platform/files/confinement.ts';
import { fieldsOf } from '../../../platform/files/path-bytes.ts';
import { type Git, lineOf, orNothing } from '../../../platform/git/git.ts';
import { parseRules } from '../../files/ignore-rules.ts';

/** The files that the main checkout relies on, and that git does not give a worktree. */

/** Folders that tools keep in a checkout's own git folder, which its worktrees don't share. */
const TOOL_FOLDERS = ['git-crypt'];
/** The settings whose values are commands that git runs at the top of a checkout. */
const COMMAND_SETTINGS = String.raw`^(filter\..*\.(clean|smudge|process)|merge\..*\.driver|diff\..*\.(textconv|command))$`;
const SCRIPT_NAME = /\.(sh|bash|[cm]?[jt]s|py|rb|pl)$/;
/** A larger hook is a compiled program. */
const MAX_HOOK_BYTES = 256 * 1024;

type Folders = Pick<Worktree, 'checkout' | 'root'>;

export function gitFolderOf(repository: Git): Promise<string> {
  return lineOf(repository(['rev-parse', '--absolute-git-dir']));
}

/** Copies what is there, and overwrites nothing. */
export async function copyMissing(from: string, to: string): Promise<void> {
  if (await lstat(from).catch(() => false))
    await cp(from, to, { recursive: true, force: false, verbatimSymlinks: true, mode: constants.COPYFILE_FICLONE });
}

export async function copyToolFolders(repository: Git, gitFolder: string): Promise<void> {
  const from = await gitFolderOf(repository);
  for (const name of TOOL_FOLDERS) await copyMissing(join(from, name), join(gitFolder, name));
}

/** The ignored files that hooks and filters need: a hooks folder such as Husky's, and the scripts that they name. */
export async function copyHookFiles(repository: Git, folders: Folders): Promise<void> {
  const { checkout } = folders;
  const hooks = resolve(checkout, await lineOf(repository(['rev-parse', '--git-path', 'hooks'])));
  const texts = [(await orNothing(lineOf(repository(['config', '--get-regexp', COMMAND_SETTINGS])))) ?? ''];
  // Husky's hooks pass on to those of the same name in the folder above.
  for (const name of await readdir(hooks).catch(() => []))
    for (const file of name.includes('.') ? [] : [join(hooks, name), join(hooks, '..', name)]) {
      const stats = await stat(file).catch(() => undefined);
      if (stats?.isFile() && stats.size <= MAX_HOOK_BYTES) texts.push(await readFile(file, 'utf8').catch(() => ''));
    }
  const wanted =
    isWithin(checkout, hooks) && hooks !== checkout ? [relative(checkout, hooks).replaceAll(sep, '/')] : [];
  for (const word of new Set(texts.join('\n').match(/[\w@.+/-]+/g))) {
    const path = posix.normalize(word.replace(/^\/+/, ''));
    // A program of an installed package does not run without the rest, which is the set-up's to make.
    if (/(^|\/)(\.\.|node_modules|\.?venv)\//.test(path)) continue;
    const stats = await stat(join(checkout, path)).catch(() => undefined);
    if (stats?.isFile() && (stats.mode & 0o100 || SCRIPT_NAME.test(path))) wanted.push(path);
  }
  if (wanted.length === 0) return;
  const ignored = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard'];
  await copyPaths(folders, fieldsOf(await repository(['--literal-pathspecs', ...ignored, '--', ...wanted])));
}

/** An ignored folder is not searched, so what lies in one is copied only if a pattern is its whole path. */
export async function copyIgnored(repository: Git, folders: Folders, patterns: string[]): Promise<void> {
  const wanted = parseRules(patterns.join('\n'));
  const ignored = fieldsOf(
    await repository(['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']),
  );
  const deep = patterns
    .map((pattern) => pattern.replace(/^\//, ''))
    .filter((path) => ignored.some((folder) => folder.endsWith('/') && path.startsWith(folder)));
  await copyPaths(folders, [...ignored.filter((one) => wanted.ignores(one)), ...deep]);
}

async function copyPaths({ checkout, root }: Folders, paths: readonly string[]): Promise<void> {
  for (const path of paths) {
    const from = join(checkout, path);
    if (isWithin(checkout, from) && !isWithin(from, root)) await copyMissing(from, join(root, path));
  }
}
