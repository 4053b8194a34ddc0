import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fail, root, run } from './run.js';
import { whenStale } from './stamp.js';

/**
 * Installs the workspace with the pnpm that package.json pins, so that Node and npm are all that a machine needs.
 * @returns {Promise<void>}
 */
export function install() {
  const { packageManager, engines } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const oldest = engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    fail(`Flybridge needs Node ${oldest} or later, and this is ${process.version}.`);
  }
  const paths = {
    stamp: 'node_modules/.flybridge-installed',
    inputs: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'],
    outputs: ['apps/bridge/node_modules', 'apps/web/node_modules', 'e2e/node_modules'],
  };
  return whenStale(paths, () => {
    console.error('Installing dependencies…');
    // For an install from a git URL, npm has filled this folder before it runs `prepare`.
    if (!existsSync(join(root, 'node_modules/.pnpm')))
      rmSync(join(root, 'node_modules'), { recursive: true, force: true });
    // No dependency needs its install script, and our own `prepare` would call this again.
    run('npx', ['--yes', packageManager, 'install', '--frozen-lockfile', '--ignore-scripts'], {
      quiet: true,
      // npx inherits the flags of the npm that runs us, and some would send its download elsewhere or skip it.
      env: { CI: 'true', npm_config_global: 'false', npm_config_dry_run: 'false' },
    });
  });
}
