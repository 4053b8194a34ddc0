import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fail, root } from '../../scripts/run.js';
import { toolScript } from '../../scripts/tools.js';
import { fromCondaForge } from './conda-forge.ts';
import {
  ACPX,
  ALL_AGENTS,
  INSTALLED_FOLDER,
  installFolder,
  NPM_CACHE,
  nodeFor,
  type Published,
} from './real-agents.ts';

/** `npm run test:agents`: installs the real agents, and runs their specs where only loopback can be reached. */

function succeeds([program = '', ...args]: string[], options: { cwd?: string; env?: NodeJS.ProcessEnv } = {}): boolean {
  return spawnSync(program, args, { stdio: ['ignore', 'inherit', 'inherit'], ...options }).status === 0;
}

/** The words to put before a command so that it runs in a network namespace of its own. */
function isolation(): string[] {
  const asRoot = process.getuid?.() === 0 ? [] : ['--map-root-user'];
  const prefix = [
    'unshare',
    '--net',
    ...asRoot,
    'sh',
    '-c',
    'PATH="$PATH:/usr/sbin:/sbin" ip link set lo up && exec "$@"',
    'sh',
  ];
  if (succeeds([...prefix, 'true'])) return prefix;
  if (process.env.FLYBRIDGE_AGENTS_UNCONFINED === '1') return [];
  return fail(
    "Can't make a network namespace, which needs Linux with unshare and ip. " +
      'To run the agents with access to the network instead, set FLYBRIDGE_AGENTS_UNCONFINED=1.',
  );
}

function install(agent: Published, isolated: string[]): void {
  const cwd = installFolder(agent);
  const stamp = join(cwd, 'installed');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === NPM_CACHE) return;
  rmSync(cwd, { recursive: true, force: true });
  console.log(`Installing ${agent.package} ${agent.version}…`);
  mkdirSync(cwd, { recursive: true });
  writeFileSync(
    join(cwd, 'package.json'),
    JSON.stringify({ private: true, dependencies: { [agent.package]: agent.version, ...agent.alsoInstall } }),
  );
  // Install scripts are the agent's code too, so they run apart from the download: offline, and with nothing of the user's.
  const home = mkdtempSync(join(tmpdir(), 'flybridge-install-'));
  const installed =
    succeeds(
      [
        'npm',
        'install',
        '--prefix',
        cwd,
        '--cache',
        NPM_CACHE,
        '--ignore-scripts',
        '--no-audit',
        '--no-fund',
        '--loglevel=error',
      ],
      {
        cwd,
      },
    ) &&
    succeeds([...isolated, 'npm', 'rebuild', '--loglevel=error', agent.package], {
      cwd,
      env: { PATH: process.env.PATH, HOME: home },
    });
  rmSync(home, { recursive: true, force: true });
  if (!installed) fail(`Can't install ${agent.package} into ${cwd}.`);
  writeFileSync(stamp, NPM_CACHE);
}

function installOwnTarball(): void {
  const cwd = INSTALLED_FOLDER;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  const quietly = ['--ignore-scripts', '--loglevel=error'];
  const installed =
    succeeds(['npm', 'pack', root, '--pack-destination', cwd, ...quietly], { cwd }) &&
    succeeds(
      [
        'npm',
        'install',
        '--prefix',
        cwd,
        '--prefer-offline',
        '--no-audit',
        '--no-fund',
        ...quietly,
        ...readdirSync(cwd).map((name) => `./${name}`),
      ],
      { cwd },
    );
  if (!installed) fail(`Can't install Flybridge's tarball into ${cwd}.`);
}

const isolated = isolation();
installOwnTarball();
const wanted = [...ALL_AGENTS, ACPX];
const newerNode = wanted.every(nodeFor) ? undefined : fromCondaForge('nodejs>=22', 'node');
if (newerNode) process.env.FLYBRIDGE_NEWER_NODE = newerNode;
const sshd = fromCondaForge('openssh', 'sshd');
if (sshd) process.env.FLYBRIDGE_SSHD = sshd;
for (const agent of wanted) {
  if (nodeFor(agent)) install(agent, isolated);
  else
    console.log(
      `${agent.name} is skipped: it needs Node ${agent.minNode} or later. Install micromamba, or set FLYBRIDGE_NEWER_NODE to such a node.`,
    );
}
const passed = succeeds([
  ...isolated,
  process.execPath,
  toolScript('playwright'),
  'test',
  '--project=agents',
  '--reporter=list,./agents/matrix-reporter.ts',
  ...process.argv.slice(2),
]);
process.exitCode = passed ? 0 : 1;
