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
  autoFocus,
  onChange,
}: TextProps & { code?: boolean; lines?: boolean; autoFocus?: boolean }): ReactElement {
  const Control = lines ? 'textarea' : 'input';
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <Control
          {...control}
          {...(code && VERBATIM)}
          className={code ? 'field code' : 'field'}
          dir={code ? undefined : 'auto'}
          required={required}
          autoFocus={autoFocus}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}
