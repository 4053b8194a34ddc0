import { join } from 'node:path';
import type { RestartOutcome } from '@flybridge/protocol';
import type { Installation } from '../../core/lifetime/host.ts';

/**
 * Every process of a background bridge runs as `flybridge start` with the user's own arguments, and a variable says which one
 * it is. A supervisor outlives upgrades, so later versions must keep understanding the roles and messages in this file.
 */

const ROLE_VARIABLE = 'FLYBRIDGE_ROLE';

export interface BridgeRole {
  name: 'bridge';
  /** What its copy was made from, and where the next version is looked for. */
  origin: Installation;
  isTemporary: boolean;
  /** That of the bridge before it. */
  port?: number;
  lastRestart?: RestartOutcome;
}

export type Role =
  /** Makes the copy, has it checked, and prints its folder. */
  | { name: 'prepare' }
  /** Loads all that a bridge does, and reads its flags and config. */
  | { name: 'check' }
  | { name: 'supervisor'; origin: Installation; isTemporary: boolean }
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
  role: Role,
  env: NodeJS.ProcessEnv,
): [program: string, args: string[], env: NodeJS.ProcessEnv] {
  return [node, [join(folder, 'flybridge.js'), ...args], { ...env, [ROLE_VARIABLE]: JSON.stringify(role) }];
}
