import type { ReactElement, ReactNode } from 'react';
import { Button } from './Button.tsx';
import { FormFooter } from './FormFooter.tsx';
import { Modal } from './Modal.tsx';

interface ConfirmProps {
  title: string;
  /** The name of the button that does it. */
  action: string;
  /** A second way to go on, which does less. */
  milder?: { action: string; onConfirm(): void };
  pending?: boolean;
  problem?: string | null;
  onConfirm(): void;
  onClose(): void;
  children: ReactNode;
}

/** Asks before something that can't be undone. */
export function Confirm({
  title,
  action,
  milder,
  pending,
  problem,
  onConfirm,
  onClose,
  children,
}: ConfirmProps): ReactElement {
  return (
    <Modal title={title} onClose={onClose}>
      <p>{children}</p>
      <FormFooter problem={problem}>
        <Button onClick={onClose}>Cancel</Button>
        {milder && (
          <Button disabled={pending} onClick={milder.onConfirm}>
            {milder.action}
          </Button>
        )}
        <Button look="danger" disabled={pending} onClick={onConfirm}>
          {action}
        </Button>
      </FormFooter>
    </Modal>
  );
}
