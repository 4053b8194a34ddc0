import type { Release } from './bridge-status.ts';

/** Other machines, whose cores a bridge reaches over SSH or through a command. */

export const MAX_MACHINES = 50;

/** It ends up in a file's name, in URLs and in commands. */
export function isMachineName(name: string): boolean {
  return /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,39}$/u.test(name);
}
export const MACHINE_NAME_RULE = 'A machine’s name can have up to 40 letters, digits, dots, hyphens and underscores';

/** How a machine is reached, as the config file says it. */
export type MachineSpec = ({ ssh: string } | { command: string; args: string[] }) & {
  /** Node there, if it is in no usual place. */
  node?: string;
  /** Its data folder, if that is not the usual one. */
  dataDir?: string;
};

/** What `ssh` asks the user, in its own words. */
export interface MachinePrompt {
  id: string;
  text: string;
  /** A `notice`, such as one to touch a security key, takes no answer. */
  kind: 'confirm' | 'secret' | 'notice';
}

export type LinkState =
  /** `fraction` is how much of the installation has arrived. */
  | { name: 'connecting'; step: string; fraction?: number }
  | { name: 'online' }
  /** Unless it `retries`, the user must act first. `detail` is what the command has printed. */
  | { name: 'away'; problem: string; detail?: string; retries: boolean };

export type MachineUpgrade =
  /** The user must agree. `wouldEnd` has the shells and background work that would end, in words. */
  | { name: 'offered'; wouldEnd: string[] }
  | { name: 'running'; step: string; fraction?: number }
  | { name: 'failed'; problem: string }
  /** It runs another version, and this bridge will not replace that. */
  | { name: 'impossible'; reason: string };

export interface MachineInfo {
  name: string;
  spec: MachineSpec;
  link: LinkState;
  prompt: MachinePrompt | null;
  /** What runs there, as it was last seen. */
  release: Release | null;
  upgrade: MachineUpgrade | null;
  /** When it was last online. */
  seenAt: number | null;
  /** How far its clock is ahead of the bridge's. */
  clockAheadMs: number;
  /** Why it can't store anything at present. */
  storageProblem: string | null;
}

/** Any call may name the machine that is to answer it. One about a listed session goes to that session's machine. */
export interface OnMachine {
  machine?: string;
}
