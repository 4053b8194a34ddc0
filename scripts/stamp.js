import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './run.js';

/**
 * Does `work` unless it was done before with the same inputs and its outputs are still there.
 * All paths are relative to the repository's root.
 * @param {{ stamp: string, inputs: string[], outputs: string[] }} paths
 * @param {() => void | Promise<void>} work
 * @returns {Promise<void>}
 */
export async function whenStale({ stamp, inputs, outputs }, work) {
  const file = join(root, stamp);
  const hash = createHash('sha256');
  for (const input of inputs.flatMap(filesIn)) hash.update(input).update(readFileSync(join(root, input)));
  const digest = hash.digest('hex');
  const complete = [stamp, ...outputs].every((output) => existsSync(join(root, output)));
  if (complete && readFileSync(file, 'utf8') === digest) return;
  rmSync(file, { force: true });
  await work();
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, digest);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesIn(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path))
    .filter((name) => name !== 'node_modules' && !name.endsWith('.test.ts'))
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}
