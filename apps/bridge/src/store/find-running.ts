import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../platform/errors.ts';
import type { Address, DataFolder } from './data-folder.ts';
import type { Lock } from './lock.ts';

/** Longer than a bridge takes to stop its agents and exit, or to start listening. */
const TIMEOUT_MS = 30_000;
const POLL_MS = 100;

/** It may be a bridge that still migrates its store. */
export class NotListening extends UserError {}

export interface RunningBridge extends Address {
  secret: string;
}

/**
 * The bridge that runs on a data folder or, if there is none, the folder's lock. While a supervisor is between two bridges, this
 * waits for the next, unless the caller `isSupervised` and so is that next one.
 */
export async function findRunning(
  data: DataFolder,
  { isSupervised = false } = {},
): Promise<RunningBridge | { lock: Lock }> {
  for (const deadline = performance.now() + TIMEOUT_MS; performance.now() < deadline; await sleep(POLL_MS)) {
    const lock = data.claim();
    if (lock && (isSupervised || isUnsupervised(data))) return { lock };
    lock?.release();
    const [address, secret] = [data.address(), data.secret()];
    if (!lock && address && secret) return { ...address, secret };
  }
  throw new NotListening(
    `Another Flybridge holds the data folder ${data.path} but is not listening. End it, or use another --data-dir.`,
  );
}

/** The same, for a caller who will not start one. */
export async function runningBridge(data: DataFolder): Promise<RunningBridge | undefined> {
  const found = await findRunning(data);
  if (!('lock' in found)) return found;
  found.lock.release();
  return undefined;
}

export function noBridgeOn({ path }: DataFolder): UserError {
  return new UserError(
    `No bridge is running on the data folder ${path}. Start one with \`flybridge\`, or name its folder with --data-dir.`,
  );
}

function isUnsupervised(data: DataFolder): boolean {
  const lock = data.claimSupervision();
  lock?.release();
  return lock !== undefined;
}

/** A bridge keeps the data folder until it has ended all its processes. */
export async function untilGone(data: DataFolder, pid: number): Promise<void> {
  while ((await runningBridge(data))?.pid === pid) await sleep(POLL_MS);
}
