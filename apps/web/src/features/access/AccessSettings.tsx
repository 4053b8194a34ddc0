import type { DeviceInfo } from '@flybridge/protocol';
import { UNTITLED } from '@flybridge/protocol';
import { KeyRound, Monitor, QrCode, Smartphone } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { useSessionList } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { ListSection } from '../../ui/ListSection.tsx';
import { useActions } from '../../workbench/actions.ts';
import { AuditLog, WAYS } from './AuditLog.tsx';
import { formatMoment } from './links.ts';
import { PairDialog } from './PairDialog.tsx';
import { ShareItem } from './ShareItem.tsx';
import { TokenDialog } from './TokenDialog.tsx';

/** Who can reach this bridge, and what they have done. */
export default function AccessSettings(): ReactElement {
  const devices = useBridgeQuery('devices.list', {}).data?.toSorted(
    (a, b) => Number(b.current) - Number(a.current) || b.seenAt - a.seenAt,
  );
  const shares = useBridgeQuery('shares.list', {}).data ?? [];
  const sessions = useSessionList();
  const [pairing, setPairing] = useState(false);
  const [makingToken, setMakingToken] = useState(false);
  const itemsOf = (areTokens: boolean): ReactElement[] =>
    (devices ?? [])
      .filter(({ via }) => (via === 'token') === areTokens)
      .map((device) => <DeviceItem key={device.id} device={device} />);
  const pair = { name: 'Pair a device', icon: QrCode, run: () => setPairing(true) };
  useActions([devices && pair]);
  return (
    <>
      <ListSection
        title="Devices"
        action={
          <Button disabled={!devices} onClick={pair.run}>
            <QrCode />
            {pair.name}
          </Button>
        }
        empty="Loading…"
      >
        {itemsOf(false)}
      </ListSection>
      <ListSection
        title="Tokens"
        action={
          <Button disabled={!devices} onClick={() => setMakingToken(true)}>
            <KeyRound />
            New token
          </Button>
        }
        empty="A program on another machine needs one to use flybridge/client."
      >
        {itemsOf(true)}
      </ListSection>
      <ListSection title="Read-only links" action={null} empty="Share, in a session’s menu, makes one.">
        {shares.map((share) => (
          <ShareItem
            key={share.id}
            share={share}
            title={sessions?.find(({ id }) => id === share.sessionId)?.title ?? UNTITLED}
          />
        ))}
      </ListSection>
      <AuditLog />
      {makingToken && <TokenDialog onClose={() => setMakingToken(false)} />}
      {pairing && <PairDialog onClose={() => setPairing(false)} />}
    </>
  );
}

function DeviceItem({
  device: { id, name, user, via, address, seenAt, expiresAt, online, current },
}: {
  device: DeviceInfo;
}): ReactElement {
  const revoke = useBridgeCommand('devices.revoke');
  const Icon = via === 'token' ? KeyRound : /iOS|Android/.test(name) ? Smartphone : Monitor;
  return (
    <li>
      <Icon className="soft" />
      <div>
        <strong>{name}</strong>{' '}
        <span className="soft small">
          {current
            ? 'This device'
            : online
              ? 'Connected'
              : !address
                ? 'Not used yet'
                : `Last seen ${formatMoment(seenAt)}`}
        </span>
        <p className="soft small">
          {[user, address, `By ${WAYS[via]}, until ${formatMoment(expiresAt)}`].filter(Boolean).join(' · ')}
        </p>
        {revoke.error && (
          <p className="problem" role="alert">
            {revoke.error.message}
          </p>
        )}
      </div>
      <Button disabled={revoke.isPending} onClick={() => revoke.mutate({ id })}>
        {current ? 'Sign out' : 'Revoke'}
      </Button>
    </li>
  );
}
