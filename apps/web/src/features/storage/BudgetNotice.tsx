import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { Notice } from '../../ui/Notice.tsx';
import { formatSize } from '../../ui/size.ts';

/** Checkpoints are never deleted unasked, so going over their budget brings this. */
export function BudgetNotice(): ReactNode {
  const machine = useMachineName();
  const { used = 0, budget = 0 } = useBridgeQuery('storage.budget', {}, { staleTime: 0 }).data ?? {};
  const href = `/settings/storage${machine ? `?${new URLSearchParams({ machine })}` : ''}`;
  return (
    used > budget && (
      <Notice
        tone="warning"
        title={`Checkpoints take ${formatSize(used)}, and their budget is ${formatSize(budget)}.`}
        advice={<Link href={href}>Clear out old sessions.</Link>}
      />
    )
  );
}
