import { messageOf, UserError } from '../../platform/errors.ts';
import { existingFolder } from '../../platform/files/folders.ts';
import { log } from '../../platform/log.ts';
import { DataFolder } from '../../store/data-folder.ts';
import { findRunning, noBridgeOn, runningBridge } from '../../store/find-running.ts';
import { type Flags, fullPath } from '../flags.ts';
import { hostingOf } from '../hosting.ts';
import { joinRunning, openIn, ticketFrom } from '../running-bridge.ts';
import { loadConfig } from '../set-up.ts';
import { offerLink } from '../sign-in-link.ts';
import { takenVariables } from '../variables.ts';
import { runInRole } from './host.ts';
import { launch, ownInstallation } from './launch.ts';
import type { Role, SupervisorMessage } from './role.ts';
import { Supervisor, type SupervisorOptions } from './supervisor.ts';
import { copyInstallation } from './versioned-copy.ts';

export interface StartOptions {
  flags: Flags;
  /** Those that were given, and that only a new bridge can take. */
  serverFlags: string[];
  foreground: boolean;
  role: Role | undefined;
}

/** `flybridge start`, and each process that it leads to. */
export async function start(projectDir: string, { flags, serverFlags, foreground, role }: StartOptions): Promise<void> {
  const data = new DataFolder(flags.dataDir);
  const args = process.argv.slice(2);
  switch (role?.name) {
    case 'bridge':
      return (await import('../serve.ts')).serve(projectDir, { flags, serverFlags: [], trace: undefined, role });
    case 'check':
      await import('../serve.ts');
      return void (await checkSettings(projectDir, flags));
    case 'prepare': {
      const folder = await copyInstallation(data);
      await runInRole({ ...ownInstallation, folder }, args, { name: 'check' }).catch((error: unknown) => {
        throw new UserError(messageOf(error));
      });
      return void process.stdout.write(`${folder}\n`);
    }
    case 'supervisor':
      return superviseInBackground({ data, args, copy: ownInstallation, role: { ...role, name: 'bridge' } });
  }

  const { folder, warnings } = await checkSettings(projectDir, flags);
  if (foreground) return superviseHere(data, args, flags);
  const running = await runningBridge(data);
  if (running) return joinRunning(running, { flags, serverFlags, folder });
  for (const warning of warnings) log.warn(warning);
  await launch(data, { args, variables: takenVariables, isTemporary: false, cwd: process.cwd() });
  const started = await runningBridge(data);
  if (!started) throw noBridgeOn(data);
  // A command may have been quicker, with a temporary bridge. This makes that one stay.
  await openIn(started, { folder, agent: flags.agent, cwd: process.cwd() });
  await offerLink(
    'Flybridge is running in the background.',
    { ...started, query: undefined, newTicket: () => ticketFrom(started) },
    flags,
  );
}

/** What would keep a bridge from starting is said by the command itself. */
export async function checkSettings(projectDir: string, flags: Flags): Promise<{ folder: string; warnings: string[] }> {
  hostingOf(flags);
  const folder = await existingFolder(fullPath(projectDir));
  const { problems, warnings } = (await loadConfig(flags)).current;
  return { folder, warnings: [...problems, ...warnings] };
}

async function superviseInBackground(
  options: Pick<SupervisorOptions, 'data' | 'args' | 'copy' | 'role'>,
): Promise<void> {
  const tell = (message: SupervisorMessage): Promise<unknown> =>
    new Promise((resolve) => process.send?.(message, resolve) ?? resolve(undefined));
  const ending = await supervise({ ...options, echoes: false, onStarted: () => void tell({}) }).catch(
    (error: unknown) => ({
      status: 1,
      problem: messageOf(error),
    }),
  );
  await tell({ problem: ending?.problem });
  process.exit(ending?.status ?? 0);
}

async function superviseHere(data: DataFolder, args: string[], flags: Flags): Promise<void> {
  const copy = { ...ownInstallation, folder: await copyInstallation(data) };
  const onStarted = (): void => {
    const [address, secret] = [data.address(), data.secret()];
    const running = address && secret && { ...address, secret };
    if (running)
      void offerLink(
        'Flybridge is running.',
        { ...running, query: undefined, newTicket: () => ticketFrom(running) },
        flags,
      );
  };
  const role = { name: 'bridge', origin: ownInstallation, isTemporary: false } as const;
  const ending = await supervise({ data, args, copy, role, echoes: true, onStarted });
  if (!ending) throw new UserError(`A bridge is already running on ${data.path}. End it with \`flybridge stop\`.`);
  process.exit(ending.status);
}

/** Undefined if another bridge has the data folder. */
async function supervise(options: SupervisorOptions): Promise<{ status: number; problem?: string } | undefined> {
  const found = await findRunning(options.data);
  if (!('lock' in found)) return undefined;
  const lock = options.data.claimSupervision();
  found.lock.release();
  return new Supervisor(options).run().finally(() => lock?.release());
}
