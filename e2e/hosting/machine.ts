import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { BridgeProcess, expect } from '@flybridge/driver';
import { listens, requireNamespace } from './network.ts';

/** kube-apiserver on a busy machine. */
const START_MS = 60_000;

export interface Launch {
  command: string[];
  env?: NodeJS.ProcessEnv;
  cwd?: string;
}

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** A scratch folder that stands for a server's disk, and the programs that run there, with nothing of the user's. */
export class Machine {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'flybridge-hosting-')));
  readonly #started: { name: string; process: BridgeProcess }[] = [];

  constructor() {
    requireNamespace();
  }

  /** Where a path of the server is on this machine. */
  path(path: string): string {
    return join(this.root, path);
  }

  folder(path: string): string {
    mkdirSync(this.path(path), { recursive: true });
    return this.path(path);
  }

  write(path: string, content: string | Uint8Array): string {
    this.folder(dirname(path));
    writeFileSync(this.path(path), content);
    return this.path(path);
  }

  /** Runs a program to its end. */
  async attempt(launch: Launch): Promise<Outcome> {
    const child = this.#spawn(launch);
    return { code: await child.exited, stdout: child.stdout, stderr: child.stderr };
  }

  /** Runs a program that must succeed, and returns what it printed. */
  async run(launch: Launch): Promise<string> {
    const { code, stdout, stderr } = await this.attempt(launch);
    if (code !== 0) throw new Error(`${launch.command.join(' ')} exited with ${code}:\n${stdout}${stderr}`);
    return stdout;
  }

  /** Starts a server, and waits until it listens. */
  async serve(launch: Launch, port: number): Promise<BridgeProcess> {
    const child = this.#spawn(launch);
    let ended = false;
    const end = (): void => {
      ended = true;
    };
    child.exited.then(end, end);
    await expect.poll(async () => ended || listens(port), { timeout: START_MS, intervals: [100] }).toBe(true);
    if (ended) throw new Error(`${launch.command.join(' ')} exited with ${await child.exited}:\n${child.stderr}`);
    return child;
  }

  /** The end of what each program has printed. */
  logs(): string {
    return this.#started
      .map(({ name, process }) => `== ${name}\n${(process.stdout + process.stderr).split('\n').slice(-40).join('\n')}`)
      .join('\n');
  }

  async close(): Promise<void> {
    // Last first, so that none waits for a server that it needs in order to stop.
    for (const { process } of this.#started.toReversed()) await process.stop().catch(() => {});
    rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }

  #spawn({ command, env, cwd }: Launch): BridgeProcess {
    const name = basename(command[0] ?? '');
    const home = this.folder(`/var/lib/${name}`);
    const process = new BridgeProcess(command, {
      cwd: cwd ?? home,
      env: { HOME: home, PATH: '/usr/bin:/bin', ...env },
    });
    this.#started.push({ name, process });
    return process;
  }
}
