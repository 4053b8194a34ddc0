import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { RestartOutcome } from '@flybridge/protocol';
import type { Installation } from '../../core/lifetime/host.ts';
import { messageOf } from '../../platform/errors.ts';
import { takenVariables } from '../variables.ts';

/**
 * Every process of a background bridge runs as `flybridge start` with the user's own arguments, and a variable says which one
 * it is. A supervisor outlives upgrades, so later versions must keep understanding the roles and messages in this file.
 */

const ROLE_VARIABLE = 'FLYBRIDGE_ROLE';
/** Time to copy some 40 MB to a slow disk. */
const PREPARE_MS = 2 * 60_000;
/** Enough of what a failed process has printed to hold its last error. */
export const TAIL_CHARACTERS = 2_000;

export interface BridgeRole {
  name: 'bridge';
  /** What its copy was made from, and where the next version is looked for. */
  origin: Installation;
  isTemporary: boolean;
  /** Another bridge has started it, so it opens no port unless a command asks for one. */
  isHeadless?: boolean;
  /** That of the bridge before it, or 0 if that had none. */
  port?: number;
  lastRestart?: RestartOutcome;
}

export type Role =
  /** Makes the copy, has it checked, and prints its folder. */
  | { name: 'prepare' }
  /** Loads all that a bridge does, and reads its flags and config. */
  | { name: 'check' }
  /** Starts a headless bridge, unless a bridge runs. */
  | { name: 'headless' }
  | { name: 'supervisor'; origin: Installation; isTemporary: boolean; isHeadless?: boolean }
  | BridgeRole;

export type BridgeMessage =
  | { type: 'ready'; port: number }
  /** It is about to exit, and `copy` is to take over. */
  | { type: 'restart'; id: string; copy: Installation; origin: Installation; isTemporary: boolean };

/** To the command that has started the supervisor. Without a problem, a bridge runs on the folder, be it this one's or not. */
export interface SupervisorMessage {
  problem?: string;
}

export function takeRole(): Role | undefined {
  const text = process.env[ROLE_VARIABLE];
  delete process.env[ROLE_VARIABLE];
  return text ? JSON.parse(text) : undefined;
}

/** What to spawn for a role. */
export function commandFor(
  { node, folder }: Installation,
  args: readonly string[],
  role: Role | undefined,
  env: NodeJS.ProcessEnv,
): [program: string, args: string[], env: NodeJS.ProcessEnv] {
  return [node, [join(folder, 'flybridge.js'), ...args], { ...env, [ROLE_VARIABLE]: role && JSON.stringify(role) }];
}

/** Resolves with the last line that it prints. Rejects with the end of its standard error. */
export async function runInRole(installation: Installation, args: readonly string[], role: Role): Promise<string> {
  const [program, allArgs, env] = commandFor(installation, args, role, { ...process.env, ...takenVariables });
  try {
    const { stdout } = await promisify(execFile)(program, allArgs, { env, timeout: PREPARE_MS, windowsHide: true });
    return stdout.trimEnd().split('\n').at(-1) ?? '';
  } catch (error) {
    throw new Error(problemIn(String(Object(error).stderr ?? '')) || messageOf(error));
  }
}

export function problemIn(printed: string): string {
  return printed
    .slice(-TAIL_CHARACTERS)
    .trim()
    .replace(/^flybridge: /m, '');
}
