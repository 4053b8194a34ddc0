import { realpathSync } from 'node:fs';
import type { LiveConfig } from '../config/live-config.ts';
import { messageOf } from '../platform/errors.ts';
import { log } from '../platform/log.ts';
import type { Audit } from '../store/audit-log.ts';
import type { DataFolder } from '../store/data-folder.ts';
import type { Store } from '../store/store.ts';
import { Agents, knownAgents } from './agents/agents.ts';
import { oneOffCallsEnded } from './agents/probe.ts';
import { InstalledAgents } from './agents/registry/installed-agents.ts';
import { Registry } from './agents/registry/registry.ts';
import { Checkpoints } from './changes/checkpoints/checkpoints.ts';
import { watchPullRequests } from './changes/forges/watch.ts';
import { Reviews } from './changes/review/reviews.ts';
import { relocateSessions } from './changes/worktrees/relocation.ts';
import { Worktrees } from './changes/worktrees/worktrees.ts';
import { KnownFolders } from './files/known-folders.ts';
import { Trash } from './files/trash.ts';
import { Replays } from './inspector/replay/replays.ts';
import { WireLogs } from './inspector/wire-logs.ts';
import type { Host } from './lifetime/host.ts';
import { Lifetime } from './lifetime/lifetime.ts';
import { readRestartFile } from './lifetime/restart-file.ts';
import { Rules } from './permissions/rules.ts';
import { SessionPorts } from './preview/session-ports.ts';
import type { SessionContext } from './sessions/context.ts';
import { performRun } from './sessions/schedules/perform.ts';
import { Schedules } from './sessions/schedules/schedules.ts';
import { Sessions } from './sessions/sessions.ts';
import { TurnGate } from './sessions/tasks/turn-gate.ts';
import { shellOwner } from './terminals/shells/methods.ts';
import { Shells } from './terminals/shells/shells.ts';

export interface CoreOptions {
  config: LiveConfig;
  data: DataFolder;
  store: Store;
  audit: Audit;
  host: Host;
  traceFolder: string | undefined;
  /** PROJECT_DIR and `--agent`, and the folder in which they were typed. */
  folder: string;
  agent: string | undefined;
  cwd: string;
}

/** The long-lived objects of the core's rooms. */
export interface Rooms extends SessionContext {
  data: DataFolder;
  installed: InstalledAgents;
  registry: Registry;
  wireLogs: WireLogs;
  ports: SessionPorts;
  sessions: Sessions;
  folders: KnownFolders;
  replays: Replays;
  schedules: Schedules;
  lifetime: Lifetime;
  /** The agent that `--agent` named. */
  selectedAgentId: string | null;
}

/** Makes the rooms, and loads what they have stored. */
export async function openRooms(options: CoreOptions, closing: AbortSignal): Promise<Rooms> {
  const { config, data, store, audit, host, traceFolder, folder, agent, cwd } = options;
  const kept = await readRestartFile(data.restartFile);
  const installed = await InstalledAgents.load(data.agentsFolder);
  const shells = new Shells();
  const ports: SessionPorts = new SessionPorts((id) => shells.treesOf(shellOwner(sessions, id)));
  const context = {
    config,
    store,
    audit,
    gate: new TurnGate(() => config.current.maxWorkingAgents, { isPaused: kept !== undefined }),
    agents: new Agents(() => knownAgents(config.current.agents, installed.definitions()), store),
    rules: new Rules(store, [config.file, data.path]),
    shells,
    ports,
    reviews: new Reviews(new Checkpoints(data.checkpointsFolder, realpathSync(data.path))),
    worktrees: new Worktrees({ folder: data.worktreesFolder, store, config: () => config.current, closing }),
    wireLogs: new WireLogs(),
    trash: new Trash(data.trashFolder, closing),
    scratchFolder: data.scratchFolder,
    attachmentsFolder: data.attachmentsFolder,
    traceFolder,
    closing,
  } satisfies SessionContext;
  const sessions: Sessions = new Sessions(context);
  sessions.list.on('change', ({ put, removed }) => {
    for (const id of [...removed, ...put.filter(({ archived }) => archived).map(({ id }) => id)]) ports.forget(id);
  });
  const selectedAgentId = agent === undefined ? null : await context.agents.select(agent, cwd);
  config.on('change', () => context.gate.review());
  config.on('change', () => sessions.renewDrafts()).watch(closing);
  installed.on('change', () => sessions.renewDrafts());

  const schedules = new Schedules({ store, closing, perform: (...run) => performRun(context, sessions, ...run) });

  await relocateSessions(context, data);
  await Promise.all([context.rules.load(), sessions.load(), schedules.load(), installed.sweep()]);
  for (const shell of kept?.shells ?? [])
    await shells.restore(shell).catch((error: unknown) => log.warn(`Can't bring a shell back: ${messageOf(error)}`));
  await context.reviews.checkpoints.sweep(sessions.list.all());
  watchPullRequests(sessions, closing);
  return {
    ...context,
    data,
    installed,
    registry: new Registry(() => config.current.registryUrl, store),
    sessions,
    folders: new KnownFolders(folder, () => sessions.list.all()),
    replays: new Replays(store, context.wireLogs),
    schedules,
    lifetime: new Lifetime({ host, context, sessions, schedules, restartFile: data.restartFile }),
    selectedAgentId,
  };
}

/** Ends every process that the rooms have started, and stores what is pending. */
export async function closeRooms({ sessions, replays, shells, installed, reviews }: Rooms): Promise<void> {
  await Promise.all([sessions.close(), replays.closeAll(), shells.close(), installed.close(), oneOffCallsEnded()]);
  await reviews.checkpoints.close();
}
