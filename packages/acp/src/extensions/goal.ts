import type { SlashCommand } from '@flybridge/protocol';
import type { AgentConnection } from '../agent-connection.ts';

/** A goal makes an agent begin turn after turn. Cancelling ends only one of them. */

export function setsGoal(prompt: string): boolean {
  return /^\/goal\s/.test(prompt);
}

/** Tells whether there was a goal to pause. An agent that has the command but not the method just refuses. */
export async function pauseGoal(
  connection: AgentConnection,
  sessionId: string,
  commands: readonly SlashCommand[],
): Promise<boolean> {
  if (!commands.some(({ name }) => name === 'goal')) return false;
  return connection.requestAny('_session/goal', { sessionId, action: 'pause' }).then(
    () => true,
    () => false,
  );
}
