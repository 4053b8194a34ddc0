import { join } from 'node:path';
import type { SessionState } from '@flybridge/protocol';
import type { Launch } from '../agents/agent-process.ts';
import type { AgentDefinition } from '../agents/definition.ts';
import { childEnvironment, findCommand } from '../agents/environment.ts';
import { isFolder } from '../workspace/folders.ts';
import type { SessionContext } from './context.ts';
import { cannotStart, missingCommand } from './failures.ts';

/** Checks all that can be known before a spawn, and says what to spawn. Throws an AgentFailure. */
export async function planLaunch(
  { agents, traceFolder }: SessionContext,
  { id, agentId, agentName, folder }: SessionState,
): Promise<{ agent: AgentDefinition; launch: Launch }> {
  const agent = await agents.get(agentId);
  if (!agent) {
    throw cannotStart(
      `${agentName} is no longer in the config file.`,
      `Add an agent with the id “${agentId}” again, then restart.`,
    );
  }
  if (agent.unusable)
    throw cannotStart(`${agent.name} can't be started: ${agent.unusable}.`, 'Correct the config file, then restart.');
  if (!(await isFolder(folder)))
    throw cannotStart(`The folder ${folder} no longer exists.`, 'Put it back, then restart.');
  const env = childEnvironment(agent.env);
  const program = await findCommand(agent.command, env, folder);
  if (!program) throw missingCommand(agent);
  const traceFile = traceFolder && join(traceFolder, `${id}.jsonl`);
  return { agent, launch: { program, args: agent.args, env, cwd: folder, traceFile } };
}
