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
  const isAtRest = (): boolean => {
    const { phase, questions, running, heldPrompt, agentSessionId, waitsFor } = journal.state;
    const resting = (phase.name === 'idle' || phase.name === 'failed') && heldPrompt === null && !waitsFor;
    const hasWork = questions.length + running.length > 0 || transcript.calls.anyOpen || transcript.subagents.anyOpen;
    return resting && !hasWork && agentSessionId !== null && !signal.aborted;
  };
  const stopIf = async (isDue: () => boolean): Promise<void> => {
    try {
      // A prompt may come while the processes are listed.
      if (isAtRest() && isDue() && !(await run.hasPendingWork()) && isAtRest() && isDue()) onIdle();
    } catch (error) {
      log.error("Can't tell whether an agent is idle", error);
    }
  };
  const look = async (): Promise<void> => {
    await stopIf(() => remaining() <= 0);
    if (!signal.aborted) plan();
  };
  // Twenty runs in a row must not leave twenty agents in memory.
  const makeRoom = (): void =>
    void stopIf(() => Boolean(journal.state.task?.by) && journal.listenerCount('batch') === 0 && !run.goal.mayBeActive);
  let timer: NodeJS.Timeout | undefined;
  const plan = (): void => {
    const wait = Math.min(remaining() > 0 ? remaining() : idleLimit(), LOOK_AGAIN_MS);
    timer = setTimeout(look, wait);
  };
  if (!run.handshake.can.restore) return;
  context.gate.on('crowded', makeRoom);
  signal.addEventListener('abort', () => {
    clearTimeout(timer);
    context.gate.off('crowded', makeRoom);
  });
  plan();
}
