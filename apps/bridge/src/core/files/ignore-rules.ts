import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

/** The rules of one folder. A path below the listed folder is theirs with `prefix` put before it and `skip` characters cut off. */
export interface IgnoreRules {
  rules: Ignore;
  prefix: string;
  skip: number;
}

/** The deepest folder that has a rule for the path decides. A folder's path ends in a slash. */
export function isIgnored(path: string, active: readonly IgnoreRules[]): boolean {
  for (const { rules, prefix, skip } of active) {
    const { ignored, unignored } = rules.test(prefix + path.slice(skip));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules that reach `root` from the repository that it lies in, the deepest first. `names` are those of the ignore files. */
export async function rulesAbove(root: string, names: readonly string[]): Promise<IgnoreRules[]> {
  const found: IgnoreRules[] = [];
  for (let folder = root; ; folder = dirname(folder)) {
    const isTop = existsSync(join(folder, '.git'));
    const files = (folder === root ? [] : names).map((name) => join(folder, name));
    const rules = await readRules([...(isTop ? [await excludeFileOf(folder)] : []), ...files]);
    const prefix = folder === root ? '' : `${relative(folder, root).replaceAll(sep, '/')}/`;
    // A project that the user opened inside an ignored folder is still wanted.
    if (rules && !(prefix && rules.ignores(prefix))) found.push({ rules, prefix, skip: 0 });
    if (isTop) return found;
    if (dirname(folder) === folder) return [];
  }
}

/** A checkout's git folder. In a worktree or a submodule, `.git` is a file that names it. */
export async function linkedGitFolder(checkout: string): Promise<string> {
  const link = await readFile(join(checkout, '.git'), 'utf8').catch(() => '');
  return resolve(checkout, /^gitdir: (.+)/.exec(link)?.[1] ?? '.git');
}

/** A repository's `info/exclude`, which its worktrees share. */
export async function excludeFileOf(checkout: string): Promise<string> {
  const gitFolder = await linkedGitFolder(checkout);
  const common = await readFile(join(gitFolder, 'commondir'), 'utf8').catch(() => '');
  return resolve(gitFolder, common.trim(), 'info/exclude');
}

export async function readRules(files: readonly (string | Buffer)[]): Promise<Ignore | undefined> {
  const texts = await Promise.all(files.map((file) => readFile(file, 'utf8').catch(() => '')));
  // Git skips a byte order mark at the start of each file.
  const text = texts
    .filter(Boolean)
    .map((one) => one.replace(/^\ufeff/, ''))
    .join('\n');
  return text ? parseRules(text) : undefined;
}

export function parseRules(text: string): Ignore {
  return ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true }).add(text);
}
