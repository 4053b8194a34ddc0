import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BridgeProcess, nodeCommand, programs, Sandbox } from '@flybridge/driver';

export interface Vitals extends Record<string, number> {
  /** Resident, in MB, with all threads. */
  memory: number;
  /** Percent of one core. */
  core: number;
  /** Of the event loop at p99, in ms. */
  delay: number;
}

export interface Server {
  isFloor: boolean;
  url: string;
  /** Since the last call. */
  vitals(): Promise<Vitals>;
}

export interface Servers {
  sandbox: Sandbox;
  /** The bridge, then the floor. */
  both: readonly [Server, Server];
  /** Where the load agent leaves the times of a paced stream. */
  timesFile: string;
}

const NODE = [process.execPath, '--import', join(import.meta.dirname, 'vitals.js')];

async function serverOf(child: BridgeProcess, isFloor: boolean): Promise<Server> {
  return {
    isFloor,
    url: await child.link(),
    async vitals() {
      child.stdout = '';
      process.kill(child.pid as number, 'SIGUSR2');
      while (!/^vitals .*\n/m.test(child.stdout)) await sleep(5);
      return JSON.parse(child.stdout.split('vitals ')[1] ?? '');
    },
  };
}

/** A new bridge and a new floor, with the load agent in a git project, so that each turn takes its checkpoints. */
export async function withServers<T>(work: (servers: Servers) => Promise<T>, given?: Sandbox): Promise<T> {
  const sandbox = given ?? new Sandbox();
  const timesFile = join(sandbox.root, 'times.json');
  const env = { LOAD_TIMES: timesFile, SHELL: '/bin/sh' };
  sandbox.commit({ 'README.md': '' });
  // Without a trace, as users run it.
  const bridge = sandbox.run(['--port', '0', '--agent', nodeCommand(programs.loadAgent)], {
    env,
    command: [...NODE, ...(process.env.FLYBRIDGE_NODE_FLAGS?.split(' ') ?? []), programs.flybridge],
  });
  const floor = new BridgeProcess([...NODE, join(import.meta.dirname, 'floor.js'), programs.loadAgent], {
    cwd: sandbox.project,
    env: { ...env, PATH: '/usr/bin:/bin' },
  });
  try {
    return await work({
      sandbox,
      timesFile,
      both: await Promise.all([serverOf(bridge, false), serverOf(floor, true)]),
    });
  } finally {
    await Promise.all([floor.stop(), given ? bridge.stop() : sandbox.close()]);
  }
}
