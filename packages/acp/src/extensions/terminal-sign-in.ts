import type { SignInMethod } from '@flybridge/protocol';
import * as z from 'zod';
import { shellLine } from '../shell-line.ts';

/** Two ways of offering a sign-in in a terminal that are older than ACP's own `type: "terminal"`. */

const args = z.array(z.string()).default([]);
const env = z.record(z.string(), z.string()).default({});
const ownCommand = z.object({ 'terminal-auth': z.object({ command: z.string().min(1), args, env }) });
const agentCommand = z.object({ type: z.literal('terminal'), args, env });

/** A command that the agent names is run only if the user can read all of it first. */
const READABLE_LINE = /^[^\p{C}\p{Zl}\p{Zp}]{1,1000}$/u;

/** What a sign-in method's `_meta` adds to it. */
export function terminalSignInIn(meta: unknown): Partial<SignInMethod> | undefined {
  const named = ownCommand.safeParse(meta).data?.['terminal-auth'];
  if (!named) {
    const added = agentCommand.safeParse(meta).data;
    return added && { terminal: { args: added.args, env: added.env, interactive: true } };
  }
  const variables = Object.entries(named.env).map(([name, value]) => `${name}=${value}`);
  const line = shellLine([...variables, named.command, ...named.args]);
  return READABLE_LINE.test(line) ? { terminal: named, description: `Runs ${line}` } : undefined;
}
