import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, realpath, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import which from 'which';
import writeFileAtomic from 'write-file-atomic';
import { messageOf, UserError } from '../../platform/errors.ts';
import { installation } from '../../platform/installation.ts';
import { DataFolder } from '../../store/data-folder.ts';
import { runningBridge } from '../../store/find-running.ts';
import type { Flags } from '../flags.ts';
import { print } from '../printing.ts';
import { offerLinkOf } from '../running-bridge.ts';
import { takenVariables } from '../variables.ts';
import { checkSettings } from './check-settings.ts';
import { LAUNCHD_LABEL, launchdAgent, type Service, systemdUnit } from './service-files.ts';

const START_MS = 60_000;
const POLL_MS = 200;

interface ServiceManager {
  file: string;
  text(service: Service): string;
  /** Commands. Those that unload may fail, since it may not be loaded. */
  load: string[][];
  unload: string[][];
  logs: string;
  note?: string;
}

function serviceManager(): ServiceManager {
  if (process.platform === 'darwin') {
    const file = join(homedir(), 'Library/LaunchAgents', `${LAUNCHD_LABEL}.plist`);
    const domain = `gui/${process.getuid?.()}`;
    const [load, unload] = [[['launchctl', 'bootstrap', domain, file]], [['launchctl', 'bootout', domain, file]]];
    return { file, text: launchdAgent, load, unload, logs: `launchctl print ${domain}/${LAUNCHD_LABEL}` };
  }
  if (process.platform !== 'linux')
    throw new UserError('A service needs systemd or launchd. Use `flybridge start` here.');
  const systemctl = (...args: string[]): string[] => ['systemctl', '--user', ...args];
  return {
    file: join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'systemd/user/flybridge.service'),
    text: systemdUnit,
    load: [systemctl('daemon-reload'), systemctl('enable', '--now', 'flybridge.service')],
    unload: [systemctl('disable', '--now', 'flybridge.service')],
    logs: 'journalctl --user --unit flybridge',
    note: 'To keep it running while you are logged out, run `loginctl enable-linger` once.',
  };
}

/** `flybridge install-service` */
export async function installService(projectDir: string, flags: Flags): Promise<void> {
  const { file, text, load, unload, logs, note } = serviceManager();
  await checkSettings(projectDir, flags);
  const data = new DataFolder(flags.dataDir);
  if (await runningBridge(data))
    throw new UserError(`A bridge is running on ${data.path}. End it with \`flybridge stop\` first.`);

  const given = process.argv.slice(2);
  const args = [
    'start',
    '--foreground',
    '--no-open',
    '--no-print-link',
    ...given.toSpliced(given.indexOf('install-service'), 1),
  ];
  // A service has none of this terminal's variables, and must find the same folders.
  const folders = Object.entries(process.env).filter(([name]) => /^XDG_(CONFIG|DATA)_HOME$/.test(name));
  const env = { ...Object.fromEntries(folders), ...takenVariables } as Service['env'];
  const command = [await lastingNode(), join(installation.folder, 'flybridge.js'), ...args];
  if (existsSync(file)) await runAll(unload).catch(() => {});
  await mkdir(dirname(file), { recursive: true });
  await writeFileAtomic(file, text({ command, cwd: process.cwd(), env }), { mode: 0o600 });
  await runAll(load).catch(async (error: unknown) => {
    await rm(file);
    throw new UserError(
      `The service could not be installed: ${messageOf(error).trim()}\n\`flybridge start\` needs no service manager.`,
    );
  });

  for (const deadline = performance.now() + START_MS; performance.now() < deadline; await sleep(POLL_MS)) {
    const running = await runningBridge(data);
    if (!running) continue;
    await offerLinkOf(running, `Flybridge runs as a service, from ${file}.`, flags);
    return note ? print(note) : undefined;
  }
  throw new UserError(`The service is installed, but its bridge has not started. See ${data.logFile} and \`${logs}\`.`);
}

/** `flybridge remove-service` */
export async function removeService(): Promise<void> {
  const { file, unload } = serviceManager();
  if (!existsSync(file)) return print('No service is installed.');
  await runAll(unload).catch((error: unknown) => print(`It could not be stopped: ${messageOf(error).trim()}`));
  await rm(file);
  print(`${file} is removed. Your sessions stay.`);
}

/** The `node` on PATH if it is this one, since a link such as Homebrew's outlasts an upgrade and its target does not. */
async function lastingNode(): Promise<string> {
  const onPath = await which('node', { nothrow: true });
  const isSame = onPath && (await realpath(onPath)) === process.execPath;
  // Some version managers link it from a folder that lasts only as long as the shell.
  return isSame && /^\/(usr|opt|home\/linuxbrew)\//.test(onPath) ? onPath : process.execPath;
}

async function runAll(commands: string[][]): Promise<void> {
  for (const [program = '', ...args] of commands) await promisify(execFile)(program, args);
}
