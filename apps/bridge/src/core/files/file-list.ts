import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { isIgnored, readRules, rulesAbove } from './ignore-rules.ts';

/** Several times a large monorepo. A home folder is cut off here, its shallowest paths kept. */
const MAX_PATHS = 500_000;
/** In the order of rising precedence, as ripgrep reads them. */
const IGNORE_FILES = ['.gitignore', '.ignore'];
const FOLDERS_AT_ONCE = 16;

/** Every file and folder below `root` that no ignore file excludes, relative and with slashes. A folder's path ends in one. */
export async function listFiles(root: string, signal?: AbortSignal): Promise<string[]> {
  const paths: string[] = [];
  const queue = [{ path: '', inherited: await rulesAbove(root, IGNORE_FILES) }];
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
  for (let next = 0; next < queue.length && paths.length < MAX_PATHS && !signal?.aborted; ) {
    const batch = queue.slice(next, next + FOLDERS_AT_ONCE);
    next += batch.length;
    await Promise.all(batch.map(visit));
  }
  return paths;
}
