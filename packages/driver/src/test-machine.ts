import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Scenario } from '@flybridge/demo-agent/scenario';
import { Sandbox } from './sandbox.ts';

/** Another machine: a second sandbox, reached by a command that passes on nothing of the bridge's environment. */
export class TestMachine extends Sandbox {
  readonly #downFile = join(this.root, 'down');
  readonly #pidFile = join(this.root, 'link.pid');
  /** Its entry in a bridge's config. */
  readonly spec: { command: string; args: string[]; dataDir: string };

  /** With a scenario, its config has an agent named `test` that plays it. */
  constructor(scenario?: Scenario) {
    super();
    const script = [
      '#!/bin/sh',
      `[ -e '${this.#downFile}' ] && { echo 'No route to host' >&2; exit 255; }`,
      `echo $$ > '${this.#pidFile}'`,
      `exec env -i HOME='${this.home}' PATH='${dirname(process.execPath)}:/usr/bin:/bin' LANG=C.UTF-8 SHELL=/bin/bash "$@"`,
    ];
    this.spec = {
      command: this.write(join(this.root, 'enter'), script.join('\n'), 0o755),
      args: [],
      dataDir: this.dataDir,
    };
    if (scenario) this.write(this.configFile, JSON.stringify({ agents: { test: this.scenarioAgent(scenario) } }));
  }

  /** Ends the link, and refuses another until `restore`. */
  cut(): void {
    this.write(this.#downFile);
    this.#signalLink('SIGKILL');
  }

  /** The link stays open, and nothing crosses it. */
  stall(): void {
    this.#signalLink('SIGSTOP');
  }

  restore(): void {
    rmSync(this.#downFile, { force: true });
    this.#signalLink('SIGCONT');
  }

  override close(): Promise<void> {
    this.cut();
    return super.close();
  }

  #signalLink(signal: NodeJS.Signals): void {
    if (!existsSync(this.#pidFile)) return;
    try {
      process.kill(-Number.parseInt(this.read(this.#pidFile), 10), signal);
    } catch {
      // It has ended by itself.
    }
    if (signal === 'SIGKILL') rmSync(this.#pidFile);
  }
}
