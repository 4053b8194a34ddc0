import { noSuchSession, Refusal, type SessionState } from '@flybridge/protocol';
import type { SHELL_METHODS } from '@flybridge/protocol/methods';
import type { Caller, Handlers, SessionAccess } from '../../journal/handlers.ts';
import type { Feed } from '../../journal/subscriptions.ts';
import type { ShellViewer } from './shell.ts';
import type { ShellOwner, Shells } from './shells.ts';

export interface ShellSessions extends Pick<SessionAccess, 'list'> {
  /** Of a listed session or a draft, without opening it. */
  placeOf(id: string): Pick<SessionState, 'folder' | 'worktree'> | undefined;
}

export function shellOwner(
  sessions: ShellSessions,
  sessionId: string,
  place = sessions.placeOf(sessionId),
): ShellOwner {
  if (!place) throw noSuchSession();
  // A session is listed from its first prompt on.
  return { sessionId: sessions.list.get(sessionId) ? sessionId : null, folder: place.folder, worktree: place.worktree };
}

/** None of these loads a session, or waits for the store. */
export function shellMethods(shells: Shells, sessions: ShellSessions): Handlers<typeof SHELL_METHODS> {
  return {
    'shell.list': ({ sessionId, folder }) => shells.list(shellOwner(sessions, sessionId, { folder, worktree: null })),
    'shell.open': (params) => shells.open(() => shellOwner(sessions, params.sessionId), params),
    'shell.close': ({ shellId }) => shells.end(shellId),
    'shell.attach': ({ shellId, stream }, { subscriptions }) =>
      subscriptions.start(`stream ${stream}`, async (subscription) => {
        subscription.feed = shells.get(shellId).attach(stream, subscriptions.send, subscription.signal);
      }),
    'shell.display': ({ stream, display }, caller) => viewerOf(caller, stream).display(display),
    'shell.input': ({ stream, data, binary }, caller) =>
      viewerOf(caller, stream).type(data, binary ? 'latin1' : 'utf8'),
  };
}

function viewerOf({ subscriptions }: Caller, stream: number): ShellViewer {
  const feed = subscriptions.feed(`stream ${stream}`);
  if (!feed || !isShell(feed)) throw new Refusal('not-found', 'This shell has been closed. Open a new one.');
  return feed;
}

function isShell(feed: Feed): feed is ShellViewer {
  return 'display' in feed;
}
