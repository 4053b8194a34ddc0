import type { ReactElement } from 'react';
import { Field } from './Field.tsx';

export interface TextProps {
  label: string;
  hint?: string;
  value: string;
  required?: boolean;
  onChange(value: string): void;
}

export const VERBATIM = { spellCheck: false, autoCapitalize: 'off', autoComplete: 'off' };

export function TextField({
  label,
  hint,
  value,
  required,
  code,
  lines,
  onChange,
}: TextProps & { code?: boolean; lines?: boolean }): ReactElement {
  const Control = lines ? 'textarea' : 'input';
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <Control
          {...control}
          {...(code && VERBATIM)}
          className={code ? 'field code' : 'field'}
          required={required}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}
