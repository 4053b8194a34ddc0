import type { AgentApi } from '@flybridge/acp';
import { type Params, Refusal, type SessionState } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { refuseIfWorkIsUnsaved } from '../changes/worktrees/deliver-work.ts';
import { refuseDuringTurn } from '../journal/at-rest.ts';
import { type AgentCall, callAgent } from './call-agent.ts';
import type { SessionContext } from './context.ts';
import type { Session } from './session.ts';
import type { Sessions } from './sessions.ts';

/** What a user does to a session as a whole. Our own store always follows; the agent is told where it supports it. */

export function rename(context: SessionContext, session: Session, title: string): void {
  session.journal.patch({ title, renamed: true });
  tell(context, session, 'rename', (api, sessionId) => api.rename(sessionId, title));
}

export async function archive(
  context: SessionContext,
  session: Session,
  { archived, stopTurn }: Pick<Params<'session.archive'>, 'archived' | 'stopTurn'>,
): Promise<void> {
  if (archived && !stopTurn) refuseDuringTurn(session.state);
  session.journal.patch({ archived });
  if (archived) await Promise.all([close(session), context.shells.endWith(session.state)]);
  tell(context, session, 'archive', (api, sessionId) => api.archive(sessionId, archived));
}

export async function close(session: Session): Promise<void> {
  const { run } = session;
  if (session.state.phase.name === 'working') session.cancel();
  await run?.leaveSession({ unused: false });
  // Unless a prompt or a restart has brought another agent meanwhile.
  if (session.run === run) await session.stop();
}

/** Resolves with what the user should know of anything that remains. */
export async function deleteSession(
  context: SessionContext,
  sessions: Sessions,
  { sessionId, discardWork, hereOnly, erasesLater }: Params<'session.delete'>,
): Promise<string | null> {
  const { root } = sessions.list.get(sessionId)?.worktree ?? {};
  const isLastUser =
    root && sessions.list.all().every(({ id, worktree }) => id === sessionId || worktree?.root !== root);
  if (isLastUser && !discardWork)
    await sessions.command(sessionId, (session) => refuseIfWorkIsUnsaved(context, session));
  const { state, remains } = await sessions.delete(sessionId, { erasesLater });
  return [remains, !hereOnly && (await deleteAtAgent(context, state))].filter(Boolean).join(' ') || null;
}

/** Resolves with what went wrong, if the agent keeps its own copy of a session that we have deleted. */
async function deleteAtAgent(context: SessionContext, state: SessionState): Promise<string | null> {
  const { agentSessionId: sessionId, can, agentName } = state;
  if (sessionId === null || !can?.delete) return null;
  return callAgent(context, state, (api) => api.delete(sessionId)).then(
    () => null,
    (error: unknown) =>
      `The session is deleted here, but ${agentName} couldn't delete its own copy: ${messageOf(error)}`,
  );
}

/** Signs the agent out, and starts it again, so that it says what it now needs. */
export async function signOut(context: SessionContext, session: Session): Promise<void> {
  const { state, run } = session;
  if (!state.can?.signOut) throw new Refusal('invalid', `${state.agentName} does not offer to sign out.`);
  if (state.phase.name === 'working') throw new Refusal('conflict', 'Stop the turn first.');
  const logout: AgentCall<void> = (api) => api.signOut();
  await (run ? logout(run.api) : callAgent(context, state, logout)).catch((error: unknown) => {
    throw new Refusal('conflict', `${state.agentName} couldn't sign out: ${messageOf(error)}`);
  });
  // Unless a prompt has begun a turn meanwhile.
  if (session.state.lastPromptId === state.lastPromptId) session.start();
  session.transcript.notice({ severity: 'info', title: `You have signed out of ${state.agentName}.` });
}

/** In the background, since it may take starting the agent. A refusal becomes a notice. */
function tell(
  context: SessionContext,
  session: Session,
  action: 'rename' | 'archive',
  request: (api: AgentApi, sessionId: string) => Promise<void>,
): void {
  const { state, run } = session;
  const { agentSessionId } = state;
  if (agentSessionId === null || !state.can?.[action]) return;
  const call: AgentCall<void> = (api) => request(api, agentSessionId);
  (run ? call(run.api) : callAgent(context, state, call)).catch((error: unknown) => {
    session.transcript.notice({
      severity: 'warning',
      title: `${state.agentName} couldn't ${action} its own copy of this session.`,
      description: messageOf(error),
    });
  });
}
