import { resolve } from 'node:path';
import { noSuchSession, projectOf, type RunCommand, type SessionState } from '@flybridge/protocol';
import type { PREVIEW_METHODS } from '@flybridge/protocol/methods';
import type { Config } from '../../config/config.ts';
import type { LiveConfig } from '../../config/live-config.ts';
import { realLocation } from '../../platform/files/confinement.ts';
import { worktreePort } from '../../platform/worktree-port.ts';
import type { Caller, Handlers } from '../journal/handlers.ts';
import { type ShellSessions, shellOwner } from '../terminals/shells/methods.ts';
import type { Shells } from '../terminals/shells/shells.ts';
import type { SessionPorts } from './session-ports.ts';
import { suggestCommands } from './suggestions.ts';
import { cutOff, Tunnel } from './tunnel.ts';

interface PreviewRooms {
  config: LiveConfig;
  shells: Shells;
  ports: SessionPorts;
  sessions: ShellSessions;
}

/** None of these loads a session, or waits for the store. */
export function previewMethods({ config, shells, ports, sessions }: PreviewRooms): Handlers<typeof PREVIEW_METHODS> {
  const placeOf = (sessionId: string): Pick<SessionState, 'folder' | 'worktree'> => {
    const place = sessions.placeOf(sessionId);
    if (!place) throw noSuchSession();
    return place;
  };
  return {
    async 'run.list'({ sessionId }) {
      const place = placeOf(sessionId);
      const own = await configuredCommands(config.current, projectOf(place));
      const { commands, problems } = await suggestCommands(place.folder);
      return { commands: [...own, ...commands.filter(({ name }) => !own.some((one) => one.name === name))], problems };
    },
    'run.start': ({ sessionId, ...params }) => shells.run(() => shellOwner(sessions, sessionId), params),
    async 'ports.list'({ sessionId }) {
      const { worktree } = placeOf(sessionId);
      return { ...(await ports.list(sessionId)), worktreePort: await worktreePort(worktree) };
    },
    'ports.add'({ sessionId, port }) {
      placeOf(sessionId);
      return ports.add(sessionId, port);
    },
    'ports.remove': ({ sessionId, port }) => ports.remove(sessionId, port),
    'tunnel.open'({ sessionId, port }, { subscriptions }) {
      placeOf(sessionId);
      return subscriptions.start('tunnel', async (subscription) => {
        subscription.feed = new Tunnel(await ports.connect(sessionId, port), subscription.signal);
      });
    },
    'tunnel.write': ({ bytes }, caller) => tunnelOf(caller).write(bytes),
    'tunnel.read': (_, caller) => tunnelOf(caller).read(),
  };
}

async function configuredCommands({ run }: Config, project: string): Promise<RunCommand[]> {
  const folders = await Promise.all(run.map(({ folder }) => realLocation('/', folder).catch(() => resolve(folder))));
  return Object.entries(run[folders.indexOf(project)]?.commands ?? {}).map(([name, command]) => ({
    name,
    command,
    source: 'config',
  }));
}

function tunnelOf({ subscriptions }: Caller): Tunnel {
  const feed = subscriptions.feed('tunnel');
  if (feed instanceof Tunnel) return feed;
  throw cutOff();
}
