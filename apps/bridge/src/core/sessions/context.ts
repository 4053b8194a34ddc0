import { join } from 'node:path';
import type { SessionState } from '@flybridge/protocol';
import type { AgentDefinition } from '../../config/agent-definition.ts';
import type { LiveConfig } from '../../config/live-config.ts';
import { newId } from '../../platform/ids.ts';
import type { ProcessTree } from '../../platform/process-tree.ts';
import type { Audit } from '../../store/audit-log.ts';
import type { Agents } from '../agents/agents.ts';
import { cannotStart } from '../agents/failures.ts';
import { Trace } from '../agents/wire/trace.ts';
import type { WireTap } from '../agents/wire/wire-tap.ts';
import type { WorktreeContext } from '../changes/worktrees/context.ts';
import type { Trash } from '../files/trash.ts';
import type { Journal } from '../journal/journal.ts';
import type { Rules } from '../permissions/rules.ts';
import type { TurnGate } from './tasks/turn-gate.ts';

/** What every session needs from the core. */
export interface SessionContext extends WorktreeContext {
  trash: Trash;
  config: LiveConfig;
  agents: Agents;
  rules: Rules;
  audit: Audit;
  gate: TurnGate;
  /** The Inspector's logs, which outlive a session's time in memory. */
  wireLogs: { tapFor(journal: Journal): WireTap; forget(sessionId: string): void };
  /** Finds the ports on which a session's agent listens, for its preview. */
  ports: { followAgent(sessionId: string, tree: ProcessTree, signal: AbortSignal): void };
  /** Holds a folder for each session that works on a copy of a sample. */
  scratchFolder: string;
  /** Holds a folder for each session whose agent is given attachments as files. */
  attachmentsFolder: string;
  /** Where to record each agent's messages, if anywhere. */
  traceFolder: string | undefined;
}

function tracesFor({ traceFolder }: SessionContext, name: string): WireTap[] {
  return traceFolder ? [new Trace(join(traceFolder, `${name}.jsonl`))] : [];
}

/** All that listens to a session's agent. A tap may hear several starts, one after another. */
export function tapsFor(context: SessionContext, journal: Journal): WireTap[] {
  return [context.wireLogs.tapFor(journal), ...tracesFor(context, journal.state.id)];
}

/** For an agent that is started outside a session. */
export function oneOffTaps(context: SessionContext): WireTap[] {
  return tracesFor(context, `one-off-${newId()}`);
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
