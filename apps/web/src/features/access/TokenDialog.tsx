import { MAX_TOKEN_DAYS } from '@flybridge/protocol';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { CopyField } from './CopyField.tsx';

const LIFETIMES = [
  ['7', 'A week'],
  ['30', '30 days'],
  ['90', '90 days'],
  [String(MAX_TOKEN_DAYS), 'A year'],
] as const;

export function TokenDialog({ onClose }: { onClose(): void }): ReactElement {
  const [name, setName] = useState('');
  const [days, setDays] = useState('90');
  const { mutate: add, data: token, error, isPending } = useBridgeCommand('devices.addToken');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    add({ name, days: Number(days) });
  };
  return (
    <Modal title="New token" onClose={onClose}>
      {token ? (
        <>
          <p>Copy it now. The bridge keeps only its hash, and can’t show it again.</p>
          <CopyField label="Token" copyLabel="Copy token" value={token} />
          <FormFooter>
            <Button autoFocus look="primary" onClick={onClose}>
              Done
            </Button>
          </FormFooter>
        </>
      ) : (
        <form className="form" onSubmit={submit}>
          <p>A program with this token has all the access that you have, a shell included.</p>
          <TextField label="Name" hint="Such as the program’s." required value={name} onChange={setName} />
          <SelectField<string> label="Expires after" value={days} choices={LIFETIMES} onChange={setDays} />
          <FormFooter problem={error?.message}>
            <Button type="submit" look="primary" disabled={!name.trim() || isPending}>
              Make token
            </Button>
          </FormFooter>
        </form>
      )}
    </Modal>
  );
}
