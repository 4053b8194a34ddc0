import { messageOf, UserError } from '../../platform/errors.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import { findRunning } from '../../store/find-running.ts';
import type { Flags } from '../flags.ts';
import { offerLinkOf } from '../running-bridge.ts';
import { ownInstallation } from './launch.ts';
import type { SupervisorMessage } from './role.ts';
import { Supervisor, type SupervisorOptions } from './supervisor.ts';
import { copyInstallation } from './versioned-copy.ts';

/** The two ways in which a process becomes a supervisor. Either ends with its last bridge's exit status. */

export async function superviseInBackground(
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

export async function superviseHere(data: DataFolder, args: string[], flags: Flags): Promise<void> {
  const copy = { ...ownInstallation, folder: await copyInstallation(data) };
  const onStarted = (): void => {
    const [address, secret] = [data.address(), data.secret()];
    if (address && secret) void offerLinkOf({ ...address, secret }, 'Flybridge is running.', flags);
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
