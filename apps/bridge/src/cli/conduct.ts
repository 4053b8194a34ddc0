import { join } from 'node:path';
import type { ProxyDefinition } from '../config/agent-definition.ts';
import { isShipped, shippedProxy } from '../config/shipped-proxies.ts';
import { type AgentEnd, Chain } from '../core/agents/chain.ts';
import { agentFromCommandLine, splitWords } from '../core/agents/command-line.ts';
import { tapping } from '../core/agents/component.ts';
import { AgentFailure, agentEnded } from '../core/agents/failures.ts';
import { planLaunch } from '../core/agents/launch.ts';
import { secretsOfConfig } from '../core/agents/wire/config-secrets.ts';
import { Trace } from '../core/agents/wire/trace.ts';
import { UserError } from '../platform/errors.ts';
import type { Flags } from './flags.ts';
import { loadAgents, loadConfig, resolveAgent } from './set-up.ts';
import { stderrTap } from './stderr-tap.ts';

/** `flybridge conduct`: a chain as one agent on standard input and output. It ends when the client or a component does. */
export async function conduct(proxyLines: string[], flags: Flags): Promise<void> {
  if (flags.agent === undefined) throw new UserError("conduct needs --agent, with an agent's id or a command line.");
  const cwd = process.cwd();
  const config = await loadConfig(flags);
  const agent = resolveAgent(flags.agent, await loadAgents(config.current, flags));
  const proxies = [...proxyLines.map((line) => proxyFrom(line, cwd)), ...(agent.proxies ?? [])];
  const launch = await planLaunch({ ...agent, proxies }, cwd).catch((error: unknown) => {
    throw error instanceof AgentFailure
      ? new UserError([error.message, error.failure.advice, error.failure.command].join(' ').trim())
      : error;
  });

  const traces = flags.traceDir ? [new Trace(join(flags.traceDir, `conduct-${process.pid}.jsonl`))] : [];
  const chain = new Chain({ ...launch, secrets: secretsOfConfig(config.current), taps: [stderrTap(), ...traces] });
  const record = tapping(traces, 0);
  const conductor = chain.conduct({
    input: process.stdin,
    output: process.stdout,
    // A trace is written as the client saw it.
    onTraffic: (direction, line) => record?.(direction === 'in' ? 'out' : 'in', line),
  });
  const end = await new Promise<AgentEnd | undefined>((resolve) => {
    void chain.firstEnd().then(resolve);
    conductor.closed[0]?.addEventListener('abort', () => resolve(undefined));
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve(undefined));
  });
  const problem = end && agentEnded(agent, end, '', false).message;
  if (problem) conductor.close(new Error(problem));
  process.stdin.destroy();
  await chain.stop({ graceful: true });
  await new Promise((resolve) => process.stdout.write('', resolve));
  if (problem) throw new UserError(problem);
  process.exit(0);
}

/** A shipped proxy's id may be followed by its arguments. */
function proxyFrom(line: string, cwd: string): ProxyDefinition {
  const [id = '', ...args] = splitWords(line, '--proxy');
  return isShipped(id) ? shippedProxy(id, args) : agentFromCommandLine(line, cwd, '--proxy');
}
