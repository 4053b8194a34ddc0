import { join } from 'node:path';
import type { SessionState } from '@flybridge/protocol';
import type { Audit } from '../access/audit.ts';
import type { Agents } from '../agents/agents.ts';
import type { AgentDefinition } from '../agents/definition.ts';
import { cannotStart } from '../agents/failures.ts';
import { Trace } from '../agents/trace.ts';
import type { WireTap } from '../agents/wire-tap.ts';
import type { Config } from '../config/config.ts';
import { LogTap } from '../inspector/log-tap.ts';
import type { WireLogs } from '../inspector/wire-logs.ts';
import type { Rules } from '../permissions/rules.ts';
import type { Reviews } from '../review/reviews.ts';
import type { Shells } from '../shells/shells.ts';
import type { Store } from '../store/store.ts';
import type { Worktrees } from '../worktrees/worktrees.ts';
import type { Journal } from './journal.ts';

/** What every session needs from the bridge. */
export interface SessionContext {
  store: Store;
  agents: Agents;
  rules: Rules;
  audit: Audit;
  shells: Shells;
  reviews: Reviews;
  worktrees: Worktrees;
  wireLogs: WireLogs;
  config(): Config;
  /** Holds a folder for each session that works on a copy of a sample. */
  scratchFolder: string;
  /** Holds a folder for each session whose agent is given attachments as files. */
  attachmentsFolder: string;
  /** Where to record each agent's messages, if anywhere. */
  traceFolder: string | undefined;
  /** Aborts when the bridge shuts down. */
  closing: AbortSignal;
}

export function tracesFor({ traceFolder }: SessionContext, name: string): WireTap[] {
  return traceFolder ? [new Trace(join(traceFolder, `${name}.jsonl`))] : [];
}

/** All that listens to a session's agent. A tap may hear several starts, one after another. */
export function tapsFor(context: SessionContext, journal: Journal): WireTap[] {
  const { id } = journal.state;
  return [new LogTap(context.wireLogs.of(id), journal), ...tracesFor(context, id)];
}

export async function agentOf(
  { agents }: SessionContext,
  { agentId, agentName }: Pick<SessionState, 'agentId' | 'agentName'>,
): Promise<AgentDefinition> {
  const agent = await agents.get(agentId);
  if (agent) return agent;
  throw cannotStart(
    `${agentName} has been removed.`,
    `Add it again in Settings, then restart. A command of your own needs “${agentId}” in the Id field. Or hand the conversation over to another agent.`,
  );
}
