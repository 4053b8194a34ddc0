import type { COMMIT_MESSAGE_METHODS } from '@flybridge/protocol/methods';
import { type Handlers, onSession } from '../../journal/handlers.ts';
import type { SessionContext } from '../context.ts';
import type { Sessions } from '../sessions.ts';
import { draftMessage } from './draft-message.ts';

export function commitMessageMethods(
  context: SessionContext,
  sessions: Sessions,
): Handlers<typeof COMMIT_MESSAGE_METHODS> {
  const on = onSession(sessions);
  return {
    'git.draftMessage': on((session, { paths }, { id }) => draftMessage(context, session, id, paths)),
  };
}
