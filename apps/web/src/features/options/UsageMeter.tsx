import type { LiveSession } from '@flybridge/client';
import type { CSSProperties, ReactElement } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { formatCost } from '../../ui/cost.ts';

/** From here on most agents are about to compact the conversation. */
const NEARLY_FULL_PERCENT = 85;

/** How much of the context is used, and what the session has cost. */
export function UsageMeter({ live }: { live: LiveSession }): ReactElement | null {
  const usage = useSelected(live.state, ({ view }) => view?.session.usage);
  if (!usage) return null;
  const { used, size, cost } = usage;
  const percent = size > 0 ? Math.max(0, Math.min(100, Math.round((used / size) * 100))) : 0;
  const tokens = `${used.toLocaleString('en')} of ${size.toLocaleString('en')} tokens in the context`;
  return (
    <span
      className="usage"
      title={tokens}
      data-full={percent >= NEARLY_FULL_PERCENT || undefined}
      style={{ '--used': `${percent}%` } as CSSProperties}
    >
      <meter className="unseen" aria-label="Context" aria-valuetext={tokens} max={100} value={percent} />
      {percent}%{cost && ` · ${formatCost(cost)}`}
    </span>
  );
}
