import { execSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { playOverStreams } from '@flybridge/demo-agent/player';
import type { Scenario } from '@flybridge/demo-agent/scenario';
import { nodeCommand, programs } from './programs.ts';
import { BridgeProcess } from './public/bridge-process.ts';
import { Scratch } from './public/scratch.ts';
import { schemaViolations, type TraceLine, type WireMessage } from './wire-schema.ts';

export interface StartOptions {
  /** For the scenario agent, which is then the selected agent. */
  scenario?: Scenario;
  /** The value of `--agent`. */
  agent?: string;
  /** Written to the config file. */
  config?: object;
  args?: string[];
  env?: NodeJS.ProcessEnv;
  /** In place of the built `flybridge`. */
  command?: string[];
}

/**
 * A scratch project, home and data folder, and the real bridge running on them. Every message to an agent is
 * recorded, and `close` fails if one breaks the schema.
 */
export class Sandbox extends Scratch {
  readonly #traceDir = join(this.root, 'traces');
  readonly #scenarioFile = join(this.root, 'scenario.json');
  readonly #processes: BridgeProcess[] = [];
  readonly #closing = new AbortController();
  #running: { process: BridgeProcess; link: string; options: StartOptions } | undefined;

  get link(): string {
    return this.#bridge.link;
  }

  /** The port that the bridge itself listens on, which behind a proxy is not the link's. */
  get port(): number {
    return Number(new URL(JSON.parse(this.read(join(this.dataDir, 'address.json'))).localUrl).port);
  }

  get process(): BridgeProcess {
    return this.#bridge.process;
  }

  get #bridge(): { process: BridgeProcess; link: string; options: StartOptions } {
    if (!this.#running) throw new Error('The bridge has not been started');
    return this.#running;
  }

  /** Runs `flybridge ARGS` in the project, with an environment that has nothing of the user's. */
  run(args: string[], { env, command = [process.execPath, programs.flybridge] }: StartOptions = {}): BridgeProcess {
    const child = new BridgeProcess([...command, ...this.flags, ...args], {
      cwd: this.project,
      env: { HOME: this.home, PATH: '/usr/bin:/bin', LANG: 'C.UTF-8', ...env },
    });
    this.#processes.push(child);
    return child;
  }

  /** Runs `flybridge ARGS` to its end. */
  async command(
    args: string[],
    options?: StartOptions,
  ): Promise<{ status: number | null; stdout: string; stderr: string }> {
    const child = this.run(['--trace-dir', this.#traceDir, ...args], options);
    return { status: await child.exited, stdout: child.stdout, stderr: child.stderr };
  }

  /** As `start`, by `flybridge start`. */
  async startInBackground(options: StartOptions = {}): Promise<void> {
    await this.start({ ...options, args: ['start', ...(options.args ?? [])] });
    await this.process.exited;
  }

  async start(options: StartOptions = {}, port = 0): Promise<void> {
    const { scenario, config, args = [] } = options;
    if (scenario) this.setScenario(scenario);
    if (config) this.write(this.configFile, JSON.stringify(config));
    const agent = options.agent ?? (scenario && nodeCommand(programs.scenarioAgent, this.#scenarioFile));
    const flags = ['--port', String(port), '--trace-dir', this.#traceDir, ...(agent ? ['--agent', agent] : [])];
    const child = this.run([...flags, ...(config ? ['--config', this.configFile] : []), ...args], options);
    this.#running = { process: child, link: await child.link(), options };
  }

  /** Stops the bridge, and starts it again on the same port and data. */
  async restart(signal: NodeJS.Signals = 'SIGTERM', whileDown?: () => unknown): Promise<void> {
    const { process: child, options } = this.#bridge;
    const { port } = this;
    await child.stop(signal);
    await whileDown?.();
    const agent = options.agent ?? (options.scenario && nodeCommand(programs.scenarioAgent, this.#scenarioFile));
    await this.start({ ...options, agent, scenario: undefined }, port);
  }

  /** An entry for the config file, of an agent that plays this scenario. */
  scenarioAgent(scenario: Scenario): { command: string; args: string[] } {
    this.setScenario(scenario);
    return { command: process.execPath, args: [programs.scenarioAgent, this.#scenarioFile] };
  }

  /**
   * Plays a scenario in this process, for a test without a bridge. Returns the options of the client's connection, whose
   * messages are recorded and checked as a bridge's are.
   */
  agentOverStreams(scenario: Scenario): {
    input: PassThrough;
    output: PassThrough;
    onTraffic(direction: 'in' | 'out', line: string): void;
  } {
    const [toAgent, toClient] = [new PassThrough(), new PassThrough()];
    const ended = this.#closing.signal;
    playOverStreams(
      { input: toAgent, output: toClient },
      { cwd: this.project, sessionId: 'session', readScenario: () => scenario, ended },
    );
    mkdirSync(this.#traceDir, { recursive: true });
    const trace = join(this.#traceDir, `${randomUUID()}.jsonl`);
    const onTraffic = (direction: 'in' | 'out', line: string): void => {
      const from = direction === 'in' ? 'agent' : 'client';
      if (!ended.aborted) appendFileSync(trace, `${JSON.stringify({ t: 0, from, msg: JSON.parse(line) })}\n`);
    };
    return { input: toClient, output: toAgent, onTraffic };
  }

  setScenario(scenario: Scenario): void {
    // The agent may be reading it, and must not find half a file.
    writeFileSync(`${this.#scenarioFile}.new`, JSON.stringify(scenario));
    renameSync(`${this.#scenarioFile}.new`, this.#scenarioFile);
  }

  /** Runs a shell line in the project, as its user would, and returns what it printed. */
  shell(line: string, cwd = this.project): string {
    const env = { HOME: this.home, PATH: '/usr/bin:/bin', LANG: 'C.UTF-8' };
    return execSync(line, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
  }

  /** Makes the project a repository, with one commit of these files and whatever else is there. */
  commit(files: Record<string, string> = {}): void {
    this.write(
      join(this.home, '.gitconfig'),
      '[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n',
    );
    for (const [path, content] of Object.entries(files)) this.write(path, content);
    this.makeRepository();
  }

  /** What has been sent to agents for one method: our requests and notifications, with their secrets masked. */
  sent(method: string): WireMessage[] {
    return this.#traces().flatMap((trace) =>
      trace.flatMap(({ from, msg }) =>
        from === 'client' && typeof msg !== 'string' && msg.method === method ? msg : [],
      ),
    );
  }

  /** The requests with MCP servers that the scenario agent got for one method, with nothing masked. */
  received(method: string): WireMessage[] {
    const file = `${this.#scenarioFile}.received`;
    const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
    return lines.map((line): WireMessage => JSON.parse(line)).filter((message) => message.method === method);
  }

  /** The text of each prompt that has reached an agent. */
  prompts(): string[] {
    return this.sent('session/prompt').map(
      ({ params }) => Object(params).prompt.findLast((block: object) => 'text' in block)?.text,
    );
  }

  /** Our answers to the agents' requests for one method, in the order of the requests. */
  answers(method: string): Pick<WireMessage, 'result' | 'error'>[] {
    return this.#traces().flatMap((trace) =>
      trace.flatMap(({ from, msg }, index) => {
        if (from !== 'agent' || typeof msg === 'string' || msg.method !== method) return [];
        const reply = trace
          .slice(index)
          .find(
            (line) =>
              line.from === 'client' && typeof line.msg !== 'string' && !line.msg.method && line.msg.id === msg.id,
          )?.msg;
        return typeof reply !== 'object' ? [] : reply.error ? { error: reply.error } : { result: reply.result };
      }),
    );
  }

  /**
   * The live processes that were started with this sandbox's home, by their command lines. The running bridge asks git for the
   * branch and for checkpoints at moments of its own, so those calls are left out for as long as it is their parent.
   */
  liveProcesses(): string[] {
    const bridge = this.#running?.process.pid;
    // Until a child has loaded its program, it has the bridge's own command line.
    const isGitCall = (line: string): boolean =>
      line.startsWith('git -c core.fsmonitor=false ') || line.includes(`${programs.flybridge} `);
    return this.#ownProcesses().flatMap(({ parent, line }) => (parent === bridge && isGitCall(line) ? [] : line));
  }

  /** Kills those of them whose command line has `text` in it. */
  kill(text: string): void {
    for (const { pid, line } of this.#ownProcesses()) if (line.includes(text)) process.kill(pid, 'SIGKILL');
  }

  #ownProcesses(): { pid: number; parent: number; line: string }[] {
    return readdirSync('/proc').flatMap((pid) => {
      try {
        const ours = readFileSync(`/proc/${pid}/environ`, 'latin1').split('\0').includes(`HOME=${this.home}`);
        if (!ours || pid === String(this.#running?.process.pid)) return [];
        const line = readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ').trim();
        const parent = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
        // One that is ending has no command line any more.
        return line ? { pid: Number(pid), parent, line } : [];
      } catch {
        return [];
      }
    });
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all(this.#processes.map((child) => child.stop()));
    await this.#stopSupervisors();
    const logFile = join(this.dataDir, 'logs/bridge.log');
    const logs = [...this.#processes.map(({ stderr }) => stderr), existsSync(logFile) ? this.read(logFile) : ''];
    const problems = [
      ...this.#traces().flatMap(schemaViolations),
      ...logs.flatMap((log) => log.match(/^\S+Z error .*/gm) ?? []),
    ];
    this.remove();
    if (problems.length > 0) throw new Error(`The bridge broke the schema or logged an error:\n${problems.join('\n')}`);
  }

  /** A background bridge is no child of ours. */
  async #stopSupervisors(): Promise<void> {
    const versions = join(this.dataDir, 'versions');
    const running = (): { pid: number }[] => this.#ownProcesses().filter(({ line }) => line.includes(versions));
    if (!existsSync(versions)) return;
    for (const { pid } of running()) {
      try {
        process.kill(pid);
      } catch {
        // It has just ended by itself.
      }
    }
    while (running().length > 0) await sleep(50);
  }

  #traces(): TraceLine[][] {
    const files = existsSync(this.#traceDir) ? readdirSync(this.#traceDir) : [];
    // What follows the last line feed is still being written.
    return files.map((file) =>
      readFileSync(join(this.#traceDir, file), 'utf8')
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
    );
  }
}
