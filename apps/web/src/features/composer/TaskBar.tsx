import type { SessionState } from '@flybridge/protocol';
import { Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCost } from '../../ui/cost.ts';

/** Which round of a task is running. How the task has ended stands in the conversation. */
export function TaskBar({ task }: Pick<SessionState, 'task'>): ReactNode {
  if (!task?.until || task.end) return null;
  const { until, round, isChecking, cost } = task;
  return (
    <p className="task-bar" role="status" aria-label="Until it passes">
      <Repeat />
      <strong>
        Round {round} of {until.rounds}
      </strong>
      <span className="clip" title={until.command}>
        {isChecking ? 'Running ' : 'Until '}
        <code>{until.command}</code>
        {!isChecking && ' passes'}
      </span>
      {cost && <span>{formatCost(cost)} so far</span>}
    </p>
  );
}
