import type { Transcript } from '@flybridge/acp';
import type { TurnUsage } from '@flybridge/protocol';
import { projectOf, type SessionState } from '@flybridge/protocol';
import { newId } from '../../../platform/ids.ts';
import type { UsageRecord } from '../../../store/usage-table.ts';
import type { Journal } from '../../journal/journal.ts';
import type { TurnHook } from './turn.ts';
import { isPromptUnsent } from './turn-state.ts';

/** The record of a turn of which nothing is known but its start. */
export function newUsageRecord(state: SessionState, at: number): UsageRecord {
  return { id: newId(), at, project: state.scratch ? '' : projectOf(state), agent: state.agentName };
}

export type Used = TurnUsage & { time: number };

/** Stores what the turn has used, with its end, and tells `onUsed`. It must come before the hook that begins the next turn. */
export function recordUsage(
  journal: Journal,
  { usage }: Pick<Transcript, 'usage'>,
  onUsed?: (used: Used) => void,
): TurnHook {
  const record = newUsageRecord(journal.state, Date.now());
  // A request that waits overnight is no night of work.
  let [time, last, isWaiting] = [0, performance.now(), false];
  const measure = ({ questions }: SessionState): void => {
    const now = performance.now();
    if (!isWaiting) time += now - last;
    [last, isWaiting] = [now, questions.length > 0];
  };
  journal.on('state', measure);
  return {
    end(state) {
      journal.off('state', measure);
      measure(journal.state);
      if (isPromptUnsent(state)) return;
      const { model } = usage.ofTurn;
      const keep = (): void => {
        const used = { ...usage.ofTurn, model, time: Math.round(time) };
        journal.keepUsage({ ...record, ...used });
        onUsed?.(used);
      };
      keep();
      usage.onLateReport(keep);
    },
  };
}
