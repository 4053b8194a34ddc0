import { countOf } from '@flybridge/protocol';
import { ChevronRight, CircleAlert, MessageSquareQuote, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import type { FrameLink } from './frame-link.ts';
import { MAX_ERRORS, MAX_REPEATS } from './frame-messages.ts';
import { addErrors } from './to-composer.ts';

/** The app's errors since its page loaded. They take one line until it is opened. */
export function ErrorList({ link, draftKey }: { link: FrameLink; draftKey: string }): ReactNode {
  const errors = useSelected(link.state, (state) => state.errors);
  const [open, setOpen] = useState(false);
  const add = (): void => addErrors(draftKey, link, errors);
  useActions([
    errors.length > 0 && { name: 'Add the preview’s errors to the message', icon: MessageSquareQuote, run: add },
  ]);
  if (errors.length === 0) return null;
  return (
    <section className="preview-errors" aria-label="Console errors">
      <header>
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
          <CircleAlert />
          <strong>{errors.length < MAX_ERRORS ? countOf(errors.length, 'error') : `First ${MAX_ERRORS} errors`}</strong>
          <span className="clip soft">{!open && errors[0]?.text.split('\n', 1)}</span>
          <ChevronRight />
        </button>
        <Button onClick={add}>Add to message</Button>
        <IconButton icon={X} label="Clear the errors" onClick={() => link.clearErrors()} />
      </header>
      {open && (
        <ul tabIndex={0} aria-label="Errors">
          {errors.map(({ text, count }) => (
            <li key={text}>
              {count > 1 && <span className="count">{count < MAX_REPEATS ? count : `${count}+`}</span>}
              <pre>{text}</pre>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
