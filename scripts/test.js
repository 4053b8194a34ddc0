import { ensureBrowser } from './browser.js';
import { runTool } from './tools.js';

const TYPESCRIPT_PROJECTS = ['packages/protocol', '.', 'apps/web', 'apps/web/service-worker', 'e2e'];

/**
 * All that `npm test` checks, on a product that has been built.
 * @returns {Promise<void>}
 */
export async function test() {
  runTool('biome', ['ci', '--error-on-warnings']);
  for (const project of TYPESCRIPT_PROJECTS) runTool('tsc', ['--project', project]);
  runTool('knip', ['--no-progress']);
  runTool('vitest', ['run', '--project=unit']);
  runTool('vitest', ['run', '--project=integration']);
  runTool('playwright', ['test', '--project=page'], { cwd: 'e2e', env: ensureBrowser() });
}
