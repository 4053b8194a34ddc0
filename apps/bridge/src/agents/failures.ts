import { type AuthMethod, ErrorCode, jsonText, ProtocolError, shellLine } from '@flybridge/acp';
import type { Failure } from '@flybridge/protocol';
import type { AgentEnd } from '../agents/agent-process.ts';
import type { AgentDefinition } from '../agents/definition.ts';
import { messageOf } from '../errors.ts';

/** The words for each way in which an agent can fail. */

/** Enough for an API's error response. A failure is part of the session's state, which is written often. */
const MAX_DETAIL_CHARACTERS = 4_000;

/** An error that already has its words. */
export class AgentFailure extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export function cannotStart(message: string, advice: string, detail?: string): AgentFailure {
  return new AgentFailure({ kind: 'start', message, advice, detail: detail || undefined });
}

export function missingCommand({ name, command, install }: AgentDefinition): AgentFailure {
  const where = /[/\\]/.test(command) ? 'does not exist or is not executable' : 'was not found on PATH';
  const advice = !install
    ? 'Install it, or correct the command in the config file or in --agent.'
    : 'url' in install
      ? `Install it as ${install.url} describes, then try again.`
      : 'Install it with this command, then try again.';
  return new AgentFailure({
    kind: 'missing-command',
    message: `${name} is not installed: the command “${command}” ${where}.`,
    advice,
    command: install && 'command' in install ? install.command : undefined,
  });
}

export function agentEnded(agent: AgentDefinition, end: AgentEnd, log: string, starting: boolean): Failure {
  const how =
    'error' in end
      ? `stopped answering (${end.error})`
      : end.signal
        ? `was ended by ${end.signal}`
        : `exited with code ${end.exitCode}`;
  return {
    kind: starting ? 'start' : 'crash',
    message: `${agent.name} ${how}${starting ? ' while starting' : ''}.`,
    advice: starting
      ? 'Check that this command runs in a terminal, then restart.'
      : 'The conversation is kept. Restart the agent to go on.',
    command: starting ? shellLine([agent.command, ...agent.args]) : undefined,
    detail: log || undefined,
  };
}

const REFUSALS = {
  start: { did: "couldn't start a session", advice: 'Mend what it reports, then restart.' },
  restore: {
    did: "couldn't restore its memory of this conversation",
    advice: 'Try again, or start afresh: the conversation stays here, but the agent will not remember it.',
  },
  prompt: { did: "couldn't finish the turn", advice: 'Send a message to go on, or restart the agent.' },
} as const;

/** For an error in answer to one of our requests. */
export function requestFailed(
  agentName: string,
  during: keyof typeof REFUSALS,
  error: unknown,
  authMethods: readonly AuthMethod[],
): Failure {
  const said = messageOf(error).slice(0, MAX_DETAIL_CHARACTERS);
  const { code, data } = ProtocolError.from(error);
  const detail = (typeof data === 'string' ? data : jsonText(data))?.slice(0, MAX_DETAIL_CHARACTERS);
  if (code === ErrorCode.authRequired) {
    const ways = authMethods.map(({ name, description }) => (description ? `${name}: ${description}` : name));
    return {
      kind: 'sign-in',
      message: `${agentName} needs you to sign in: ${said}`,
      advice: "Sign in with the agent's own command in a terminal, or give it a key in the config file, then restart.",
      detail: [detail, ...ways].filter(Boolean).join('\n') || undefined,
    };
  }
  const { did, advice } = REFUSALS[during];
  return { kind: during, message: `${agentName} ${did}: ${said}`, advice, detail };
}
