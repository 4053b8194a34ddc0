import type { ReactElement, ReactNode } from 'react';

/** A form's buttons, with what went wrong beside them. */
export function FormFooter({ problem, children }: { problem?: string | null; children: ReactNode }): ReactElement {
  return (
    <footer className="form-footer">
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      {children}
    </footer>
  );
}
