import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { type ReactElement, type ReactNode, Suspense, useRef, useState } from 'react';
import { Button, IconButton } from './Button.tsx';
import { useBackCloses } from './back.ts';
import { useThumbSized } from './use-media.ts';
import { useUnsavedForms } from './use-unsaved-forms.ts';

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

/** It is open for as long as it is rendered. It asks before it closes over a form that was changed and not sent. */
export function Modal({ title, wide, bare, onClose, afterClose, children }: ModalProps): ReactElement {
  const [opener] = useState(document.activeElement);
  const box = useRef<HTMLDivElement>(null);
  const forms = useUnsavedForms(box);
  /** While it asks, this has the element that had the focus before. */
  const [asking, setAsking] = useState<{ focused: Element | null }>();
  const keepEditing = (): void => {
    setAsking(undefined);
    if (asking?.focused instanceof HTMLElement) asking.focused.focus();
  };
  const onDismiss = (): void => {
    if (!forms.hasUnsaved()) onClose();
    else if (!asking) setAsking({ focused: document.activeElement });
  };
  useBackCloses(useThumbSized(), onDismiss);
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
    <Dialog.Root open onOpenChange={onDismiss}>
      <Dialog.Portal>
        {/* A click on it must not take the focus from the question that it brings up. */}
        <Dialog.Overlay className="overlay" onMouseDown={(event) => event.preventDefault()} />
        <Dialog.Content
          {...forms.handlers}
          ref={box}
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
          {asking && (
            <div className="form-footer discard-question" role="alert">
              <p>Your changes are not saved.</p>
              <Button look="danger" onClick={onClose}>
                Discard
              </Button>
              <Button autoFocus onClick={keepEditing}>
                Keep editing
              </Button>
            </div>
          )}
          <Suspense fallback={<p className="soft">Loading…</p>}>{children}</Suspense>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
