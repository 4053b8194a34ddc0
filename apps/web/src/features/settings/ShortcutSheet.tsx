import type { ReactElement } from 'react';
import { Modal } from '../../ui/Modal.tsx';
import { ShortcutList } from './ShortcutList.tsx';

export default function ShortcutSheet({ onClose }: { onClose(): void }): ReactElement {
  return (
    <Modal title="Keyboard shortcuts" wide onClose={onClose}>
      <section className="shortcut-sheet" aria-label="Shortcuts" tabIndex={0}>
        <ShortcutList />
      </section>
    </Modal>
  );
}
