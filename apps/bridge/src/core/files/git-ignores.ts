import { lstat, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fieldsOf, foldersAbove, pathIn } from '../../platform/files/path-bytes.ts';
import { git, lineOf, orNothing } from '../../platform/git/git.ts';
import { excludeFileOf, type IgnoreRules, isIgnored, parseRules, readRules, rulesAbove } from './ignore-rules.ts';

/** Nobody means these to be reviewed, even in a folder that has no ignore file. */
const ALWAYS_IGNORED = ['node_modules/', '__pycache__/', '.venv/', '.hg/', '.svn/', '.jj/'];

/** What git ignores in a folder, with each nested repository under its own rules. It reads each ignore file once. */
export class GitIgnores {
  readonly #root: string;
  readonly #usual: IgnoreRules;
  readonly #rules = new Map<string, Promise<IgnoreRules[]>>();

  /** `personal` is the text of the user's own ignore file. */
  constructor(root: string, personal = '') {
    this.#root = root;
    this.#usual = { rules: parseRules([...ALWAYS_IGNORED, personal].join('\n')), prefix: '', skip: 0 };
  }

  /** A folder's path ends in a slash. */
  async has(path: string): Promise<boolean> {
    return isIgnored(path, await this.#rulesIn(foldersAbove(path).at(-1) ?? ''));
  }

  /** The topmost ignored folder that holds the path. */
  async folderAbove(path: string): Promise<string | undefined> {
    for (const folder of foldersAbove(path)) if (await this.has(folder)) return folder;
    return undefined;
  }

  #rulesIn(folder: string): Promise<IgnoreRules[]> {
    const rules = this.#rules.get(folder) ?? this.#read(folder);
    this.#rules.set(folder, rules);
    return rules;
  }

  async #read(folder: string): Promise<IgnoreRules[]> {
    const file = (name: string): Buffer => pathIn(this.#root, folder + name);
    const isNested = folder !== '' && (await lstat(file('.git')).catch(() => false));
    const own = await readRules([
      ...(isNested ? [await excludeFileOf(join(this.#root, folder))] : []),
      file('.gitignore'),
    ]);
    const inherited =
      folder === '' || isNested
        ? [...(isNested ? [] : await rulesAbove(this.#root, ['.gitignore'])), this.#usual]
        : await this.#rulesIn(foldersAbove(folder).at(-1) ?? '');
    return own ? [{ rules: own, prefix: '', skip: folder.length }, ...inherited] : inherited;
  }
}

/** The user's own ignore file, which git applies to every repository. */
export async function personalIgnores(cwd: string): Promise<string> {
  const named = await orNothing(lineOf(git(['config', '--path', 'core.excludesFile'], { cwd })));
  return readFile(named ?? join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git/ignore'), 'utf8').catch(
    () => '',
  );
}

/** Files that the project's repository has in spite of its ignore rules. */
export async function committedThoughIgnored(cwd: string): Promise<string[]> {
  const usual = ALWAYS_IGNORED.map((pattern) => `--exclude=${pattern}`);
  const listed = await orNothing(
    git(['ls-files', '-z', '--cached', '--ignored', '--exclude-standard', ...usual], { cwd }),
  );
  return listed ? fieldsOf(listed) : [];
}
