import { useMutation } from '@tanstack/react-query';
import { type FormEvent, type ReactElement, useRef, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useAwaited } from '../../bridge/machine-scope.ts';
import { Button } from '../../ui/Button.tsx';
import { Field } from '../../ui/Field.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { VERBATIM } from '../../ui/TextField.tsx';

export interface Naming {
  title: string;
  action: string;
  hint: string;
  /** What the field begins with. Its last name is selected, without the extension. */
  path: string;
  /** Resolves with what to do once the dialog has given the focus back. */
  submit(path: string): Promise<() => void>;
}

/** Asks for a path in the session's folder. It stays open, with the cause, if the bridge refuses that. */
export function NameDialog({ title, action, hint, path, submit, onClose }: Naming & { onClose(): void }): ReactElement {
  const [typed, setTyped] = useState(path);
  const awaited = useAwaited();
  const online = useOnline();
  const next = useRef<() => void>(undefined);
  const sending = useMutation({ mutationFn: submit });
  const wanted = typed.trim();
  const isReady = wanted !== '' && wanted !== path && !sending.isPending;
  const send = (event: FormEvent): void => {
    event.preventDefault();
    if (!isReady) return;
    sending.mutate(wanted, {
      onSuccess(then) {
        next.current = then;
        onClose();
      },
    });
  };
  const selectName = (input: HTMLInputElement): void => {
    const [start, dot] = [path.lastIndexOf('/') + 1, path.lastIndexOf('.')];
    if (typed === path) input.setSelectionRange(start, dot > start ? dot : path.length);
  };
  return (
    <Modal title={title} onClose={onClose} afterClose={() => next.current?.()}>
      <form className="form" onSubmit={send}>
        <Field label="Path" hint={hint}>
          {(control) => (
            <input
              {...control}
              {...VERBATIM}
              className="field code"
              maxLength={4096}
              value={typed}
              onFocus={({ target }) => selectName(target)}
              onChange={({ target }) => setTyped(target.value)}
            />
          )}
        </Field>
        <FormFooter problem={sending.error?.message}>
          <Button type="submit" look="primary" disabled={!isReady}>
            {sending.isPending && !online ? `Waiting for ${awaited}…` : action}
          </Button>
        </FormFooter>
      </form>
    </Modal>
  );
}
