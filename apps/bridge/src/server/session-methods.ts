import { type DraftSpec, Refusal } from '@flybridge/protocol';
import type { Bridge } from '../bridge.ts';
import {
  archive,
  catchUp,
  close,
  deleteAtAgent,
  readyForPrompt,
  rename,
  sessionsOfAgent,
  signOut,
} from '../sessions/housekeeping.ts';
import { moveProject } from '../sessions/move-project.ts';
import { promptAttachments } from '../sessions/prompt-attachments.ts';
import type { Session } from '../sessions/session.ts';
import { findInSession, searchSessions } from '../store/search.ts';
import { refuseIfWorkIsUnsaved } from '../worktrees/landing.ts';
import { type Caller, type Handlers, onSession } from './handlers.ts';

type Name = `${'session' | 'sessions' | 'queue' | 'subagent' | 'terminal' | 'files'}.${string}`;

/** The methods that act on a session. */
export function sessionMethods({ sessions, store, config, context, fileSearch }: Bridge): Handlers<Name> {
  const arriving = new WeakMap<Session, Promise<unknown>>();
  const on = onSession(sessions);
  /** A prompt takes a moment to look up its attachments. The next prompt, or a Stop, must not overtake it. */
  const inOrder =
    <P extends { sessionId: string; draft?: DraftSpec }, T>(act: (session: Session, params: P, id: string) => T) =>
    (params: P, { id }: Caller): Promise<Awaited<T>> =>
      sessions.command(params.sessionId, params.draft, (session) => {
        const done = Promise.allSettled([arriving.get(session)]).then(() => act(session, params, id));
        arriving.set(session, done);
        return done;
      });

  return {
    'sessions.list': () => sessions.list.all(),
    'sessions.search': ({ query }) => searchSessions(store, query),
    async 'sessions.ofAgent'(spec) {
      const found = await sessionsOfAgent(context, spec);
      const listed = found.filter(({ agentSessionId }) => !sessions.isDraftAt(spec.agentId, agentSessionId));
      return listed.map((session) => ({
        ...session,
        sessionId: sessions.list.idAt(spec.agentId, session.agentSessionId),
      }));
    },
    async 'sessions.import'(params) {
      const known = sessions.list.idAt(params.agentId, params.agentSessionId);
      if (!known) return sessions.import(params);
      // One that is at work is opened as it is.
      await sessions.command(known, undefined, catchUp).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
      });
      return known;
    },

    'session.attach': (params, { subscriptions }) => subscriptions.attachSession(params),
    'session.detach': ({ sessionId }, { subscriptions }) => subscriptions.detachSession(sessionId),
    'session.find': ({ sessionId, query }) => findInSession(store, sessionId, query),
    'session.markRead': on(({ journal }, { at }) => {
      if (journal.state.unread?.at === at) journal.patch({ unread: null });
    }),
    'session.prompt': inOrder(async (session, params, id) => {
      if (await store.hasPrompt(id)) return;
      await readyForPrompt(config, session);
      const attachments = await promptAttachments(store, session.state.folder, params);
      session.prompt({ id, text: params.text, attachments }, { queued: params.queued });
    }),
    'session.cancel': inOrder((session, { lastPromptId }) => {
      if (lastPromptId === session.state.lastPromptId) session.cancel();
    }),
    'session.restart': inOrder((session, { lastPromptId, context: memory }) => {
      if (lastPromptId !== session.state.lastPromptId) return;
      if (memory === 'transcript') session.journal.patch({ transcript: 'accepted' });
      session.start({ afresh: memory !== 'restore' });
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
    'session.archive': on((session, params) => archive(context, session, params)),
    'session.catchUp': on(catchUp),
    'session.move': ({ sessionId, folder }) => moveProject(context, sessions, sessionId, folder).then(() => null),
    'session.close': on(close),
    async 'session.delete'({ sessionId, discardWork, hereOnly }) {
      const { root } = sessions.list.get(sessionId)?.worktree ?? {};
      const isLastUser =
        root && sessions.list.all().every(({ id, worktree }) => id === sessionId || worktree?.root !== root);
      if (isLastUser && !discardWork)
        await sessions.command(sessionId, undefined, (session) => refuseIfWorkIsUnsaved(context, session));
      const { state, remains } = await sessions.delete(sessionId);
      return [remains, !hereOnly && (await deleteAtAgent(context, state))].filter(Boolean).join(' ') || null;
    },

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
    'queue.resume': inOrder((session) => session.resumeQueue()),

    'subagent.cancel': on(({ transcript, run }, { entryId }) => {
      const sessionId = transcript.subagents.cancellable(entryId);
      if (sessionId === undefined || !run) throw new Refusal('conflict', "This subagent can't be stopped by itself.");
      run.cancelChild(sessionId);
    }),

    'terminal.attach': (params, { subscriptions }) => subscriptions.attachTerminal(params),
    'terminal.detach': ({ stream }, { subscriptions }) => subscriptions.detachTerminal(stream),
    'terminal.input': on((session, { terminalId, data }) => session.command(terminalId).type(data)),
    'terminal.resize': on((session, { terminalId, columns, rows }) =>
      session.command(terminalId).resize(columns, rows),
    ),
    'terminal.kill': on((session, { terminalId }) => session.command(terminalId).kill()),

    'files.search'({ sessionId, query }) {
      const folder = sessions.folderOf(sessionId);
      return folder === undefined ? [] : fileSearch.search(folder, query);
    },
  };
}
