import { countOf, type ShareInfo } from '@flybridge/protocol';
import type { ReactElement } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { formatMoment } from './links.ts';

export function ShareItem({
  share: { id, label, ending, createdAt, expiresAt, viewers },
  title,
}: {
  share: ShareInfo;
  title?: string;
}): ReactElement {
  const revoke = useBridgeCommand('shares.revoke');
  const made = `Made ${formatMoment(createdAt)}`;
  const details = [
    ending && `Ends in ${ending}`,
    (title ?? label) && made,
    `Until ${formatMoment(expiresAt)}`,
    viewers > 0 && `${countOf(viewers, 'viewer')} now`,
  ];
  return (
    <li>
      <div>
        <strong>{[title, label].filter(Boolean).join(' · ') || made}</strong>
        <p className="soft small">{details.filter(Boolean).join(' · ')}</p>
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
