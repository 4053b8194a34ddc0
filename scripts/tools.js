import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, run } from './run.js';

/** Each tool's package, and the workspace that depends on it. */
const TOOLS = {
  biome: ['@biomejs/biome', '.'],
  knip: ['knip', '.'],
  tsc: ['typescript', '.'],
  tsx: ['tsx', '.'],
  vitest: ['vitest', '.'],
  vite: ['vite', 'apps/web'],
  playwright: ['@playwright/test', 'e2e'],
};

/**
 * The script of an installed tool. Running it with Node needs neither a shell nor a package manager.
 * @param {keyof typeof TOOLS} name
 * @returns {string}
 */
export function toolScript(name) {
  const [packageName = '', workspace = ''] = TOOLS[name];
  const manifest = join(root, workspace, 'node_modules', packageName, 'package.json');
  const { bin } = JSON.parse(readFileSync(manifest, 'utf8'));
  return join(dirname(manifest), typeof bin === 'string' ? bin : bin[name]);
}

/**
 * @param {keyof typeof TOOLS} name
 * @param {string[]} args
 * @param {import('./run.js').RunOptions} [options]
 * @returns {void}
 */
export function runTool(name, args, options) {
  run(process.execPath, [toolScript(name), ...args], options);
}
