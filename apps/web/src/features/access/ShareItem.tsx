import { countOf, type ShareInfo } from '@flybridge/protocol';
import type { ReactElement } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { formatMoment } from './links.ts';

export function ShareItem({
  share: { id, createdAt, expiresAt, viewers },
  title,
}: {
  share: ShareInfo;
  title?: string;
}): ReactElement {
  const revoke = useBridgeCommand('shares.revoke');
  return (
    <li>
      <div>
        <strong>{title ?? `Made ${formatMoment(createdAt)}`}</strong>
        <p className="soft small">
          Until {formatMoment(expiresAt)}
          {viewers > 0 && ` · ${countOf(viewers, 'viewer')} now`}
        </p>
        {revoke.error && (
          <p className="problem" role="alert">
            {revoke.error.message}
          </p>
        )}
      </div>
      <Button disabled={revoke.isPending} onClick={() => revoke.mutate({ id })}>
        Revoke
      </Button>
    </li>
  );
}
