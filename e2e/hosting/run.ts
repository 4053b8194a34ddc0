import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import which from 'which';
import { attempt, fail, run } from '../../scripts/run.js';
import { toolScript } from '../../scripts/tools.js';
import { PRIVATE_ADDRESS } from './network.ts';
import { PACKAGES, TOOLS_FOLDER } from './tools.ts';

/** `npm run test:hosting`: installs the proxies and Kubernetes, and runs their specs where only loopback exists. */

function install(): void {
  const stamp = join(TOOLS_FOLDER, 'installed');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === PACKAGES.join(' ')) return;
  if (!which.sync('micromamba', { nothrow: true })) {
    fail('The hosting tests take their programs from conda-forge. Install micromamba so that it is on PATH.');
  }
  console.log(`Installing ${PACKAGES.join(', ')} from conda-forge…`);
  const source = ['--override-channels', '--channel', 'conda-forge'];
  run('micromamba', ['create', '--yes', '--quiet', '--prefix', TOOLS_FOLDER, ...source, ...PACKAGES]);
  writeFileSync(stamp, PACKAGES.join(' '));
}

const ip = 'PATH="$PATH:/usr/sbin:/sbin" ip';
const namespace = [
  '--net',
  ...(process.getuid?.() === 0 ? [] : ['--map-root-user']),
  'sh',
  '-c',
  `${ip} link set lo up && ${ip} address add ${PRIVATE_ADDRESS}/32 dev lo && exec "$@"`,
  'sh',
];
if (!attempt('unshare', [...namespace, 'true'])) {
  fail("Can't make a network namespace, which needs Linux with unshare and ip, and root or user namespaces.");
}
install();
const playwright = [process.execPath, toolScript('playwright'), 'test', '--project=hosting', ...process.argv.slice(2)];
process.exitCode = attempt('unshare', [...namespace, ...playwright], { cwd: 'e2e' }) ? 0 : 1;
