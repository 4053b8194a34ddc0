import { readFile, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

/** Far more than a path or the name of a branch takes. */
const MAX_FILE_BYTES = 8_192;
const SHORT_HASH_CHARACTERS = 7;

/**
 * The branch that a folder is on, or the short hash of a detached HEAD. Null outside a repository. It reads git's `HEAD` file,
 * which costs far less than starting git.
 */
export async function checkedOutBranch(folder: string): Promise<string | null> {
  const dotGit = join(folder, '.git');
  // In a linked worktree or a submodule, `.git` is a file that names the repository's folder.
  const linked = /^gitdir: (.+)/.exec((await readSmallFile(dotGit)) ?? '')?.[1];
  const head = await readSmallFile(join(linked ? resolve(folder, linked) : dotGit, 'HEAD'));
  if (head === undefined) return linked || dirname(folder) === folder ? null : checkedOutBranch(dirname(folder));
  if (/^[\da-f]{40,64}$/.test(head)) return head.slice(0, SHORT_HASH_CHARACTERS);
  const branch = /^ref: refs\/heads\/(.+)/.exec(head)?.[1];
  // A repository in the reftable format has this placeholder, and keeps its HEAD elsewhere.
  return branch === undefined || branch === '.invalid' ? null : branch;
}

async function readSmallFile(path: string): Promise<string | undefined> {
  try {
    const found = await stat(path);
    return found.isFile() && found.size <= MAX_FILE_BYTES ? (await readFile(path, 'utf8')).trim() : undefined;
  } catch {
    return undefined;
  }
}
