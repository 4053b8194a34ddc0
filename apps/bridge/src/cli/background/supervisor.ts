import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename, dirname } from 'node:path';
import { createStream, type RotatingFileStream } from 'rotating-file-stream';
import type { Installation } from '../../core/lifetime/host.ts';
import { messageOf } from '../../platform/errors.ts';
import { logLine } from '../../platform/log.ts';
import { withLoginEnvironment } from '../../platform/login-environment.ts';
import { waitAtMost } from '../../platform/wait-at-most.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import { takenVariables } from '../variables.ts';
import { type BridgeMessage, type BridgeRole, commandFor, problemIn, TAIL_CHARACTERS } from './role.ts';

/** The log is this file and one before it. */
const LOG_SIZE = '5M';
/** Room for the migration of a large store. */
const START_MS = 5 * 60_000;

export interface SupervisorOptions {
  data: DataFolder;
  args: readonly string[];
  copy: Installation;
  role: BridgeRole;
  /** Whether the log also goes to standard error. */
  echoes: boolean;
  onStarted(): void;
}

interface Ending {
  status: number;
  /** Set if it never listened. */
  problem?: string;
  restart?: BridgeMessage & { type: 'restart' };
}

/**
 * Runs one bridge after another: the next version when a bridge hands over, and the last one again if that fails to start.
 * It is the one process that a service manager sees, and it keeps the log.
 */
export class Supervisor {
  readonly #options: SupervisorOptions;
  readonly #log: RotatingFileStream;
  #child: ChildProcess | undefined;
  #port: number | undefined;
  #isStopping = false;

  constructor(options: SupervisorOptions) {
    const { logFile } = options.data;
    this.#options = options;
    this.#log = createStream(basename(logFile), { path: dirname(logFile), size: LOG_SIZE, rotate: 1, mode: 0o600 });
    // A log that can't be written is no reason to end the bridge.
    for (const stream of [this.#log, process.stderr]) stream.on('error', () => {});
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.on(signal, () => {
        this.#isStopping = true;
        this.#child?.kill('SIGTERM');
      });
  }

  /** Resolves when the last bridge has ended. */
  async run(): Promise<Ending> {
    let { copy, role } = this.#options;
    let ending = await this.#runBridge(copy, role);
    while (ending.restart && !this.#isStopping) {
      const { id, origin, isTemporary, copy: next } = ending.restart;
      role = { ...role, origin, isTemporary, port: this.#port, lastRestart: { id, problem: null } };
      ending = await this.#runBridge(next, role);
      if (ending.problem === undefined) copy = next;
      else
        ending = await this.#runBridge(copy, { ...role, lastRestart: { id, problem: failedToStart(ending.problem) } });
    }
    await waitAtMost(1_000, new Promise((resolve) => this.#log.end(resolve)));
    return this.#isStopping && ending.problem !== undefined ? { status: 0 } : ending;
  }

  async #runBridge(copy: Installation, role: BridgeRole): Promise<Ending> {
    const login = await withLoginEnvironment(process.env);
    if (this.#isStopping) return { status: 0 };
    if (login.problem) this.#write(logLine('warn', login.problem));
    const [program, args, env] = commandFor(copy, this.#options.args, role, { ...login.env, ...takenVariables });
    const child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'pipe', 'ipc'], windowsHide: true });
    this.#child = child;
    let [tail, isReady] = ['', false];
    let restart: Ending['restart'];
    for (const stream of [child.stdout, child.stderr])
      stream?.setEncoding('utf8').on('data', (text: string) => {
        tail = (tail + text).slice(-TAIL_CHARACTERS);
        this.#write(text);
      });
    const timer = setTimeout(() => {
      tail += `It did not listen within ${START_MS / 60_000} minutes.`;
      child.kill('SIGKILL');
    }, START_MS);
    child.on('message', (message: BridgeMessage) => {
      if (message.type === 'restart') restart = message;
      if (message.type !== 'ready') return;
      clearTimeout(timer);
      isReady = true;
      if (this.#port === undefined) this.#options.onStarted();
      this.#port = message.port;
    });
    const [status, signal] = await once(child, 'close').catch((error: unknown) => {
      tail = messageOf(error);
      return [1, null];
    });
    clearTimeout(timer);
    const problem = problemIn(tail) || `It ended with ${signal ?? `status ${status}`}.`;
    return isReady ? { status: status ?? 1, restart } : { status: status || 1, problem };
  }

  #write(text: string): void {
    this.#log.write(text);
    if (this.#options.echoes) process.stderr.write(text);
  }
}

function failedToStart(problem: string): string {
  return `The installed version failed to start, so the one before it runs again. ${problem}`;
}
