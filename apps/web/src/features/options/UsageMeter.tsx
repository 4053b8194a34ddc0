import type { LiveSession } from '@flybridge/client';
import { limitLevel, type Usage } from '@flybridge/protocol';
import { CircleUser, OctagonAlert, TriangleAlert } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type CSSProperties, type ReactElement, Suspense } from 'react';
import { useNow } from '../../bridge/clock.ts';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { useSession } from '../../bridge/live-hooks.ts';
import { Button } from '../../ui/Button.tsx';
import { formatCost } from '../../ui/cost.ts';

const UsageDetails = lazyPart(() => import('./UsageDetails.tsx'));

/** From here on most agents are about to compact the conversation. */
const NEARLY_FULL_PERCENT = 85;

/** How much of the context is used, and what the session has cost. It opens to the account, the model and the limits. */
export function UsageMeter({ live }: { live: LiveSession }): ReactElement | null {
  const session = useSession(live);
  const now = useNow(60_000);
  if (!session) return null;
  const { accounts, limits, modelInUse } = session;
  const usage = session.draft ? null : session.usage;
  if (!usage && !accounts?.length && !limits?.length && !modelInUse) return null;
  const levels = limits?.flatMap(({ meters }) => meters.map((limit) => limitLevel(limit, now))) ?? [];
  const level = (['exceeded', 'warning'] as const).find((one) => levels.includes(one));
  const warning = level && (level === 'warning' ? 'Near a limit' : 'Limit reached');
  const percent = usage && usage.size > 0 ? Math.max(0, Math.min(100, Math.round((usage.used / usage.size) * 100))) : 0;
  return (
    <Popover.Root>
      {usage && (
        <meter className="unseen" aria-label="Context" aria-valuetext={tokensOf(usage)} max={100} value={percent} />
      )}
      <Popover.Trigger asChild>
        <Button look="quiet" className="usage-button" title={warning ?? 'Account and usage'}>
          <span className="unseen">Account and usage </span>
          {warning && (
            <span className="usage-warning" data-level={level}>
              {level === 'warning' ? <TriangleAlert /> : <OctagonAlert />}
              <span className="unseen">{warning}</span>
            </span>
          )}
          {usage ? (
            <span
              className="usage"
              data-full={percent >= NEARLY_FULL_PERCENT || undefined}
              style={{ '--used': `${percent}%` } as CSSProperties}
            >
              <span>
                {percent}%{usage.cost && <span className="usage-cost"> · {formatCost(usage.cost)}</span>}
              </span>
            </span>
          ) : (
            !warning && <CircleUser />
          )}
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="menu"
          side="top"
          align="end"
          sideOffset={4}
          collisionPadding={8}
          aria-label="Account and usage"
        >
          <Suspense fallback={<p className="soft small">Loading…</p>}>
            <UsageDetails session={session} usage={usage} now={now} />
          </Suspense>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function tokensOf({ used, size }: Usage): string {
  return `${used.toLocaleString('en')} of ${size.toLocaleString('en')} tokens in the context`;
}
