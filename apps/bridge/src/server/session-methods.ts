import { Refusal } from '@flybridge/protocol';
import type { Bridge } from '../bridge.ts';
import { archive, close, deleteAtAgent, rename, sessionsOfAgent, signOut } from '../sessions/housekeeping.ts';
import { promptAttachments } from '../sessions/prompt-attachments.ts';
import type { Session } from '../sessions/session.ts';
import type { Handlers } from './handlers.ts';

type Name = `${'session' | 'sessions' | 'question' | 'subagent' | 'terminal' | 'files'}.${string}`;

/** The methods that act on a session. */
export function sessionMethods({ sessions, store, context, fileSearch }: Bridge): Handlers<Name> {
  /** A prompt whose attachments are being looked up. A Stop that follows it at once must not overtake it. */
  const arriving = new WeakMap<Session, Promise<unknown>>();
  const on =
    <P extends { sessionId: string; lastPromptId?: string | null }>(act: (session: Session, params: P) => unknown) =>
    (params: P): Promise<void> =>
      sessions.command(params.sessionId, undefined, async (session) => {
        if (params.lastPromptId === undefined) return act(session, params);
        await Promise.allSettled([arriving.get(session)]);
        return params.lastPromptId === session.state.lastPromptId ? act(session, params) : undefined;
      });

  return {
    'sessions.list': () => sessions.list(),
    async 'sessions.ofAgent'(spec) {
      const found = await sessionsOfAgent(context, spec);
      const listed = found.filter(({ agentSessionId }) => !sessions.isDraftAt(spec.agentId, agentSessionId));
      return listed.map((session) => ({ ...session, sessionId: sessions.idAt(spec.agentId, session.agentSessionId) }));
    },
    'sessions.import': (params) => sessions.import(params),

    'session.attach': (params, { subscriptions }) => subscriptions.attachSession(params),
    'session.detach': ({ sessionId }, { subscriptions }) => subscriptions.detachSession(sessionId),
    'session.prompt': (params, { id }) =>
      sessions.command(params.sessionId, params.draft, (session) => {
        const prompted = promptAttachments(store, session.state.folder, params).then((attachments) =>
          session.prompt(id, params.text, attachments),
        );
        arriving.set(session, prompted);
        return prompted;
      }),
    'session.cancel': on((session) => session.cancel()),
    'session.restart': on((session, { context: memory }) => {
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
    'session.archive': on((session, { archived }) => archive(context, session, archived)),
    'session.close': on(close),
    'session.delete': async ({ sessionId }) => deleteAtAgent(context, await sessions.delete(sessionId)),

    'question.answer': on(({ questions }, answer) => questions.answer(answer)),
    'question.reply': on(({ questions }, reply) => questions.reply(reply)),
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

    async 'files.search'({ sessionId, query }) {
      const stored = await store.session(sessionId);
      return stored ? fileSearch.search(stored.state.folder, query) : [];
    },
  };
}
