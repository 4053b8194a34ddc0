import type { PlanItem } from '@flybridge/protocol';
import { Circle, CircleCheck, CircleDot } from 'lucide-react';
import type { ReactElement } from 'react';
import './plan.css';

const STEP_ICONS = {
  pending: <Circle role="img" aria-label="To do" />,
  in_progress: <CircleDot role="img" aria-label="In progress" />,
  completed: <CircleCheck role="img" aria-label="Done" />,
};

export function planProgress(items: readonly PlanItem[]): string {
  return `${items.filter(({ status }) => status === 'completed').length}/${items.length}`;
}

export function PlanList({ items }: { items: readonly PlanItem[] }): ReactElement {
  return (
    <ol className="plan">
      {items.map(({ text, status }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a step has no id, and two may have the same text
        <li key={index} data-status={status} dir="auto">
          {STEP_ICONS[status]}
          {text}
        </li>
      ))}
    </ol>
  );
}
