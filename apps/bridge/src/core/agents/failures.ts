import { ErrorCode, explainError, jsonText, ProtocolError, shellLine } from '@flybridge/acp';
import type { ExitStatus, Failure } from '@flybridge/protocol';
import type { AgentDefinition, NpmPackage, ProxyDefinition } from '../../config/agent-definition.ts';
import { messageOf } from '../../platform/errors.ts';
import { mask, maskArguments, maskKeysIn } from '../../platform/masking.ts';
import { secretsOfArguments } from '../../platform/secrets.ts';
import type { AgentEnd, Chain } from './chain.ts';
import type { ProcessEnd } from './component.ts';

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
  const advice = !install
    ? `Install it, or correct its command in Settings or in --agent.${argumentsHint(command)}`
    : 'url' in install
      ? `Install it as ${install.url} describes, then try again.`
      : 'Install it with this command, then try again.';
  return new AgentFailure({
    kind: 'missing-command',
    message: `${name} is not installed: ${notFound(command)}.`,
    advice,
    command: install && 'npm' in install ? globalInstall(install) : undefined,
  });
}

function globalInstall({ npm, needsScripts }: NpmPackage): string {
  return `npm install -g ${npm}${needsScripts ? ` --allow-scripts=${npm}` : ''}`;
}

export function missingProxy({ name, command }: ProxyDefinition, agent: AgentDefinition): AgentFailure {
  return new AgentFailure({
    kind: 'missing-command',
    message: `The proxy “${name}” of ${agent.name} is not installed: ${notFound(command)}.`,
    advice: `Install it, or correct the agent’s proxies in Settings or in --proxy.${argumentsHint(command)}`,
  });
}

function argumentsHint(command: string): string {
  return command.includes(' ') ? ' Arguments go into “args”, or Arguments in Settings, apart from the command.' : '';
}

function notFound(command: string): string {
  return `the command “${maskKeysIn(command)}” ${/[/\\]/.test(command) ? 'does not exist or is not executable' : 'was not found on PATH'}`;
}

export function agentEnded(agent: AgentDefinition, end: AgentEnd, log: string, starting: boolean): Failure {
  const { proxy } = end;
  const words = proxy ? [proxy.program, ...proxy.args] : [agent.command, ...agent.args];
  return {
    kind: starting ? 'start' : 'crash',
    message: `${componentName(agent.name, proxy)} ${howItEnded(end)}${starting ? ' while starting' : ''}.`,
    advice: starting
      ? 'Check that this command runs in a terminal, then restart.'
      : 'The conversation is kept. Restart the agent to go on.',
    command: starting ? shellLine(maskArguments(words, secretsOfArguments(words))) : undefined,
    detail: log || undefined,
  };
}

export function noAnswer(
  agentName: string,
  seconds: number,
  { log, stalledProxy }: Pick<Chain, 'log' | 'stalledProxy'>,
): AgentFailure {
  const check = stalledProxy ? 'it answers each request or passes it on' : 'the command speaks ACP';
  const advice = `Check that ${check}. If it is only slow, raise startTimeoutSeconds in the config file.`;
  return cannotStart(`${componentName(agentName, stalledProxy)} did not answer within ${seconds} s.`, advice, log);
}

function componentName(agentName: string, proxy: { name: string } | undefined): string {
  return proxy ? `The proxy “${proxy.name}” of ${agentName}` : agentName;
}

export function cannotSave({ reason, advice }: { reason: string; advice: string }): Failure {
  return {
    kind: 'storage',
    message: `The turn was stopped because the bridge can’t save: ${reason}.`,
    advice,
  };
}

export function signInNeeded(message: string, detail?: string): Failure {
  return {
    kind: 'sign-in',
    message,
    advice: 'Choose a way to sign in, or give the agent a key in Settings and restart it.',
    detail,
  };
}

/** A failure is stored, so the words that the user typed, which may be a key, are masked in it. */
export function signInFailed(agentName: string, status: ExitStatus, output: string, typed: string): Failure {
  const words = typed.replace(/\[20[01]~/g, ' ').match(/[^\s\p{Cc}]{4,}/gu) ?? [];
  return signInNeeded(`The sign-in to ${agentName} ${howItEnded(status)}.`, mask(output, words).trim() || undefined);
}

const REFUSALS = {
  start: { did: "couldn't start a session", advice: 'Fix the problem above, then restart.' },
  restore: {
    did: "has lost its context: it couldn't restore this conversation",
    advice: 'Try again, or go on without it. The conversation stays here.',
  },
  prompt: { did: "couldn't finish the turn", advice: 'Send a message to go on, or restart the agent.' },
} as const;

export type Step = keyof typeof REFUSALS | 'sign-in';

/** For an error in answer to one of our requests. */
export function requestFailed(agentName: string, during: Step, error: unknown): Failure {
  const { code, data: sent } = ProtocolError.from(error);
  const { reason, data } = explainError(messageOf(error), sent);
  const said = reason.slice(0, MAX_DETAIL_CHARACTERS);
  const detail = (typeof data === 'string' ? data : jsonText(data))?.slice(0, MAX_DETAIL_CHARACTERS);
  if (during === 'sign-in') return signInNeeded(`${agentName} couldn't sign in: ${said}`, detail);
  if (code === ErrorCode.authRequired) return signInNeeded(`${agentName} needs you to sign in: ${said}`, detail);
  const { did, advice } = REFUSALS[during];
  return { kind: during, message: `${agentName} ${did}: ${said}`, advice, detail };
}

export function failureOf(error: unknown): Failure {
  if (error instanceof AgentFailure) return error.failure;
  return cannotStart(`The agent could not be started: ${messageOf(error)}`, 'Check its command, then restart.').failure;
}

export function howItEnded(end: ProcessEnd): string {
  if ('error' in end) return `stopped answering (${end.error})`;
  return end.signal ? `was ended by ${end.signal}` : `exited with code ${end.exitCode}`;
}
