import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { encode } from 'uqr';
import { useNow } from '../../bridge/clock.ts';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { formatElapsed } from '../../ui/time.ts';
import { LinkField } from './LinkField.tsx';
import { addressOf } from './links.ts';

/** The quiet zone that the standard asks for, in modules. */
const BORDER = 4;

export function PairDialog({ onClose }: { onClose(): void }): ReactElement {
  const { mutate: ask, data: link, error, submittedAt } = useBridgeCommand('devices.pair');
  useEffect(() => ask({}), [ask]);
  const devices = useBridgeQuery('devices.list', {}).data;
  // By the bridge's clock, which need not be this browser's.
  const [earlier] = useState(() => new Set(devices?.map(({ id, expiresAt }) => `${id} ${expiresAt}`)));
  const paired = devices?.find(({ id, expiresAt, via }) => via === 'pairing' && !earlier.has(`${id} ${expiresAt}`));
  const left = Math.min(0, submittedAt - useNow(1_000, Date.now)) + (link?.lifetimeMs ?? 0);
  const address = link && left > 0 ? addressOf(link) : undefined;
  return (
    <Modal title="Pair a device" onClose={onClose}>
      {paired ? (
        <p role="status">{paired.name} is signed in.</p>
      ) : (
        <div className="form pairing">
          <p>Scan this with the phone’s camera. It signs in one device, with all the access that you have.</p>
          {address && <QrCode text={address} />}
          {link && (
            <p className="soft small">{address ? `It expires in ${formatElapsed(left)}.` : 'The code has expired.'}</p>
          )}
          {address && <LinkField label="Pairing link" address={address} />}
        </div>
      )}
      <FormFooter problem={error?.message}>
        {!paired && <Button onClick={() => ask({})}>New code</Button>}
        <Button look={paired ? 'primary' : 'plain'} onClick={onClose}>
          Done
        </Button>
      </FormFooter>
    </Modal>
  );
}

/** Black on white in either theme, since some cameras read nothing else. */
function QrCode({ text }: { text: string }): ReactElement {
  const { size, data } = useMemo(() => encode(text, { border: BORDER, ecc: 'M' }), [text]);
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      className="qr-code"
      role="img"
      aria-label="QR code"
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={modules.join('')} />
    </svg>
  );
}
