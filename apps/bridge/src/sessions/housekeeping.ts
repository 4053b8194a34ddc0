import { homedir } from 'node:os';
import type { AgentApi } from '@flybridge/acp';
import {
  type AgentSession,
  type DraftSpec,
  isBusy,
  type Params,
  projectOf,
  Refusal,
  type SessionState,
} from '@flybridge/protocol';
import { withAgent } from '../agents/probe.ts';
import type { LiveConfig } from '../config/live-config.ts';
import { messageOf } from '../errors.ts';
import { newId } from '../ids.ts';
import { existingFolder, isFolder } from '../workspace/folders.ts';
import { refuseDuringTurn } from './at-rest.ts';
import { agentOf, type SessionContext, tracesFor } from './context.ts';
import type { Session } from './session.ts';

/** What a user does to a session as a whole. Our own store always follows; the agent is told where it supports it. */

type Errand<T> = (api: AgentApi) => Promise<T>;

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

/** Starts the agent anew, since one that runs does not read its history again. Work that is under way is left alone. */
export async function catchUp(session: Session): Promise<void> {
  const hasCommands = await session.run?.hasCommands();
  refuseDuringTurn(session.state);
  if (hasCommands)
    throw new Refusal('conflict', `${session.state.agentName} still runs a command. Close the agent first.`);
  session.start({ catchUp: true });
}

/** Has what is about to be sent go to an agent with the current settings, in a folder that exists. */
export async function readyForPrompt(config: LiveConfig, session: Session): Promise<void> {
  if (session.state.draft) {
    await config.refresh();
    await session.renew();
  }
  // The next start reports the missing folder, and keeps the prompt.
  if (!(await isFolder(projectOf(session.state))) && !isBusy(session.state)) await session.stop();
}

/** Resolves with what went wrong, if the agent keeps its own copy of a session that we have deleted. */
export async function deleteAtAgent(context: SessionContext, state: SessionState): Promise<string | null> {
  const { agentSessionId: sessionId, can, agentName } = state;
  if (sessionId === null || !can?.delete) return null;
  return ask(context, state, (api) => api.delete(sessionId)).then(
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
  const logout: Errand<void> = (api) => api.signOut();
  await (run ? logout(run.api) : ask(context, state, logout)).catch((error: unknown) => {
    throw new Refusal('conflict', `${state.agentName} couldn't sign out: ${messageOf(error)}`);
  });
  // Unless a prompt has begun a turn meanwhile.
  if (session.state.lastPromptId === state.lastPromptId) session.start();
  session.transcript.notice({ severity: 'info', title: `You have signed out of ${state.agentName}.` });
}

/** The sessions in an agent's own history of a folder. */
export async function sessionsOfAgent(
  context: SessionContext,
  { agentId, folder }: DraftSpec,
): Promise<AgentSession[]> {
  const cwd = await existingFolder(folder);
  return ask(context, { agentId, agentName: agentId, folder: cwd }, (api) => api.list(cwd)).catch((error: unknown) => {
    throw new Refusal('conflict', `The agent couldn't list its sessions: ${messageOf(error)}`);
  });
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
  const errand: Errand<void> = (api) => request(api, agentSessionId);
  (run ? errand(run.api) : ask(context, state, errand)).catch((error: unknown) => {
    session.transcript.notice({
      severity: 'warning',
      title: `${state.agentName} couldn't ${action} its own copy of this session.`,
      description: messageOf(error),
    });
  });
}

async function ask<T>(
  context: SessionContext,
  state: Pick<SessionState, 'agentId' | 'agentName' | 'folder'>,
  errand: Errand<T>,
): Promise<T> {
  const options = {
    cwd: (await isFolder(state.folder)) ? state.folder : homedir(),
    timeoutSeconds: context.config().startTimeoutSeconds,
    acpV2: context.config().acpV2,
    taps: tracesFor(context, `errand-${newId()}`),
    signal: context.closing,
  };
  return withAgent(await agentOf(context, state), options, errand);
}
