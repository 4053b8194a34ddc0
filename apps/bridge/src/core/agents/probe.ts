import { type AgentApi, apiFor, ConnectionError, type Handshake } from '@flybridge/acp';
import type { CheckResult } from '@flybridge/protocol';
import type { AgentDefinition } from '../../config/agent-definition.ts';
import { messageOf } from '../../platform/errors.ts';
import { AgentProcess } from './agent-process.ts';
import { AgentFailure, agentEnded, noAnswer } from './failures.ts';
import { type Launch, planLaunch } from './launch.ts';
import { negotiate, shakeHands } from './negotiation.ts';
import { secretsWithin } from './wire/config-secrets.ts';
import type { WireTap } from './wire/wire-tap.ts';

export interface ProbeOptions {
  cwd: string;
  timeoutSeconds: number;
  /** For an agent whose own entry does not say. */
  acpV2: boolean;
  taps?: readonly WireTap[];
  signal?: AbortSignal;
}

const oneOffCalls = new Set<Promise<unknown>>();

/** Resolves when no agent that was started for a one-off call is left. */
export async function oneOffCallsEnded(): Promise<void> {
  await Promise.allSettled(oneOffCalls);
}

/** Starts an agent for a one-off call outside any session, and has stopped it again by the time this settles. */
export function withAgent<T>(...args: Parameters<typeof oneOffCall<T>>): Promise<T> {
  const done = oneOffCall(...args);
  oneOffCalls.add(done);
  return done.finally(() => oneOffCalls.delete(done));
}

async function oneOffCall<T>(
  agent: AgentDefinition,
  { cwd, timeoutSeconds, acpV2, taps, signal }: ProbeOptions,
  call: (api: AgentApi, handshake: Handshake) => Promise<T>,
): Promise<T> {
  const launch: Launch = { ...(await planLaunch(agent, cwd)), secrets: secretsWithin(agent), taps };
  signal?.throwIfAborted();
  const timeout = AbortSignal.timeout(timeoutSeconds * 1000);
  const givenUp = AbortSignal.any([timeout, ...(signal ? [signal] : [])]);
  let child: AgentProcess | undefined;
  const giveUp = (): void => child?.connection.close(new ConnectionError('Given up'));
  givenUp.addEventListener('abort', giveUp);
  const explained = async (of: AgentProcess, error: unknown): Promise<never> => {
    if (!(error instanceof ConnectionError)) throw of.masked(error);
    throw timeout.aborted
      ? noAnswer(agent.name, timeoutSeconds, of)
      : new AgentFailure(agentEnded(agent, await of.ended, of.log, true));
  };
  try {
    const offersV2 = agent.acpV2 ?? acpV2;
    const run = await negotiate({ agentName: agent.name, offersV2, signal: givenUp }, (version) => {
      const started = new AgentProcess(launch, {});
      const api = apiFor(version, started.connection);
      child = started;
      return {
        async initialize() {
          const handshake = await shakeHands(api).catch((error: unknown) => explained(started, error));
          return () => call(api, handshake).catch((error: unknown) => explained(started, error));
        },
        discard() {
          child = undefined;
          return started.stop({ graceful: false });
        },
      };
    });
    return await run();
  } finally {
    givenUp.removeEventListener('abort', giveUp);
    await child?.stop({ graceful: false });
  }
}

/** Whether an agent starts and answers the handshake, and what to fix if not. */
export async function checkAgent(agent: AgentDefinition, options: ProbeOptions): Promise<CheckResult> {
  try {
    const { name, version, acpVersion } = await withAgent(agent, options, async (_, handshake) => handshake);
    return {
      ok: true,
      message: `${agent.name} answers the handshake${acpVersion === 1 ? '' : ` of ACP v${acpVersion}`}${name ? ` as ${[name, version].filter(Boolean).join(' ')}` : ''}.`,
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
