import { chmodSync, mkdirSync, readFileSync, rmSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import * as z from 'zod';
import { codeOf, isAbsent, messageOf, UserError } from '../platform/errors.ts';
import { runFolderOf } from '../platform/local-socket.ts';
import { log } from '../platform/log.ts';
import { newToken } from '../platform/tokens.ts';
import { versionsFolderOf } from '../platform/versions.ts';
import { type Lock, tryLock } from './lock.ts';

const PRIVATE_FILE = 0o600;

const address = z.object({
  url: z.string(),
  localUrl: z.string(),
  pid: z.number().optional(),
  /** Set while it has no port. Commands then reach it here. */
  socket: z.string().optional(),
});
export type Address = z.infer<typeof address>;

/** The folder in which one bridge keeps everything. Only its user can enter it. */
export class DataFolder {
  readonly path: string;
  readonly storeFile: string;
  readonly scratchFolder: string;
  readonly attachmentsFolder: string;
  readonly agentsFolder: string;
  readonly checkpointsFolder: string;
  readonly worktreesFolder: string;
  readonly trashFolder: string;
  readonly processesFile: string;
  readonly restartFile: string;
  readonly machinesFolder: string;
  readonly runFolder: string;
  /** These two are a background bridge's. */
  readonly versionsFolder: string;
  readonly logFile: string;
  readonly #secretFile: string;
  readonly #addressFile: string;

  constructor(path: string) {
    this.path = path;
    this.storeFile = join(path, 'flybridge.db');
    this.scratchFolder = join(path, 'scratch');
    this.attachmentsFolder = join(path, 'attachments');
    this.agentsFolder = join(path, 'agents');
    this.checkpointsFolder = join(path, 'checkpoints');
    this.worktreesFolder = join(path, 'worktrees');
    this.trashFolder = join(path, 'trash');
    this.processesFile = join(path, 'processes.json');
    this.restartFile = join(path, 'restart.json');
    this.versionsFolder = versionsFolderOf(path);
    this.machinesFolder = join(path, 'machines');
    this.runFolder = runFolderOf(path);
    this.logFile = join(path, 'logs', 'bridge.log');
    this.#secretFile = join(path, 'secret');
    this.#addressFile = join(path, 'address.json');
  }

  /** Makes the folder this process's own, or returns undefined if a bridge is running on it. */
  claim(): Lock | undefined {
    try {
      mkdirSync(this.path, { recursive: true, mode: 0o700 });
      const lock = tryLock(join(this.path, 'lock'));
      // One that a killed bridge left could send the secret to whoever has that port now.
      if (lock) rmSync(this.#addressFile, { force: true });
      return lock;
    } catch (error) {
      throw new UserError(
        `Can't use the data folder ${this.path}: ${messageOf(error)}. Choose another with --data-dir.`,
      );
    }
  }

  /** A supervisor has this lock, so that nobody takes the folder between two of its bridges. Try it only with the folder's lock. */
  claimSupervision(): Lock | undefined {
    return tryLock(join(this.path, 'lock.supervisor'));
  }

  /** A command has this lock while it asks a question in the terminal with that device number. */
  claimTerminal(device: number): Lock | undefined {
    return tryLock(join(this.path, `lock.terminal-${device}`));
  }

  /** The secret, made on first use. Only the holder of the lock may call this. */
  ensureSecret(): string {
    const stored = this.secret();
    if (stored) {
      chmodSync(this.#secretFile, PRIVATE_FILE);
      return stored;
    }
    return this.renewSecret();
  }

  /** Only the holder of the lock may call this. */
  renewSecret(): string {
    const secret = newToken();
    writePrivately(this.#secretFile, `${secret}\n`);
    return secret;
  }

  secret(): string | undefined {
    const secret = readIfThere(this.#secretFile)?.trim();
    if (!secret || /^[\w-]{32,}$/.test(secret)) return secret || undefined;
    throw new UserError(
      `${this.#secretFile} is not a secret of at least 32 letters and digits. Delete it to get a new one.`,
    );
  }

  /** Where the bridge that runs on this folder listens. */
  address(): Address | undefined {
    const text = readIfThere(this.#addressFile);
    return text === undefined ? undefined : address.parse(JSON.parse(text));
  }

  publishAddress(value: Address): void {
    writePrivately(this.#addressFile, JSON.stringify(value));
  }

  /** Never throws, since the agents have yet to be ended. An address that stays does no harm without the lock. */
  withdrawAddress(): void {
    try {
      unlinkSync(this.#addressFile);
    } catch (error) {
      if (!isAbsent(error)) log.warn(`Can't remove ${this.#addressFile}: ${messageOf(error)}`);
    }
  }
}

function readIfThere(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new UserError(`Can't read ${file}: ${messageOf(error)}.`);
  }
}

function writePrivately(file: string, text: string): void {
  try {
    writeFileAtomic.sync(file, text, { mode: PRIVATE_FILE });
  } catch (error) {
    throw new UserError(`Can't write ${file}: ${messageOf(error)}.`);
  }
}
