import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { type ReactElement, type ReactNode, Suspense, useState } from 'react';
import { IconButton } from './Button.tsx';

interface ModalProps {
  title: string;
  wide?: boolean;
  /** Its content is all there is to see: no heading, and no padding. */
  bare?: boolean;
  onClose(): void;
  /** Where the focus goes afterwards, if not back to where it came from. */
  afterClose?(): void;
  children: ReactNode;
}

/** It is open for as long as it is rendered. */
export function Modal({ title, wide, bare, onClose, afterClose, children }: ModalProps): ReactElement {
  const [opener] = useState(document.activeElement);
  const onCloseAutoFocus = (event: Event): void => {
    event.preventDefault();
    if (opener instanceof HTMLElement) opener.focus();
    afterClose?.();
  };
  const onOpenAutoFocus = (event: Event): void => {
    event.preventDefault();
    const content = event.currentTarget as HTMLElement;
    // A keyboard that comes uninvited would cover half of the dialog. A bare one is there to be typed in.
    const typing = bare || !matchMedia('(pointer: coarse)').matches;
    ((typing && content.querySelector('input')) || content).focus();
  };
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="overlay" />
        <Dialog.Content
          className="modal"
          data-wide={wide}
          data-bare={bare}
          aria-describedby={undefined}
          onOpenAutoFocus={onOpenAutoFocus}
          onCloseAutoFocus={onCloseAutoFocus}
        >
          <header className={bare ? 'unseen' : undefined}>
            <Dialog.Title>{title}</Dialog.Title>
            <Dialog.Close asChild>
              <IconButton icon={X} label="Close" tabIndex={bare ? -1 : undefined} />
            </Dialog.Close>
          </header>
          <Suspense fallback={<p className="soft">Loading…</p>}>{children}</Suspense>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
