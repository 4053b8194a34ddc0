import { isFolder } from '../workspace/folders.ts';
import type { Launch } from './agent-process.ts';
import type { AgentDefinition } from './definition.ts';
import { childEnvironment, findCommand } from './environment.ts';
import { cannotStart, missingCommand } from './failures.ts';

/** Checks all that can be known before a spawn, and says what to spawn. Throws an AgentFailure. */
export async function planLaunch(agent: AgentDefinition, cwd: string): Promise<Launch> {
  if (agent.unusable)
    throw cannotStart(`${agent.name} can't be started: ${agent.unusable}.`, 'Correct that, then restart.');
  if (!(await isFolder(cwd))) throw cannotStart(`The folder ${cwd} no longer exists.`, 'Put it back, then restart.');
  const env = childEnvironment(agent.env);
  const program = await findCommand(agent.command, env, cwd);
  if (!program) throw missingCommand(agent);
  return { name: agent.name, program, args: agent.args, env, cwd };
}
