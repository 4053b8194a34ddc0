import type { LiveSession } from '@flybridge/client';
import { ListChecks } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSession } from '../../bridge/live-hooks.ts';
import { FoldLine } from './FoldLine.tsx';
import { PlanList, planProgress } from './PlanList.tsx';

/** The plan's progress, kept in sight during a turn. */
export function PlanBar({ live }: { live: LiveSession }): ReactNode {
  const session = useSession(live);
  const [open, setOpen] = useState(false);
  if (!session?.plan || session.phase.name !== 'working') return null;
  const { plan } = session;
  const step = plan.find(({ status }) => status === 'in_progress') ?? plan.find(({ status }) => status === 'pending');
  return (
    <div className="plan-bar">
      <FoldLine fold={{ open, toggle: () => setOpen(!open) }} icon={<ListChecks />}>
        <span>Plan {planProgress(plan)}</span>
        {step && !open && (
          <span className="fold-preview clip">
            · <bdi>{step.text}</bdi>
          </span>
        )}
      </FoldLine>
      {open && <PlanList items={plan} />}
    </div>
  );
}
