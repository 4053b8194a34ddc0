import { type DOMAttributes, type RefObject, type SyntheticEvent, useEffect, useEffectEvent, useState } from 'react';

interface UnsavedForms {
  /** For the element around the forms. */
  handlers: DOMAttributes<HTMLElement>;
  hasUnsaved(): boolean;
}

/**
 * Tells whether a form inside `container` holds something that was entered and not sent, and has the browser ask before
 * the page unloads then. It reads the DOM, so a form needs no code for this. One that keeps its entries itself, or that
 * only navigates, opts out with `data-disposable`.
 */
export function useUnsavedForms(container: RefObject<HTMLElement | null>): UnsavedForms {
  const [states] = useState(() => new WeakMap<HTMLFormElement, { untouched?: string; sent?: string }>());
  const note = (when: 'untouched' | 'sent' | 'changed') => (event: SyntheticEvent) => {
    const form = (event.target as Element).closest('form');
    if (!form) return;
    if (when === 'sent') states.set(form, { ...states.get(form), sent: contentOf(form) });
    else if (!states.has(form)) states.set(form, when === 'untouched' ? { untouched: contentOf(form) } : {});
  };
  const hasUnsaved = (): boolean =>
    [...(container.current?.querySelectorAll<HTMLFormElement>('form:not([data-disposable])') ?? [])].some((form) => {
      const state = states.get(form);
      const wasRefused = form.querySelector('[role="alert"]') !== null;
      return state && ![state.untouched, !wasRefused && state.sent].includes(contentOf(form));
    });

  const onBeforeUnload = useEffectEvent((event: Event) => hasUnsaved() && event.preventDefault());
  useEffect(() => {
    const listener = (event: Event): void => void onBeforeUnload(event);
    window.addEventListener('beforeunload', listener);
    return () => window.removeEventListener('beforeunload', listener);
  }, []);

  return {
    hasUnsaved,
    handlers: {
      onFocusCapture: note('untouched'),
      onPointerDownCapture: note('untouched'),
      // Autofill changes a field without either of those.
      onInputCapture: note('changed'),
      onSubmitCapture: note('sent'),
    },
  };
}

/** Labels count too, so that adding, removing or moving a row is a change. A terminal's read-only text area does not. */
function contentOf(form: HTMLFormElement): string {
  const fields = form.querySelectorAll<HTMLInputElement>('input, textarea:not([readonly]), select, fieldset');
  return JSON.stringify(
    [...fields].map(({ ariaLabel, value, checked, placeholder }) => [ariaLabel, value, checked, placeholder]),
  );
}
