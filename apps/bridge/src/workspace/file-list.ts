import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { decodeText } from './text-encoding.ts';

/** Several times a large monorepo. A home folder is cut off here, its shallowest paths kept. */
const MAX_PATHS = 500_000;
/** In the order of rising precedence, as ripgrep reads them. */
const IGNORE_FILES = ['.gitignore', '.ignore'];
const FOLDERS_AT_ONCE = 16;

/** The rules of one folder. A path below the listed folder is theirs with `prefix` put before it and `skip` characters cut off. */
interface Rules {
  rules: Ignore;
  prefix: string;
  skip: number;
}

/** Every file and folder below `root` that no ignore file excludes, relative and with slashes. A folder's path ends in one. */
export async function listFiles(root: string): Promise<string[]> {
  const paths: string[] = [];
  const queue = [{ path: '', inherited: await rulesAbove(root) }];
  const visit = async ({ path, inherited }: (typeof queue)[number]): Promise<void> => {
    const items = await readdir(join(root, path), { withFileTypes: true }).catch(() => []);
    const files = IGNORE_FILES.filter((name) => items.some((item) => item.name === name && item.isFile()));
    const own = await readRules(files.map((name) => join(root, path, name)));
    const active = own ? [{ rules: own, prefix: '', skip: path.length }, ...inherited] : inherited;
    for (const item of items) {
      // A link to a folder is listed as a file, so nothing is walked twice.
      const child = path + item.name + (item.isDirectory() ? '/' : '');
      if (item.name === '.git' || isIgnored(child, active)) continue;
      paths.push(child);
      if (item.isDirectory()) queue.push({ path: child, inherited: active });
    }
  };
  for (let next = 0; next < queue.length && paths.length < MAX_PATHS; ) {
    const batch = queue.slice(next, next + FOLDERS_AT_ONCE);
    next += batch.length;
    await Promise.all(batch.map(visit));
  }
  return paths;
}

/** The deepest folder that has a rule for the path decides. */
function isIgnored(path: string, active: readonly Rules[]): boolean {
  for (const { rules, prefix, skip } of active) {
    const { ignored, unignored } = rules.test(prefix + path.slice(skip));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules that reach `root` from the repository that it lies in, the deepest first. */
async function rulesAbove(root: string): Promise<Rules[]> {
  const found: Rules[] = [];
  for (let folder = root; ; folder = dirname(folder)) {
    const isTop = existsSync(join(folder, '.git'));
    const files = [...(isTop ? ['.git/info/exclude'] : []), ...(folder === root ? [] : IGNORE_FILES)];
    const rules = await readRules(files.map((name) => join(folder, name)));
    const prefix = folder === root ? '' : `${relative(folder, root).replaceAll(sep, '/')}/`;
    // A project that the user opened inside an ignored folder is still wanted.
    if (rules && !(prefix && rules.ignores(prefix))) found.push({ rules, prefix, skip: 0 });
    if (isTop) return found;
    if (dirname(folder) === folder) return [];
  }
}

async function readRules(files: string[]): Promise<Ignore | undefined> {
  const texts = await Promise.all(
    files.map((file) =>
      readFile(file).then(
        (bytes) => decodeText(bytes)?.text,
        () => undefined,
      ),
    ),
  );
  const text = texts.filter(Boolean).join('\n');
  return text ? ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true }).add(text) : undefined;
}
