import { log } from '../../platform/log.ts';
import type { Conversation } from './agent-client.ts';
import type { AgentRun } from './agent-run.ts';
import type { SessionContext } from './context.ts';

/** How soon a change to the setting, or the end of a command, is noticed at the latest. */
const LOOK_AGAIN_MS = 60_000;

export interface IdleWatch {
  context: SessionContext;
  conversation: Conversation;
  run: AgentRun;
  onIdle(): void;
}

/** Calls back when an agent has had nothing to do for the configured time, and nothing would be lost with it. */
export function watchIdle({ context, conversation, run, onIdle }: IdleWatch, signal: AbortSignal): void {
  const { journal, transcript } = conversation;
  const readyAt = performance.now();
  const idleLimit = (): number => context.config.current.idleStopMinutes * 60_000 || Number.POSITIVE_INFINITY;
  const remaining = (): number => Math.max(readyAt, journal.activeAt) + idleLimit() - performance.now();
  const isIdle = (): boolean => {
    const { phase, questions, running, heldPrompt, agentSessionId } = journal.state;
    const resting = (phase.name === 'idle' || phase.name === 'failed') && heldPrompt === null;
    const hasWork = questions.length + running.length > 0 || transcript.calls.anyOpen || transcript.subagents.anyOpen;
    return resting && !hasWork && agentSessionId !== null && remaining() <= 0 && !signal.aborted;
  };
  const look = async (): Promise<void> => {
    // A prompt may come while the processes are listed.
    if (isIdle() && !(await run.hasPendingWork()) && isIdle()) onIdle();
    else if (!signal.aborted) plan();
  };
  let timer: NodeJS.Timeout | undefined;
  const plan = (): void => {
    const wait = Math.min(remaining() > 0 ? remaining() : idleLimit(), LOOK_AGAIN_MS);
    timer = setTimeout(() => look().catch((error) => log.error("Can't tell whether an agent is idle", error)), wait);
  };
  signal.addEventListener('abort', () => clearTimeout(timer));
  if (run.handshake.can.restore) plan();
}
