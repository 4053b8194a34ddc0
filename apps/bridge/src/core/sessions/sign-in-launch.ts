import type { SignInMethod } from '@flybridge/protocol';
import { findCommand } from '../../platform/environment.ts';
import { AgentFailure, signInNeeded } from '../agents/failures.ts';
import type { Launch } from '../agents/launch.ts';

/** With one of these an agent would wait for ACP messages in the terminal, and not for its user. */
const ACP_FLAG = /^--(experimental-)?acp$/;

/** What to run for a sign-in in a terminal. Throws an AgentFailure. */
export async function signInLaunch(agent: Launch, terminal: NonNullable<SignInMethod['terminal']>): Promise<Launch> {
  const { command, args, interactive } = terminal;
  const env = { ...agent.env, ...terminal.env };
  if (command === undefined) {
    const own = interactive ? agent.args.filter((arg) => !ACP_FLAG.test(arg)) : agent.args;
    return { ...agent, args: [...own, ...args], env };
  }
  const program = await findCommand(command, env, agent.cwd);
  if (!program)
    throw new AgentFailure(signInNeeded(`The sign-in to ${agent.name} can’t start: “${command}” was not found.`));
  return { ...agent, program, args, env };
}
