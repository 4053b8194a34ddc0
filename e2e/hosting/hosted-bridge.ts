import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { type BridgeProcess, expect, programs } from '@flybridge/driver';
import type { Launch, Machine } from './machine.ts';
import { request } from './request.ts';
import { tool } from './tools.ts';

/** The built bridge, installed on a machine and started with exactly the arguments and variables that it is given. */
export class HostedBridge {
  readonly #machine: Machine;
  readonly #processes: BridgeProcess[] = [];
  #env: NodeJS.ProcessEnv = {};

  constructor(machine: Machine) {
    this.#machine = machine;
    const installed = { flybridge: programs.flybridge, node: process.execPath, tini: tool('tini'), curl: tool('curl') };
    for (const [name, file] of Object.entries(installed))
      symlinkSync(file, join(machine.folder('/usr/local/bin'), name));
  }

  get process(): BridgeProcess {
    const last = this.#processes.at(-1);
    if (!last) throw new Error('The bridge has not been started');
    return last;
  }

  /** As Ada types it in her project. */
  byHand(command: string[], env: NodeJS.ProcessEnv = {}): Launch {
    const PATH = `${this.#machine.path('/usr/local/bin')}:/usr/bin:/bin`;
    const cwd = this.#machine.folder('/home/ada/code');
    return { command, cwd, env: { HOME: this.#machine.path('/home/ada'), SHELL: '/bin/bash', PATH, ...env } };
  }

  /** Waits until it says that it is ready. */
  async start(launch: Launch, port: number, scheme = 'http'): Promise<void> {
    this.#env = launch.env ?? {};
    this.#processes.push(await this.#machine.serve(launch, port));
    await expect.poll(async () => (await request(`${scheme}://127.0.0.1:${port}/readyz`)).status).toBe(200);
  }

  /** Runs `flybridge ARGS` beside the bridge, as its user. */
  async command(...args: string[]): Promise<string> {
    return (await this.#machine.run({ command: ['flybridge', ...args], env: this.#env })).trim();
  }

  /** Signals the first process alone, as systemd and a container's runtime do. Returns the exit code. */
  terminate(): Promise<number | null> {
    if (this.process.pid) process.kill(this.process.pid, 'SIGTERM');
    return this.process.exited;
  }

  /** The lines of its output that report an error, or give a sign-in link away. */
  badLines(): string[] {
    return this.#processes
      .flatMap(({ stdout, stderr }) => `${stdout}\n${stderr}`.split('\n'))
      .filter((line) => /^\S+Z error |"level":"error"|#token=/.test(line));
  }
}
