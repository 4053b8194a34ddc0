import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The scripts in this folder run before anything is installed, so they are JavaScript with JSDoc types. */

export const root = join(dirname(fileURLToPath(import.meta.url)), '..');

/**
 * @typedef {object} RunOptions
 * @property {string} [cwd] relative to the repository's root
 * @property {NodeJS.ProcessEnv} [env] added to this process's environment
 * @property {boolean} [quiet] send its output to standard error, since standard output carries the sign-in link
 * @property {number} [timeout] in milliseconds
 */

/**
 * Runs a program, and tells whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {boolean}
 */
export function attempt(program, args, { cwd = '.', env, quiet, timeout } = {}) {
  const { status } = spawnSync(program, args, {
    cwd: join(root, cwd),
    env: { ...process.env, ...env },
    stdio: ['ignore', quiet ? 2 : 1, 2],
    // On Windows, npm and npx are batch files.
    shell: process.platform === 'win32' && /^np[mx]$/.test(program),
    timeout,
  });
  return status === 0;
}

/**
 * Runs a program, and ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {void}
 */
export function run(program, args, options) {
  if (!attempt(program, args, options)) fail(`This failed: ${[program, ...args].join(' ')}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}
