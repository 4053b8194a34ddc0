import { Refusal } from '@flybridge/protocol';
import type { Bridge } from '../bridge.ts';
import type { ShellOwner } from '../shells/shells.ts';
import type { Handlers } from './handlers.ts';

/** The methods for the user's own shells. None of them loads a session, or waits for the store. */
export function shellMethods({ sessions, context: { shells } }: Bridge): Handlers<`shell.${string}`> {
  const ownerOf = (sessionId: string, folder: string | undefined): ShellOwner => {
    if (folder === undefined)
      throw new Refusal('not-found', 'There is no such session on this bridge. Reload the page.');
    // A session is listed from its first prompt on.
    return { sessionId: sessions.list.get(sessionId) ? sessionId : null, folder };
  };

  return {
    'shell.list': ({ sessionId, folder }) => shells.list(ownerOf(sessionId, folder)),
    'shell.open': (params) => shells.open(() => ownerOf(params.sessionId, sessions.folderOf(params.sessionId)), params),
    'shell.close': ({ shellId }) => shells.end(shellId),
    'shell.attach': ({ shellId, stream }, { subscriptions }) => subscriptions.attachShell(shells.get(shellId), stream),
    'shell.display': ({ stream, display }, { subscriptions }) => subscriptions.shell(stream).display(display),
    'shell.input': ({ stream, data, binary }, { subscriptions }) =>
      subscriptions.shell(stream).type(data, binary ? 'latin1' : 'utf8'),
  };
}
