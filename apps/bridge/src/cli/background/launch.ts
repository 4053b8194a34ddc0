import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Installation } from '../../core/lifetime/host.ts';
import { UserError } from '../../platform/errors.ts';
import { installation } from '../../platform/installation.ts';
import { OWNER_VARIABLE, SHELL_OWNER_VARIABLE } from '../../platform/process-table.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import { commandFor, type SupervisorMessage } from './role.ts';
import { copyInstallation } from './versioned-copy.ts';

export const ownInstallation: Installation = { node: process.execPath, folder: installation.folder };

interface Launch {
  /** Those of `flybridge start`. */
  args: readonly string[];
  variables: Record<string, string>;
  isTemporary: boolean;
  isHeadless?: boolean;
  cwd: string;
}

/** Starts a supervisor that outlives this command and its terminal. Resolves once a bridge listens on the data folder. */
export async function launch(
  data: DataFolder,
  { args, variables, isTemporary, isHeadless, cwd }: Launch,
): Promise<void> {
  const copy = { ...ownInstallation, folder: await copyInstallation(data) };
  // With one of these, another bridge would take it for its own and end it.
  const { [OWNER_VARIABLE]: _owner, [SHELL_OWNER_VARIABLE]: _shell, ...own } = process.env;
  const role = { name: 'supervisor', origin: ownInstallation, isTemporary, isHeadless } as const;
  const [program, allArgs, env] = commandFor(copy, args, role, { ...own, ...variables });
  const child = spawn(program, allArgs, {
    env,
    cwd,
    detached: true,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    windowsHide: true,
  });
  const { problem }: SupervisorMessage = await Promise.race([
    once(child, 'message').then(([message]) => message),
    once(child, 'close').then(() => ({ problem: `The bridge ended as it started. See ${data.logFile}.` })),
  ]);
  if (child.connected) child.disconnect();
  child.unref();
  if (problem) throw new UserError(problem);
}
