import { EventEmitter } from 'node:events';
import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import type { BridgeInfo, Method } from '@flybridge/protocol';
import { type DraftSpec, isReplayId, projectOf } from '@flybridge/protocol';
import { Access, type AccessOptions } from './access/access.ts';
import { Audit } from './access/audit.ts';
import { Agents, knownAgents } from './agents/agents.ts';
import { errandsEnded } from './agents/probe.ts';
import type { WireTap } from './agents/wire-tap.ts';
import { Checkpoints } from './checkpoints/checkpoints.ts';
import type { DataFolder } from './cli/data-folder.ts';
import type { LiveConfig } from './config/live-config.ts';
import { newId } from './ids.ts';
import type { WireLog } from './inspector/wire-log.ts';
import { WireLogs } from './inspector/wire-logs.ts';
import { installation } from './installation.ts';
import { log } from './log.ts';
import { Rules } from './permissions/rules.ts';
import { Notifications } from './push/notifications.ts';
import { Push } from './push/push.ts';
import { InstalledAgents } from './registry/installed-agents.ts';
import { Registry } from './registry/registry.ts';
import { Replays } from './replay/replays.ts';
import { Reviews } from './review/reviews.ts';
import { type SessionContext, tracesFor } from './sessions/context.ts';
import type { Journal } from './sessions/journal.ts';
import { Sessions } from './sessions/sessions.ts';
import { Shells } from './shells/shells.ts';
import type { OpenStore, Store } from './store/store.ts';
import { FileSearch } from './workspace/file-search.ts';
import { existingFolder } from './workspace/folders.ts';
import { relocateSessions } from './worktrees/relocation.ts';
import { Worktrees } from './worktrees/worktrees.ts';

export interface BridgeOptions {
  config: LiveConfig;
  data: DataFolder;
  openStore: OpenStore;
  access: AccessOptions;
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
  readonly config: LiveConfig;
  readonly installed: InstalledAgents;
  readonly agents: Agents;
  readonly registry: Registry;
  readonly rules: Rules;
  readonly audit: Audit;
  readonly access: Access;
  readonly push: Push;
  readonly notifications: Notifications;
  readonly context: SessionContext;
  readonly sessions: Sessions;
  readonly replays: Replays;
  readonly fileSearch = new FileSearch();
  readonly info: BridgeInfo;
  storageProblem: string | null = null;
  readonly #closing = new AbortController();
  /** Folders that the user chose since the bridge started, the latest first. */
  #opened: string[];

  private constructor(
    { config, data, access, traceFolder, folder }: BridgeOptions,
    store: Store,
    installed: InstalledAgents,
  ) {
    super();
    // Every page listens.
    this.setMaxListeners(0);
    this.store = store;
    this.config = config;
    this.installed = installed;
    this.agents = new Agents(() => knownAgents(config.current.agents, installed.definitions()), store);
    this.registry = new Registry(() => config.current.registryUrl, store);
    this.rules = new Rules(store, [config.file, data.path]);
    this.audit = new Audit(store);
    this.access = new Access(store, this.audit, access);
    this.push = new Push(store, this.access.grants);
    this.notifications = new Notifications(this.push);
    const { scratchFolder, attachmentsFolder } = data;
    this.context = {
      store,
      agents: this.agents,
      rules: this.rules,
      audit: this.audit,
      shells: new Shells(),
      reviews: new Reviews(new Checkpoints(data.checkpointsFolder, realpathSync(data.path))),
      worktrees: new Worktrees({
        folder: data.worktreesFolder,
        store,
        config: () => config.current,
        closing: this.closing,
      }),
      wireLogs: new WireLogs(),
      config: () => config.current,
      scratchFolder,
      attachmentsFolder,
      traceFolder,
      closing: this.closing,
    };
    this.sessions = new Sessions(this.context);
    this.replays = new Replays(store, this.context.wireLogs);
    this.info = { version: installation.version, home: homedir(), configFile: config.file, folder, agentId: null };
    this.#opened = [folder];

    const stale =
      (...methods: Method[]) =>
      (): void =>
        methods.forEach((method) => void this.emit('stale', method));
    config.on('change', stale('settings.get', 'agents.list')).watch(this.closing);
    installed
      .on('progress', stale('registry.installations'))
      .on('change', stale('agents.list', 'registry.installations'));
    config.on('change', () => this.sessions.renewDrafts());
    installed.on('change', () => this.sessions.renewDrafts());
    this.context.shells.on('change', stale('shell.list'));
    this.audit.on('change', stale('audit.list'));
    this.access.grants.on('change', stale('devices.list', 'shares.list'));
    // The store has deleted them with their session.
    this.sessions.list.on(
      'removed',
      (id) =>
        void this.access.grants.endAll((grant) => grant.kind === 'share' && grant.sessionId === id).catch(() => {}),
    );
    this.notifications.on('change', stale('notifications.list'));
    this.replays.on('change', stale('replay.list'));
    this.rules.on('change', stale('rules.list'));
    this.sessions.list.on('change', stale('sessions.list'));
    this.sessions.on('problem', (problem) => {
      if (problem) log.warn(`Can't write to the store: ${problem}`);
      this.storageProblem = problem;
      this.emit('storage', problem);
    });
  }

  static async start(options: BridgeOptions): Promise<Bridge> {
    const { data, openStore, agent, cwd } = options;
    const installed = await InstalledAgents.load(data.agentsFolder);
    const bridge = new Bridge(options, await openStore(data.storeFile), installed);
    if (agent !== undefined) bridge.info.agentId = await bridge.agents.select(agent, cwd);
    await relocateSessions(bridge.context, data);
    await Promise.all([bridge.access.load(), bridge.rules.load(), bridge.sessions.load(), installed.sweep()]);
    await bridge.context.reviews.checkpoints.sweep(bridge.sessions.list.all(), options.folder);
    await bridge.push.load();
    bridge.notifications.follow(bridge.sessions.list, bridge.closing);
    return bridge;
  }

  /** Aborts when the bridge shuts down. */
  get closing(): AbortSignal {
    return this.#closing.signal;
  }

  /** A session's or a replay's, for a page that shows it until `signal` aborts. */
  async journalOf(id: string, draft: DraftSpec | undefined, signal: AbortSignal): Promise<Journal> {
    if (!isReplayId(id)) return (await this.sessions.hold(id, draft, signal)).journal;
    const replay = this.replays.get(id);
    replay.watch(signal);
    return replay.journal;
  }

  wireLog(id: string): WireLog {
    return isReplayId(id) ? this.replays.get(id).wireLog : this.sessions.wireLog(id);
  }

  errandTraces(): WireTap[] {
    return tracesFor(this.context, `errand-${newId()}`);
  }

  /** The folders that the user has chosen or has sessions in. A link can preselect only one of these. */
  folders(): string[] {
    const used = this.sessions.list.all().filter((session) => !session.scratch);
    return [...new Set([...this.#opened, ...used.map(projectOf)])];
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
    this.#closing.abort();
    this.access.grants.close();
    await Promise.all([
      this.sessions.close(),
      this.replays.closeAll(),
      this.context.shells.close(),
      this.installed.close(),
      errandsEnded(),
    ]);
    await this.context.reviews.checkpoints.close();
    await this.store.close();
  }
}
