import { MAX_SHARE_HOURS, MAX_SHARE_LABEL_CHARACTERS } from '@flybridge/protocol';
import { type ReactElement, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { LinkField } from './LinkField.tsx';
import { addressOf } from './links.ts';
import { ShareItem } from './ShareItem.tsx';

const LIFETIMES = [
  ['1', '1 hour'],
  ['24', '1 day'],
  ['168', '7 days'],
  [String(MAX_SHARE_HOURS), '30 days'],
] as const;

export default function ShareDialog({ sessionId, onClose }: { sessionId: string; onClose(): void }): ReactElement {
  const [hours, setHours] = useState('24');
  const [label, setLabel] = useState('');
  const create = useBridgeCommand('shares.create');
  const shares = useBridgeQuery('shares.list', {}).data?.filter((share) => share.sessionId === sessionId) ?? [];
  return (
    <Modal title="Share a read-only link" onClose={onClose}>
      <p>
        Whoever has the link can read this conversation as it goes on, with the code and the output that it shows. They
        can’t answer, type, or open anything else.
      </p>
      <div className="share-form">
        <TextField
          label="Label (optional)"
          value={label}
          onChange={(text) => setLabel(text.slice(0, MAX_SHARE_LABEL_CHARACTERS))}
        />
        <SelectField label="Expires after" value={hours} choices={LIFETIMES} onChange={setHours} />
        <Button
          look="primary"
          disabled={create.isPending}
          onClick={() => create.mutate({ sessionId, hours: Number(hours), label }, { onSuccess: () => setLabel('') })}
        >
          Create link
        </Button>
      </div>
      {create.error && (
        <p className="problem" role="alert">
          {create.error.message}
        </p>
      )}
      {create.data && shares.some(({ id }) => id === create.data.id) && (
        <>
          <LinkField label="Read-only link" address={addressOf(create.data)} />
          <p className="soft small">Copy it now. It is not shown again.</p>
        </>
      )}
      {shares.length > 0 && (
        <ul className="items modal-list" aria-label="Links to this session">
          {shares.map((share) => (
            <ShareItem key={share.id} share={share} />
          ))}
        </ul>
      )}
    </Modal>
  );
}
