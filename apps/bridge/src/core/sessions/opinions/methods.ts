import type { OPINION_METHODS } from '@flybridge/protocol/methods';
import { type Handlers, onSession } from '../../journal/handlers.ts';
import type { SessionContext } from '../context.ts';
import type { Sessions } from '../sessions.ts';
import { askForOpinion, takeFindings } from './second-opinion.ts';

export function opinionMethods(context: SessionContext, sessions: Sessions): Handlers<typeof OPINION_METHODS> {
  const on = onSession(sessions);
  return {
    'opinion.ask': on((session, params) => askForOpinion(context, sessions, session, params)),
    'opinion.take': on((session, params) => takeFindings(context, session, params)),
    'opinion.dismiss': on(({ journal }) => journal.patch({ opinion: null })),
  };
}
