import type { Transcript } from '@flybridge/acp';
import type { EntryId } from '@flybridge/protocol';
import { log } from '../../../platform/log.ts';
import type { AgentRun } from '../agent-run.ts';
import type { TurnHook } from './turn.ts';

/**
 * Makes Stop stop. The agent is asked to, and the commands that it was waiting for are ended whether or not it ends them. A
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
      log.error("Can't end a command", error);
    }
  };
  let ending: Promise<void> | undefined;
  return {
    stop() {
      if (!ending) {
        for (const id of calls.open) take(id);
        // A call may cross the cancel on the wire.
        calls.watchAll(({ id, revision }) => revision === 1 && take(id), watching.signal);
      }
      run.cancel(turnStart());
      ending = Promise.all([ending, endCommands()]).then(() => {});
    },
    async settle() {
      watching.abort();
      if (ending) await ending.then(endCommands);
      await run.background.look({ atTurnEnd: true });
    },
    end: () => watching.abort(),
  };
}
