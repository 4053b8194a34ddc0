import { type FormEvent, type ReactElement, useState } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import type { Named } from './each-session.ts';

export default function RenameDialog({ session, onClose }: { session: Named; onClose(): void }): ReactElement {
  const [title, setTitle] = useState(session.title ?? '');
  const rename = useBridgeCommand('session.rename');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    rename.mutate({ sessionId: session.id, title }, { onSuccess: onClose });
  };
  return (
    <Modal title="Rename session" onClose={onClose}>
      <form className="form" onSubmit={submit}>
        <input
          className="field"
          aria-label="Title"
          maxLength={200}
          value={title}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setTitle(target.value)}
        />
        <FormFooter problem={rename.error?.message}>
          <Button type="submit" look="primary" disabled={!title.trim() || rename.isPending}>
            Rename
          </Button>
        </FormFooter>
      </form>
    </Modal>
  );
}
