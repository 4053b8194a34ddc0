import { type ChildProcess, spawn, spawnSync } from 'node:child_process';

export interface ProcessOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** Whether it leads a process group, as it does by default. Without one, Ctrl+C in our terminal reaches it too. */
  ownGroup?: boolean;
}

/** A run of the `flybridge` command, or of a command that leads to it. */
export class BridgeProcess {
  stdout = '';
  stderr = '';
  /** Resolves with the exit code, or null after a signal. */
  readonly exited: Promise<number | null>;
  readonly #child: ChildProcess;
  readonly #ownGroup: boolean;

  constructor([program = '', ...args]: readonly string[], { ownGroup = true, ...options }: ProcessOptions) {
    // On Windows, a detached process gets a console window and no group.
    this.#ownGroup = ownGroup && process.platform !== 'win32';
    this.#child = spawn(program, args, {
      ...options,
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: this.#ownGroup,
      windowsHide: true,
    });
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
      this.exited.then(
        (code) => reject(new Error(`Flybridge exited with ${code} and printed no link:\n${this.stderr}`)),
        reject,
      );
    });
  }

  /** Signals it, with its process group if it has one, and waits for its end. */
  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    const { pid, exitCode, signalCode } = this.#child;
    if (!pid || exitCode !== null || signalCode !== null) return this.exited;
    // Windows has no signal on which the bridge could end its agents.
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    else process.kill(this.#ownGroup ? -pid : pid, signal);
    return this.exited;
  }
}
