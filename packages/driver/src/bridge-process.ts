import { type ChildProcess, spawn } from 'node:child_process';

export interface ProcessOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
}

/** A run of the `flybridge` command, or of a command that leads to it. */
export class BridgeProcess {
  stdout = '';
  stderr = '';
  /** Resolves with the exit code, or null after a signal. */
  readonly exited: Promise<number | null>;
  readonly #child: ChildProcess;

  constructor([program = '', ...args]: readonly string[], options: ProcessOptions) {
    this.#child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'], detached: true });
    for (const name of ['stdout', 'stderr'] as const) {
      this.#child[name]?.setEncoding('utf8').on('data', (text: string) => {
        this[name] += text;
      });
    }
    this.exited = new Promise((resolve, reject) => this.#child.on('close', resolve).on('error', reject));
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  /** The first URL on standard output, once it is there. */
  link(): Promise<string> {
    return new Promise((resolve, reject) => {
      const look = (): void => {
        const link = /https?:\/\/\S+(?=\s)/.exec(this.stdout)?.[0];
        if (link) resolve(link);
      };
      look();
      this.#child.stdout?.on('data', look);
      this.exited.then((code) => reject(new Error(`Exited with ${code} and printed no link:\n${this.stderr}`)), reject);
    });
  }

  /** Signals its process group, as a terminal does, and waits for its end. */
  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    const { pid, exitCode, signalCode } = this.#child;
    if (pid && exitCode === null && signalCode === null) process.kill(-pid, signal);
    return this.exited;
  }
}
