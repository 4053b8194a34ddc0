import { ensureBrowser } from './browser.js';
import { build } from './build.js';
import { install } from './install.js';
import { fail } from './run.js';
import { test } from './test.js';
import { runTool } from './tools.js';

/** `node scripts/task.js TASK [ARGS]`, for the scripts in package.json. Each installs and builds what it needs. */

const [task, ...args] = process.argv.slice(2);

switch (task) {
  case 'build':
    await build();
    break;
  case 'format':
    await install();
    runTool('biome', ['check', '--write', ...args]);
    break;
  case 'test':
    await build();
    await test();
    break;
  case 'unit':
    await install();
    runTool('vitest', ['run', '--project=unit', ...args]);
    break;
  case 'integration':
    await build();
    runTool('vitest', ['run', '--project=integration', ...args]);
    break;
  case 'page':
    await build();
    runTool('playwright', ['test', '--project=page', ...args], { cwd: 'e2e', env: ensureBrowser() });
    break;
  case 'long':
    await build();
    runTool('vitest', ['run', '--project=long']);
    runTool('playwright', ['test', '--project=page', '--grep=leaves no model behind'], {
      cwd: 'e2e',
      env: { FLYBRIDGE_ROUNDS: '100', ...ensureBrowser() },
    });
    runTool('playwright', ['test', '--project=package'], { cwd: 'e2e', env: ensureBrowser() });
    break;
  case 'faults':
    await build();
    runTool('playwright', ['test', '--project=page', 'faults', ...args], {
      cwd: 'e2e',
      env: { FLYBRIDGE_ROUNDS: '200', ...process.env, ...ensureBrowser() },
    });
    break;
  case 'agents':
    await build();
    runTool('tsx', ['agents/run.ts', ...args], { cwd: 'e2e', env: ensureBrowser() });
    break;
  case 'hosting':
    await build();
    runTool('tsx', ['hosting/run.ts', ...args], { cwd: 'e2e', env: ensureBrowser() });
    break;
  case 'browsers':
    await build();
    runTool('tsx', ['browsers/run.ts', ...args], { cwd: 'e2e' });
    break;
  case 'bench':
    await build();
    runTool('tsx', ['bench/run.ts', ...args], { cwd: 'e2e', env: ensureBrowser() });
    break;
  case 'demo':
    await build();
    runTool('tsx', ['demos/run.ts', ...args], { cwd: 'e2e', env: ensureBrowser() });
    break;
  case 'icons':
    await install();
    runTool('tsx', ['demos/icons.ts'], { cwd: 'e2e', env: ensureBrowser() });
    break;
  case 'sample-store':
    await build();
    runTool('tsx', ['samples/make-sample-store.ts'], { cwd: 'e2e' });
    break;
  default:
    fail(`There is no task named ${task}.`);
}
