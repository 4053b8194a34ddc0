import { existsSync } from 'node:fs';
import { lstat } from 'node:fs/promises';
import { join } from 'node:path';
import { fieldsOf, pathIn } from '../../../platform/files/path-bytes.ts';
import { type Git, lineOf, orNothing } from '../../../platform/git/git.ts';
import { withIndexCopy } from '../../../platform/git/index-copy.ts';
import { commitOf, gitIn } from '../../../platform/git/repository.ts';

/** Reading a user's repository. Nothing here moves a branch, or touches a file or the main checkout's index. */

/** The commit is nobody's work, and must be possible where git has not been told a name. */
export const NO_ONE = {
  GIT_AUTHOR_NAME: 'Flybridge',
  GIT_AUTHOR_EMAIL: 'flybridge@localhost',
  GIT_COMMITTER_NAME: 'Flybridge',
  GIT_COMMITTER_EMAIL: 'flybridge@localhost',
};

/** Whether a file is as a commit has it, once the repository's filters have run. */
export async function isAsCommitted(repository: Git, commit: string, path: string): Promise<boolean> {
  const committed = await orNothing(lineOf(repository(['rev-parse', '--verify', '--quiet', `${commit}:${path}`])));
  return (
    !!committed && committed === (await orNothing(lineOf(repository(['hash-object', '--', path], { hooks: true }))))
  );
}

/** The tracked files whose edits git overlooks, each with the flag of `update-index` that makes it so. */
export async function unwatchedFiles(repository: Git): Promise<Map<string, string>> {
  const lines = fieldsOf(await repository(['ls-files', '-z', '-v'])).filter((line) => /^[a-zS]/.test(line));
  return new Map(lines.map((line) => [line.slice(2), /^s/i.test(line) ? '--skip-worktree' : '--assume-unchanged']));
}

/** The commit of each, by its path. */
export async function submodulesOf(repository: Git): Promise<Map<string, string>> {
  const found = fieldsOf(await repository(['ls-files', '-z', '--stage'])).map((line) =>
    /^160000 (\S+) \d\t(.*)$/s.exec(line),
  );
  return new Map(found.flatMap((match) => (match?.[1] && match[2] ? [[match[2], match[1]] as const] : [])));
}

/** Stages every change, those outside a sparse checkout included. */
async function addAll(repository: Git): Promise<void> {
  const isSparse = (await orNothing(lineOf(repository(['config', '--bool', 'core.sparseCheckout'])))) === 'true';
  await repository(['-c', 'core.safecrlf=false', 'add', '--all', ...(isSparse ? ['--sparse'] : [])], { hooks: true });
}

/** A commit that has the working tree as it is: HEAD, or one on top of it that no branch has. */
export async function commitWorkingTree(repository: Git, checkout: string): Promise<string> {
  const head = await commitOf(repository, 'HEAD');
  const tree = await withIndexCopy({ root: checkout, git: repository }, async ({ git }) => {
    await addAll(git);
    return lineOf(git(['write-tree']));
  });
  if (head && tree === (await lineOf(repository(['rev-parse', `${head}^{tree}`])))) return head;
  const words = ['commit-tree', '--no-gpg-sign', '-m', 'Uncommitted work at the start of a worktree', tree];
  return lineOf(repository([...words, ...(head ? ['-p', head] : [])], { env: NO_ONE }));
}

/** How many commits after `start` lead to `tip`, and to no branch but `own`. It throws rather than guess. */
export async function unmergedCommits(repository: Git, tip: string, start: string, own: string): Promise<number> {
  const others = ['--not', start, `--exclude=${own}`, '--branches', '--remotes'];
  return Number(await lineOf(repository(['rev-list', '--count', '--ignore-missing', tip, ...others, '--'])));
}

export interface CarriedWork {
  /** The files that were uncommitted when the worktree was made. Its first commit has them. */
  files: number;
  /** The main checkout has since dropped some of those changes. */
  isOnlyCopy: boolean;
}

export async function carriedWork(repository: Git, checkout: string, start: string, own: string): Promise<CarriedWork> {
  const [author, parent] =
    (await orNothing(lineOf(repository(['log', '-1', '--format=%ae %P', start, '--']))))?.split(' ') ?? [];
  const isBranchedOff = async (): Promise<boolean> =>
    (await lineOf(repository(['branch', '--all', '--contains', start])))
      .split('\n')
      .some((name) => name && name.slice(2) !== own && !/^[ *+]*(flybridge\/|\()/.test(name));
  if (author !== NO_ONE.GIT_AUTHOR_EMAIL || (await isBranchedOff())) return { files: 0, isOnlyCopy: false };
  const changed = async (filter: string): Promise<string[]> =>
    fieldsOf(
      await repository([
        'diff-tree',
        '-r',
        '-z',
        '--root',
        '--no-commit-id',
        '--name-only',
        `--diff-filter=${filter}`,
        start,
      ]),
    );
  const [added, edited, deleted] = await Promise.all([changed('A'), changed('MT'), changed('D')]);
  // Plumbing, since `git diff` would refresh the user's index. A file that is only touched is told apart by its lines.
  const numbers = parent
    ? fieldsOf(await repository(['diff-index', '-z', '--numstat', '--no-renames', parent, '--']))
    : [];
  const stillEdited = new Set(numbers.map((line) => line.replace(/^\S+\t\S+\t/, '')));
  const stats = await Promise.all(added.map((path) => lstat(pathIn(checkout, path)).catch(() => undefined)));
  return {
    files: added.length + edited.length + deleted.length,
    isOnlyCopy: stats.includes(undefined) || edited.some((path) => !stillEdited.has(path)),
  };
}

/** The submodules and other repositories inside a checkout that have commits which neither a remote nor the main checkout has. */
export async function nestedWithOwnCommits(root: string, checkout: string, signal: AbortSignal): Promise<string[]> {
  const listed = fieldsOf(await gitIn(root, signal)(['ls-files', '-z', '--stage', '--others', '--exclude-standard']));
  const folders = listed.flatMap(
    (line) => /^160000 \S+ \d\t(.*)$/s.exec(line)?.[1] ?? (line.endsWith('/') ? line.slice(0, -1) : []),
  );
  const found: string[] = [];
  for (const folder of folders.filter((one) => existsSync(join(root, one, '.git')))) {
    const [inside, inMain] = [join(root, folder), join(checkout, folder)];
    const own = await orNothing(gitIn(inside, signal)(['rev-list', '--all', '--not', '--remotes', '--tags']));
    const isInMain = async (input: Buffer): Promise<boolean> =>
      existsSync(join(inMain, '.git')) &&
      (await orNothing(gitIn(inMain, signal)(['cat-file', '--batch-check'], { input })))?.includes('missing') === false;
    if (!own || (own.length > 0 && !(await isInMain(own)))) found.push(folder);
    found.push(...(await nestedWithOwnCommits(inside, inMain, signal)).map((deeper) => `${folder}/${deeper}`));
  }
  return found;
}
