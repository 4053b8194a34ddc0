import { EventEmitter } from 'node:events';
import { homedir } from 'node:os';
import type { BridgeInfo, Method } from '@flybridge/protocol';
import { Agents } from './agents/agents.ts';
import type { Config } from './config/config.ts';
import { installation } from './installation.ts';
import { log } from './log.ts';
import { Sessions } from './sessions/sessions.ts';
import { openStore, type Store } from './store/store.ts';
import { existingFolder } from './workspace/folders.ts';

export interface BridgeOptions {
  config: Config;
  configFile: string;
  storeFile: string;
  scratchFolder: string;
  traceFolder: string | undefined;
  /** PROJECT_DIR and `--agent`, and the folder in which they were typed. */
  folder: string;
  agent: string | undefined;
  cwd: string;
}

interface BridgeEvents {
  /** The answer to this method has changed. */
  stale: [Method];
  storage: [problem: string | null];
}

/** Everything behind the server, put together. */
export class Bridge extends EventEmitter<BridgeEvents> {
  readonly store: Store;
  readonly agents: Agents;
  readonly sessions: Sessions;
  readonly info: BridgeInfo;
  storageProblem: string | null = null;
  /** Folders that the user chose since the bridge started, the latest first. */
  #opened: string[];

  private constructor(store: Store, agents: Agents, sessions: Sessions, info: BridgeInfo) {
    super();
    // Every page listens.
    this.setMaxListeners(0);
    this.store = store;
    this.agents = agents;
    this.sessions = sessions;
    this.info = info;
    this.#opened = [info.folder];
    sessions.on('listChanged', () => this.emit('stale', 'sessions.list'));
    sessions.on('problem', (problem) => {
      if (problem) log.warn(`Can't write to the store: ${problem}`);
      this.storageProblem = problem;
      this.emit('storage', problem);
    });
  }

  static async start(options: BridgeOptions): Promise<Bridge> {
    const { config, configFile, folder, agent, cwd, scratchFolder, traceFolder } = options;
    const store = await openStore(options.storeFile);
    const agents = new Agents(() => config.agents, store);
    const agentId = agent === undefined ? null : await agents.select(agent, cwd);
    const sessions = await Sessions.open({ store, agents, config: () => config, scratchFolder, traceFolder });
    return new Bridge(store, agents, sessions, {
      version: installation.version,
      home: homedir(),
      configFile,
      folder,
      agentId,
    });
  }

  /** The folders that the user has chosen or has sessions in. A link can preselect only one of these. */
  folders(): string[] {
    const used = this.sessions.list().filter((session) => !session.scratch);
    return [...new Set([...this.#opened, ...used.map((session) => session.folder)])];
  }

  async openFolder(path: string): Promise<string> {
    const folder = await existingFolder(path);
    this.#opened = [folder, ...this.#opened.filter((other) => other !== folder)];
    this.emit('stale', 'folders.list');
    return folder;
  }

  /** Takes the arguments of a `flybridge` that found this one running. */
  async open(
    folder: string,
    agent: string | undefined,
    cwd: string,
  ): Promise<{ folder: string; agentId: string | null }> {
    const agentId = agent === undefined ? null : await this.agents.select(agent, cwd);
    this.emit('stale', 'agents.list');
    return { folder: await this.openFolder(folder), agentId };
  }

  async close(): Promise<void> {
    await this.sessions.close();
    await this.store.close();
  }
}
