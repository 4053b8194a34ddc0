import type { ReactElement } from 'react';
import { Modal } from './Modal.tsx';

/** For a failure of something that has no place of its own on the page, such as an item of a menu. */
export function Problem({ text, onClose }: { text: string; onClose(): void }): ReactElement {
  return (
    <Modal title="That did not work" onClose={onClose}>
      <p role="alert" className="wraps">
        {text}
      </p>
    </Modal>
  );
}
