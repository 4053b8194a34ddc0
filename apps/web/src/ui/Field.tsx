import { type ReactElement, type ReactNode, useId } from 'react';

interface FieldControl {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

interface FieldProps {
  label: string;
  hint?: ReactNode;
  problem?: string;
  children(control: FieldControl): ReactNode;
}

/** A control with its label above, and its hint or its problem below. */
export function Field({ label, hint, problem, children }: FieldProps): ReactElement {
  const id = useId();
  return (
    <div className="form-field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': problem !== undefined })}
      <p id={`${id}-note`} className={problem ? 'problem' : 'soft small'}>
        {problem ?? hint}
      </p>
    </div>
  );
}
