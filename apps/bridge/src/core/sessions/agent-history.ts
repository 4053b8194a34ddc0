import { type Params, Refusal, type Result } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { existingFolder } from '../../platform/files/folders.ts';
import { refuseDuringTurn } from '../journal/at-rest.ts';
import { callAgent } from './call-agent.ts';
import type { SessionContext } from './context.ts';
import type { Session } from './session.ts';
import type { Sessions } from './sessions.ts';

/** The sessions and turns that an agent has had outside Flybridge. */

/** Those in one folder, without the drafts that Flybridge has open there. */
export async function sessionsOfAgent(
  context: SessionContext,
  sessions: Sessions,
  { agentId, folder }: Params<'sessions.ofAgent'>,
): Promise<Result<'sessions.ofAgent'>> {
  const cwd = await existingFolder(folder);
  const found = await callAgent(context, { agentId, agentName: agentId, folder: cwd }, (api) => api.list(cwd)).catch(
    (error: unknown) => {
      throw new Refusal('conflict', `The agent couldn't list its sessions: ${messageOf(error)}`);
    },
  );
  return found
    .filter(({ agentSessionId }) => !sessions.isDraftAt(agentId, agentSessionId))
    .map((session) => ({ ...session, sessionId: sessions.list.idAt(agentId, session.agentSessionId) }));
}

/** Returns our id for the session. One that is here already is brought up to date. */
export async function importFromAgent(sessions: Sessions, params: Params<'sessions.import'>): Promise<string> {
  const known = sessions.list.idAt(params.agentId, params.agentSessionId);
  if (!known) return sessions.import(params);
  // One that is at work is opened as it is.
  await sessions.command(known, catchUp).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  return known;
}

/** Starts the agent anew, since one that runs does not read its history again. Work that is under way is left alone. */
export async function catchUp(session: Session): Promise<void> {
  const hasPendingWork = await session.run?.hasPendingWork();
  refuseDuringTurn(session.state);
  if (hasPendingWork)
    throw new Refusal(
      'conflict',
      `${session.state.agentName} still has background work or a wake-up. Close the agent first.`,
    );
  session.start({ catchUp: true });
}
