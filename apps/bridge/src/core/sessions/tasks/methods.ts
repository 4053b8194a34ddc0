import { isBusy } from '@flybridge/protocol';
import type { TASK_METHODS } from '@flybridge/protocol/methods';
import { type Handlers, onSession } from '../../journal/handlers.ts';
import type { SessionContext } from '../context.ts';
import type { Session } from '../session.ts';
import type { Sessions } from '../sessions.ts';
import { resultOfSession, resultOfTask } from './result.ts';

export function taskMethods({ store }: SessionContext, sessions: Sessions): Handlers<typeof TASK_METHODS> {
  const on = onSession(sessions);
  return {
    'task.result': on((session, { taskId }) =>
      taskId === null ? resultOfSession(store, session) : resultOfTask(store, session, taskId),
    ),
    'task.cancel': on((session, { taskId }) => session.commands.run(() => cancelTask(session, taskId))),
  };
}

function cancelTask(session: Session, taskId: string): void {
  const { state } = session;
  const queued = state.queue.find(({ task }) => task?.id === taskId);
  if (queued) session.changeQueue((queue) => queue.remove(queued.id));
  else if (state.task?.id === taskId && !state.task.end && isBusy(state)) session.cancel();
}
