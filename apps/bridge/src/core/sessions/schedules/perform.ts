import {
  branchWords,
  type DraftSpec,
  describeEnd,
  hasSucceeded,
  isBusy,
  isOpenTask,
  newSessionState,
  Refusal,
  type Schedule,
} from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import { isFolder } from '../../../platform/files/folders.ts';
import { log } from '../../../platform/log.ts';
import { removeWorktree } from '../../changes/worktrees/last-state.ts';
import { statusOf } from '../../changes/worktrees/status.ts';
import type { SessionContext } from '../context.ts';
import type { Session } from '../session.ts';
import type { Sessions } from '../sessions.ts';
import { submitPrompt } from '../submit-prompt.ts';
import { resultOfTask } from '../tasks/result.ts';
import { markUnread } from '../turn/hooks.ts';
import type { RunEnd } from './schedules.ts';

/** One run of a schedule. Its id is that of its session, its prompt and its task, so each step can be repeated after a crash. */
export async function performRun(
  context: SessionContext,
  sessions: Sessions,
  schedule: Schedule,
  id: string,
): Promise<RunEnd> {
  if (!sessions.list.get(id))
    await begin(context, sessions, schedule, id).catch(async (error: unknown) => {
      if (!context.closing.aborted) await listFailure(context, sessions, schedule, id, messageOf(error));
      throw error;
    });
  for (;;) {
    const end = await sessions.command(id, (session) => follow(context, sessions, session, id));
    if (end) return end;
  }
}

function begin(context: SessionContext, sessions: Sessions, schedule: Schedule, id: string): Promise<void> {
  const { name, prompt, agentId, folder, inWorktree, until, seconds } = schedule;
  const worktree = inWorktree ? { from: null, name: branchWords(name), raceId: null } : undefined;
  const draft: DraftSpec = { agentId, folder, worktree };
  const act = (session: Session): Promise<void> => {
    session.journal.patch({ title: name, renamed: true });
    return submitPrompt(context, session, id, { text: prompt, task: { until, seconds, by: 'schedule' } });
  };
  return sessions.command(id, act, draft);
}

/** A run that can't begin still gets a session, since that is what the list shows and what notifications follow. */
async function listFailure(
  { agents }: SessionContext,
  sessions: Sessions,
  { name, agentId, folder }: Schedule,
  id: string,
  reason: string,
): Promise<void> {
  const agentName = (await agents.get(agentId))?.name ?? agentId;
  const failure = {
    kind: 'start',
    message: `The scheduled run could not begin. ${reason}`,
    advice: 'Check it under Schedules.',
  } as const;
  await sessions.add({
    ...newSessionState({ id, agentId, agentName, folder, updatedAt: Date.now() }),
    draft: false,
    title: name,
    phase: { name: 'failed', failure },
    unread: { at: Date.now(), finished: false },
  });
}

/** Undefined if the session was closed before the task's end. */
async function follow(
  context: SessionContext,
  sessions: Sessions,
  session: Session,
  taskId: string,
): Promise<RunEnd | undefined> {
  const { journal } = session;
  while (isOpenTask(session.state, taskId)) if ((await journal.nextState()) === 'closed') return undefined;
  if (context.closing.aborted) throw new Refusal('conflict', 'The bridge is shutting down.');
  const result = await resultOfTask(context.store, session, taskId);
  if (!result) return undefined;
  const isUnsent = result.outcome.kind === 'not-sent' && session.state.queue.length > 0;
  if (isUnsent) markUnread(journal, { finished: false });
  await removeIfUnchanged(context, sessions, session).catch((error: unknown) =>
    log.warn(`Can't remove the worktree of a scheduled run: ${messageOf(error)}`),
  );
  const status = hasSucceeded(result) ? 'succeeded' : 'failed';
  return { status, summary: describeEnd(result, result.rounds), changedFiles: result.changedFiles.length };
}

async function removeIfUnchanged(context: SessionContext, sessions: Sessions, session: Session): Promise<void> {
  const { id, worktree } = session.state;
  if (!worktree || !(await isFolder(worktree.root))) return;
  const { lost, pending, unmerged } = await statusOf(context, session);
  if (lost || pending.files + unmerged > 0 || (await session.run?.hasPendingWork())) return;
  await session.commands.run(async () => {
    const { state } = session;
    const isShared = sessions.list.all().some((other) => other.id !== id && other.worktree?.root === worktree.root);
    // The user may have gone on with it meanwhile.
    const isInUse = isBusy(state) || state.queue.length > 0 || state.task?.id !== id || session.run?.goal.mayBeActive;
    if (isShared || isInUse || context.shells.list({ sessionId: id, folder: state.folder }).length > 0) return;
    await removeWorktree(context, session, [session]);
    session.transcript.marker({ tone: 'info', text: 'The run changed nothing, so its worktree was removed.' });
  });
}
