import { Hand } from 'lucide-react';
import { type ComponentProps, type ReactElement, type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { useOnline } from '../bridge/live-hooks.ts';
import { useWhenBack } from '../bridge/machine-scope.ts';
import { focusComposer } from './composer-focus.ts';
import './request.css';

interface RequestCardProps extends Omit<ComponentProps<'section'>, 'title'> {
  /** The dialog's accessible name. */
  label: string;
  title: string;
  /** Stands after the title. */
  aside?: ReactNode;
  /** How many questions are open, this one included. */
  count: number;
  sending: boolean;
  problem: string | undefined;
  actions: ReactNode;
  /** Stands at the far end of the actions. */
  more?: ReactNode;
}

/** The frame of a question. It never takes the focus, and hands it to the composer if it goes while it has it. */
export function RequestCard({
  label,
  title,
  aside,
  count,
  sending,
  problem,
  actions,
  more,
  children,
  className = '',
  ...rest
}: RequestCardProps): ReactElement {
  const titleId = useId();
  const online = useOnline();
  const whenBack = useWhenBack();
  const touched = useRef(false);
  useLayoutEffect(
    () => () =>
      void (touched.current && queueMicrotask(() => document.activeElement === document.body && focusComposer())),
    [],
  );
  const onFocus = (): void => {
    touched.current = true;
  };
  return (
    <section
      className={`request ${className}`}
      role="dialog"
      aria-label={label}
      aria-describedby={titleId}
      onFocus={onFocus}
      {...rest}
    >
      <header>
        <Hand />
        <h2 dir="auto" id={titleId}>
          {title}
        </h2>
        {count > 1 && <span className="soft small">1 of {count}</span>}
        {aside}
      </header>
      {children}
      <footer className="actions">
        {actions}
        {more}
        <p className="request-state" role="status">
          {sending && (online ? 'Sending…' : `Your answer is not sent yet. It will go ${whenBack}.`)}
          {problem}
        </p>
      </footer>
    </section>
  );
}
