import { type AuditRecord, describeDecision, type WayIn } from '@flybridge/protocol';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSessionList } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { ListSection } from '../../ui/ListSection.tsx';
import { formatMoment } from './links.ts';

const SHOWN = { first: 5, more: 200 };

export const WAYS: Record<WayIn, string> = {
  link: 'the link',
  pairing: 'a pairing code',
  oidc: 'OpenID Connect',
  proxy: 'the proxy',
  token: 'a token',
};

function describe(record: AuditRecord): string {
  switch (record.event) {
    case 'sign-in':
      return `Signed in with ${WAYS[record.via]}`;
    case 'sign-in-refused':
      return `Refused a sign-in. ${record.reason}`;
    case 'sign-out':
      return 'Signed out';
    case 'pairing-offered':
      return 'Made a pairing code';
    case 'secret-rotated':
      return 'Rotated the secret';
    case 'device-revoked':
      return `Revoked ${record.device}`;
    case 'token-made':
      return `Made the token ${record.device}`;
    case 'share-created':
      return 'Made a read-only link';
    case 'share-opened':
      return 'A read-only link was opened';
    case 'share-revoked':
      return 'Revoked a read-only link';
    case 'rule-saved':
      return `Saved a rule: ${record.rule}`;
    case 'rule-removed':
      return `Removed a rule: ${record.rule}`;
    case 'permission':
      return record.decision.by.kind === 'user'
        ? `Answered “${record.decision.name}”`
        : describeDecision(record.decision);
  }
}

export function AuditLog(): ReactElement {
  const [limit, setLimit] = useState(SHOWN.first);
  const records = useBridgeQuery('audit.list', { limit }, { placeholderData: keepPreviousData }).data ?? [];
  const sessions = useSessionList();
  const sessionOf = (record: AuditRecord): string | false =>
    'sessionId' in record && (sessions?.find(({ id }) => id === record.sessionId)?.title ?? 'A deleted session');
  const more = records.length === SHOWN.first && limit === SHOWN.first && (
    <Button onClick={() => setLimit(SHOWN.more)}>Show more</Button>
  );
  return (
    <ListSection
      title="Audit log"
      action={more}
      intro="Sign-ins, links and permission decisions. The command “flybridge audit” prints all of it."
      empty="Nothing yet."
    >
      {records.map((record) => (
        <li key={record.id}>
          <div>
            {describe(record)}
            {record.event === 'permission' && (
              <code className="soft clip" title={record.call}>
                {record.call}
              </code>
            )}
            <p className="soft small">
              {[formatMoment(record.at), sessionOf(record), record.by.user, record.by.device, record.by.address]
                .filter(Boolean)
                .join(' · ')}
            </p>
          </div>
        </li>
      ))}
    </ListSection>
  );
}
