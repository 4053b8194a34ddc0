import { homedir } from 'node:os';
import { isReplayId, noSuchSession } from '@flybridge/protocol';
import type { BRIDGE_METHODS, CORE_METHODS, USAGE_METHODS } from '@flybridge/protocol/methods';
import { installation } from '../platform/installation.ts';
import { agentMethods } from './agents/methods.ts';
import { forgeMethods } from './changes/forges/methods.ts';
import { checkoutHandlers } from './changes/git/checkout-handlers.ts';
import { gitMethods } from './changes/git/methods.ts';
import { changeMethods } from './changes/methods.ts';
import { fileMethods } from './files/methods.ts';
import { inspectorMethods } from './inspector/methods.ts';
import { replayMethods } from './inspector/replay/methods.ts';
import type { WireLog } from './inspector/wire-log.ts';
import type { Handlers } from './journal/handlers.ts';
import { type JournalOf, journalMethods } from './journal/methods.ts';
import { processMethods } from './lifetime/methods.ts';
import { storageMethods } from './lifetime/storage.ts';
import { permissionMethods } from './permissions/methods.ts';
import { previewMethods } from './preview/methods.ts';
import type { Rooms } from './rooms.ts';
import { commitMessageMethods } from './sessions/commit-message/methods.ts';
import { oneOffTaps } from './sessions/context.ts';
import { sessionMethods } from './sessions/methods.ts';
import { opinionMethods } from './sessions/opinions/methods.ts';
import { scheduleMethods } from './sessions/schedules/methods.ts';
import { taskMethods } from './sessions/tasks/methods.ts';
import { transferMethods } from './sessions/transfer/methods.ts';
import { terminalMethods } from './terminals/methods.ts';
import { shellMethods } from './terminals/shells/methods.ts';

/** Every room's handlers, each given what it needs of the rooms above it. */
export function coreMethods(rooms: Rooms, startFolder: string): Handlers<typeof CORE_METHODS> {
  const { store, sessions, replays, folders, reviews, shells, wireLogs } = rooms;
  const journalOf: JournalOf = async (id, signal, draft) => {
    if (!isReplayId(id)) return (await sessions.hold(id, signal, draft, { isShown: true })).journal;
    const replay = replays.get(id);
    replay.watch(signal);
    return replay.journal;
  };
  const logOf = (id: string): WireLog => {
    if (isReplayId(id)) return replays.get(id).wireLog;
    if (sessions.folderOf(id) === undefined) throw noSuchSession();
    return wireLogs.of(id);
  };
  const checkouts = checkoutHandlers(sessions, rooms.closing);
  return {
    ...bridgeMethods(rooms, startFolder),
    ...processMethods(rooms.lifetime),
    ...journalMethods(store, journalOf),
    ...fileMethods({ sessions, folders, trash: rooms.trash, asUser: (folder, work) => reviews.edit(folder, work) }),
    ...terminalMethods(sessions),
    ...shellMethods(shells, sessions),
    ...previewMethods(rooms),
    ...agentMethods({ ...rooms, oneOffTaps: () => oneOffTaps(rooms) }),
    ...permissionMethods(rooms),
    ...changeMethods(rooms, sessions),
    ...gitMethods(rooms, checkouts),
    ...forgeMethods(checkouts, rooms.closing),
    ...commitMessageMethods(rooms, sessions),
    ...opinionMethods(rooms, sessions),
    ...sessionMethods(rooms, sessions),
    ...taskMethods(rooms, sessions),
    ...scheduleMethods(rooms, rooms.schedules),
    ...transferMethods(rooms),
    ...usageMethods(rooms),
    ...storageMethods(rooms, sessions, rooms.data),
    ...inspectorMethods(sessions, logOf),
    ...replayMethods(replays),
  };
}

function usageMethods({ store }: Rooms): Handlers<typeof USAGE_METHODS> {
  return { 'usage.report': ({ boundaries }) => store.usage(boundaries) };
}

function bridgeMethods(rooms: Rooms, startFolder: string): Handlers<typeof BRIDGE_METHODS> {
  const { config, store, agents, folders, selectedAgentId } = rooms;
  return {
    'bridge.info': () => ({
      version: installation.version,
      home: homedir(),
      configFile: config.file,
      folder: startFolder,
      agentId: selectedAgentId,
    }),
    'bridge.ready': async () => void (await store.recall('')),
    async 'bridge.open'({ folder, agent, cwd }) {
      const agentId = agent === undefined ? null : await agents.select(agent, cwd);
      return { folder: await folders.open(folder), agentId };
    },
  };
}
