import { Refusal } from '@flybridge/protocol';
import type { SESSION_METHODS } from '@flybridge/protocol/methods';
import { type Handlers, onSession } from '../journal/handlers.ts';
import { catchUp, importFromAgent, sessionsOfAgent } from './agent-history.ts';
import { branchSession, planRewind } from './branch.ts';
import type { SessionContext } from './context.ts';
import { glanceAt } from './glance.ts';
import { archive, close, deleteSession, rename, signOut } from './housekeeping.ts';
import { moveProject } from './move-project.ts';
import { promptAttachments } from './prompts/prompt-attachments.ts';
import { startRace } from './race.ts';
import { rejectWithReason } from './reject-with-reason.ts';
import type { Session } from './session.ts';
import type { Sessions } from './sessions.ts';
import { submitPrompt } from './submit-prompt.ts';

export function sessionMethods(context: SessionContext, sessions: Sessions): Handlers<typeof SESSION_METHODS> {
  const { store } = context;
  const on = onSession(sessions);
  /** A prompt takes a moment to look up its attachments. The next prompt, or a Stop, must not overtake it. */
  const inOrder =
    <P extends { sessionId: string }, T>(act: (session: Session, params: P) => T) =>
    (params: P): Promise<Awaited<T>> =>
      sessions.command(params.sessionId, (session) => session.commands.run(async () => act(session, params)));

  return {
    'sessions.list': ({ cursor }) => sessions.list.page(cursor),
    'session.glance': ({ sessionId }) => sessions.command(sessionId, ({ state }) => glanceAt(store, state)),
    'sessions.ofAgent': (spec) => sessionsOfAgent(context, sessions, spec),
    'sessions.import': (params) => importFromAgent(sessions, params),

    'session.prompt': (params, { id }) =>
      sessions.command(params.sessionId, (session) => submitPrompt(context, session, id, params), params.draft),
    'race.start': (params, { id }) => startRace(context, sessions, id, params),
    'question.reject': (params, caller) =>
      inOrder((session) => rejectWithReason(context, session, params, caller))(params),
    'session.cancel': inOrder((session, { lastPromptId }) => {
      if (session.tasks.continues(lastPromptId)) session.cancel();
    }),
    'session.restart': inOrder((session, { lastPromptId, context: memory }) => {
      if (lastPromptId === session.state.lastPromptId) session.restart(memory);
    }),
    'session.markRead': on(({ journal }, { at }) => {
      if (journal.state.unread?.at === at) journal.patch({ unread: null });
    }),
    'session.setOption': on((session, { optionId, value }) => session.setOption(optionId, value)),
    'session.attachTranscript': on(({ journal }, { attach }) =>
      journal.patch({ transcript: attach ? 'accepted' : null }),
    ),
    'session.dismissNotice': on(({ journal }, { title }) =>
      journal.patch({ notices: journal.state.notices.filter((notice) => notice.title !== title) }),
    ),
    'session.signIn': on((session, { methodId }) => session.signIn(methodId)),
    'session.signOut': on((session) => signOut(context, session)),
    'session.rename': on((session, { title }) => rename(context, session, title)),
    'session.pin': on(({ journal }, { pinned }) => journal.patch({ pinned })),
    'session.archive': on((session, params) => archive(context, session, params)),
    'session.catchUp': on(catchUp),
    'session.move': ({ sessionId, folder }) => moveProject(context, sessions, sessionId, folder),
    'session.close': on(close),
    'session.delete': (params) => deleteSession(context, sessions, params),
    'background.end': on(({ run }, { workId }) => run?.background.end(workId)),
    'background.log': on(({ run }, { workId }) => run?.background.readLog(workId) ?? ''),
    'subagent.cancel': on(({ transcript, run }, { entryId }) => {
      const sessionId = transcript.subagents.cancellable(entryId);
      if (sessionId === undefined || !run) throw new Refusal('conflict', "This subagent can't be stopped by itself.");
      run.cancelChild(sessionId);
    }),

    'queue.edit': inOrder((session, { promptId }) => session.queue.beginEdit(promptId)),
    'queue.save': inOrder(async (session, { promptId, edit }) => {
      const mentioned = await promptAttachments(store, session.state.folder, edit ?? {});
      session.changeQueue((queue) => queue.endEdit(promptId, edit && { ...edit, mentioned }));
    }),
    'queue.move': inOrder((session, { promptId, before }) =>
      session.changeQueue((queue) => queue.move(promptId, before)),
    ),
    'queue.remove': inOrder((session, { promptId }) => session.changeQueue((queue) => queue.remove(promptId))),
    'queue.restore': inOrder((session, { promptId }) => session.changeQueue((queue) => queue.undoRemove(promptId))),
    'queue.sendNow': inOrder((session, { promptId, lastPromptId }) => session.sendNow(promptId, lastPromptId)),
    'queue.steer': inOrder((session, { promptId }) => session.steer(promptId)),
    'queue.resume': inOrder((session) => session.resumeQueue()),

    'rewind.plan': on((session, { entryId }) => planRewind(session, entryId)),
    'rewind.branch': on((session, params) => branchSession(context, sessions, session, params)),
  };
}
