import { distinctNames } from '@flybridge/protocol/chain';
import type { AgentDefinition, ProxyDefinition } from '../../config/agent-definition.ts';
import { childEnvironment, type Environment, findCommand } from '../../platform/environment.ts';
import { isFolder } from '../../platform/files/folders.ts';
import { type Secret, secretsIn, secretsOfArguments } from '../../platform/secrets.ts';
import { cannotStart, missingCommand, missingProxy } from './failures.ts';
import type { WireTap } from './wire/wire-tap.ts';

export interface Program {
  name: string;
  program: string;
  args: string[];
  env: Environment;
}

/** The agent's program, with those that run before it. */
export interface Launch extends Program {
  proxies: Program[];
  cwd: string;
  /** Keys that the components will be told or can read, and might print. */
  secrets?: Secret[];
  taps?: readonly WireTap[];
}

export function secretsOfLaunch(launch: Launch): Secret[] {
  const own = [...launch.proxies, launch].flatMap(({ args, env }) => [...secretsOfArguments(args), ...secretsIn(env)]);
  return [...(launch.secrets ?? []), ...own];
}

/** Checks all that can be known before a spawn, and says what to spawn. Throws an AgentFailure. */
export async function planLaunch(agent: AgentDefinition, cwd: string): Promise<Launch> {
  if (agent.unusable)
    throw cannotStart(`${agent.name} can't be started: ${agent.unusable}.`, 'Correct that, then restart.');
  if (!(await isFolder(cwd))) throw cannotStart(`The folder ${cwd} no longer exists.`, 'Put it back, then restart.');
  const env = childEnvironment(agent.env);
  const program = await findCommand(agent.command, env, cwd);
  if (!program) throw missingCommand(agent);
  const wanted = agent.proxies ?? [];
  const names = distinctNames(
    wanted.map(({ name }) => name),
    agent.name,
  );
  const proxies = await Promise.all(
    wanted.map((proxy, at) => planProxy({ ...proxy, name: names[at] as string }, agent, cwd)),
  );
  return { name: agent.name, program, args: agent.args, env, proxies, cwd };
}

/** A proxy may be there to restrain the agent, so none is ever left out. */
async function planProxy(proxy: ProxyDefinition, agent: AgentDefinition, cwd: string): Promise<Program> {
  const env = childEnvironment(proxy.env);
  const program = await findCommand(proxy.command, env, cwd);
  if (!program) throw missingProxy(proxy, agent);
  return { name: proxy.name, program, args: proxy.args, env };
}
