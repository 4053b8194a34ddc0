import { type AgentConnection, ConnectionError, type Handshake, PROTOCOL_VERSION, shakeHands } from '@flybridge/acp';
import type { CheckResult } from '@flybridge/protocol';
import { messageOf } from '../errors.ts';
import { installation } from '../installation.ts';
import { AgentProcess } from './agent-process.ts';
import type { AgentDefinition } from './definition.ts';
import { AgentFailure, agentEnded, cannotStart, noAnswer } from './failures.ts';
import type { Launch } from './launch.ts';
import { planLaunch } from './launch.ts';
import type { WireTap } from './wire-tap.ts';

export interface ProbeOptions {
  cwd: string;
  timeoutSeconds: number;
  taps?: readonly WireTap[];
  signal?: AbortSignal;
}

const errands = new Set<Promise<unknown>>();

/** Resolves when no agent that was started for an errand is left. */
export async function errandsEnded(): Promise<void> {
  await Promise.allSettled(errands);
}

/** Initializes an agent. One that speaks another version of ACP is an AgentFailure. */
export async function initialize(connection: AgentConnection, agentName: string): Promise<Handshake> {
  const handshake = await shakeHands(connection, installation.version);
  if (handshake.protocolVersion === PROTOCOL_VERSION) return handshake;
  throw cannotStart(
    `${agentName} speaks version ${handshake.protocolVersion} of ACP, and Flybridge speaks version ${PROTOCOL_VERSION}.`,
    'Update whichever is older, then restart.',
  );
}

/** Starts an agent for one errand outside any session, and has stopped it again by the time this settles. */
export function withAgent<T>(...args: Parameters<typeof runErrand<T>>): Promise<T> {
  const done = runErrand(...args);
  errands.add(done);
  return done.finally(() => errands.delete(done));
}

async function runErrand<T>(
  agent: AgentDefinition,
  { cwd, timeoutSeconds, taps, signal }: ProbeOptions,
  errand: (connection: AgentConnection, handshake: Handshake) => Promise<T>,
): Promise<T> {
  const launch: Launch = { ...(await planLaunch(agent, cwd)), taps };
  signal?.throwIfAborted();
  const child = new AgentProcess(launch, {});
  const timeout = AbortSignal.timeout(timeoutSeconds * 1000);
  const done = new AbortController();
  for (const reason of [timeout, signal]) {
    reason?.addEventListener('abort', () => child.connection.close(new ConnectionError('Given up')), {
      signal: done.signal,
    });
  }
  try {
    return await errand(child.connection, await initialize(child.connection, agent.name));
  } catch (error) {
    if (!(error instanceof ConnectionError)) throw error;
    throw timeout.aborted
      ? noAnswer(agent.name, timeoutSeconds, child.log)
      : new AgentFailure(agentEnded(agent, await child.ended, child.log, true));
  } finally {
    done.abort();
    await child.stop({ patient: false });
  }
}

/** Whether an agent starts and answers the handshake, and what to mend if not. */
export async function checkAgent(agent: AgentDefinition, options: ProbeOptions): Promise<CheckResult> {
  try {
    const { name, version } = await withAgent(agent, options, async (_, handshake) => handshake);
    return {
      ok: true,
      message: `${agent.name} answers the handshake${name ? ` as ${[name, version].filter(Boolean).join(' ')}` : ''}.`,
    };
  } catch (error) {
    if (!(error instanceof AgentFailure))
      return { ok: false, message: `${agent.name} refused the handshake: ${messageOf(error)}` };
    const { message, advice, command, detail } = error.failure;
    return {
      ok: false,
      message: `${message} ${advice.replace('then restart', 'then try again')}`,
      detail: [command, detail].filter(Boolean).join('\n') || undefined,
    };
  }
}
