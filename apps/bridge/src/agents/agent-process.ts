import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { AgentConnection, ConnectionError, type Diagnostic, type PeerOptions } from '@flybridge/acp';
import { type ExitStatus, terminalText } from '@flybridge/protocol';
import spawn from 'cross-spawn';
import { messageOf } from '../errors.ts';
import { ProcessTree } from '../processes/process-tree.ts';
import type { Environment } from './environment.ts';
import { mask, secretsIn } from './masking.ts';
import type { WireTap } from './wire-tap.ts';

/** A stack trace and what led to it. */
const KEPT_LOG_CHARACTERS = 4_000;
/** Codex takes 2 s to exit after its input is closed. */
const EXIT_GRACE_MS = 3_000;
/** A child of the agent may hold its pipes open, so their end is not waited for longer than this. */
const DRAIN_MS = 500;

export interface Launch {
  name: string;
  program: string;
  args: string[];
  env: Environment;
  cwd: string;
  taps?: readonly WireTap[];
}

/** How an agent ended: with a status, by failing to start, or by closing its output while it still ran. */
export type AgentEnd = ExitStatus | { error: string };

/** An agent's process, its connection, and the end of what it logged. */
export class AgentProcess {
  readonly connection: AgentConnection;
  readonly tree = new ProcessTree();
  /** Resolves when the agent can no longer be talked to, once its last words have been read. */
  readonly ended: Promise<AgentEnd>;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #secrets: string[];
  readonly #exited: Promise<AgentEnd>;
  readonly #taps: readonly WireTap[];
  #log = '';

  constructor(launch: Launch, options: Pick<PeerOptions, 'handlers' | 'throttle' | 'onDiagnostic'>) {
    this.#secrets = secretsIn(launch.env);
    this.#child = spawn(launch.program, launch.args, {
      cwd: launch.cwd,
      env: { ...launch.env, PWD: launch.cwd, ...this.tree.environment },
      detached: process.platform !== 'win32',
      windowsHide: true,
    }) as ChildProcessWithoutNullStreams;
    this.tree.plant(this.#child.pid);
    this.#taps = launch.taps ?? [];
    for (const tap of this.#taps) tap.begin([launch.name], this.#secrets);
    this.#child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.#addToLog(text);
      for (const tap of this.#taps) tap.stderr(1, text);
    });
    this.connection = new AgentConnection({
      ...options,
      throttle: (bytes) => this.#unlessExited(options.throttle?.(bytes)),
      input: this.#child.stdout,
      output: this.#child.stdin,
      onTraffic: (direction, line) => {
        for (const tap of this.#taps) tap.message(0, direction, line);
      },
      onDiagnostic: (diagnostic) => {
        this.#note(diagnostic);
        options.onDiagnostic?.(diagnostic);
      },
    });
    this.#exited = new Promise((resolve) => {
      this.#child.on('exit', (exitCode, signal) => resolve({ exitCode, signal }));
      this.#child.on('error', (error) => resolve({ error: messageOf(error) }));
    });
    this.ended = this.#awaitEnd();
  }

  /** The end of its standard error, and of the lines on its standard output that were not messages, with its keys masked. */
  get log(): string {
    return mask(terminalText(this.#log).trim(), this.#secrets);
  }

  /** Closes its input, which ends an idle agent cleanly, and then ends whatever is left of its tree. */
  async stop({ patient }: { patient: boolean }): Promise<void> {
    this.connection.close(new ConnectionError('The agent was stopped'));
    await this.tree.scan();
    this.#child.stdin.end();
    if (patient) await Promise.race([this.#exited, sleep(EXIT_GRACE_MS, undefined, { ref: false })]);
    await this.tree.end();
    for (const stream of this.#child.stdio) stream?.destroy();
    for (const tap of this.#taps) tap.end();
  }

  async #awaitEnd(): Promise<AgentEnd> {
    const { closed } = this.connection;
    const disconnected = once(closed, 'abort');
    const logEnded = new Promise((resolve) => this.#child.stderr.on('close', resolve));
    await Promise.race([this.#exited, disconnected]);
    await Promise.race([
      Promise.all([this.#exited, disconnected, logEnded]),
      sleep(DRAIN_MS, undefined, { ref: false }),
    ]);
    this.connection.close(new ConnectionError('The agent exited'));
    // A promise that has settled wins the race against one that is made here.
    return Promise.race([this.#exited, Promise.resolve({ error: messageOf(closed.reason) })]);
  }

  /** What an agent wrote before it exited is no more than a pipe holds, and must be read before its end is declared. */
  #unlessExited(wait: Promise<void> | undefined): Promise<void> | undefined {
    if (!wait || this.#child.exitCode !== null || this.#child.signalCode !== null) return undefined;
    const waited = new AbortController();
    const exited = once(this.#child, 'exit', { signal: waited.signal }).then(
      () => {},
      () => {},
    );
    return Promise.race([wait, exited]).finally(() => waited.abort());
  }

  #note(diagnostic: Diagnostic): void {
    if (diagnostic.type === 'noise') {
      this.#addToLog(`${diagnostic.text}\n`);
      for (const tap of this.#taps) tap.noise(1, diagnostic.text);
    }
  }

  #addToLog(text: string): void {
    this.#log = (this.#log + text.slice(-KEPT_LOG_CHARACTERS)).slice(-KEPT_LOG_CHARACTERS);
  }
}
