import type { Transcript } from '@flybridge/acp';
import type { EntryId } from '@flybridge/protocol';
import { messageOf } from '../../../platform/errors.ts';
import type { AgentRun } from '../agent-run.ts';
import type { TurnHook } from './turn.ts';

/**
 * On Stop, the agent is asked to end its turn, and the commands that it was waiting for are ended whether or not it ends them. A
 * process that is not known to be one of those stays, and is then listed as background work.
 */
export function stopping(run: AgentRun, transcript: Transcript, turnStart: () => number): TurnHook {
  const { calls } = transcript;
  const foreground = new Set<EntryId>();
  const watching = new AbortController();
  const take = (id: EntryId): void => {
    if (run.background.includes(id) || transcript.isLeftRunning(id)) return;
    foreground.add(id);
    calls.stop(id);
  };
  const endCommands = async (): Promise<void> => {
    try {
      const jobs = await run.jobs.scan();
      await run.jobs.end(jobs.filter(({ callId, isDaemon }) => callId && foreground.has(callId) && !isDaemon));
    } catch (error) {
      transcript.marker({
        tone: 'warning',
        text: 'A command of this turn may still be running.',
        detail: messageOf(error),
      });
    }
  };
  let ending: Promise<void> | undefined;
  return {
    stop() {
      if (!ending) {
        for (const id of calls.open) take(id);
        // A call may cross the cancel on the wire.
        if (!watching.signal.aborted) calls.watchAll(({ id, revision }) => revision === 1 && take(id), watching.signal);
      }
      run.cancel(turnStart());
      ending = Promise.all([ending, endCommands()]).then(() => {});
    },
    async settle() {
      watching.abort();
      if (ending) await ending.then(endCommands);
      await run.background.refresh({ atTurnEnd: true });
    },
    end: () => watching.abort(),
  };
}
