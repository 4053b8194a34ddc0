import type { ReactElement, ReactNode } from 'react';
import { Field } from './Field.tsx';

interface SelectFieldProps<Value extends string> {
  label: string;
  hint?: ReactNode;
  value: Value;
  /** Each value with its name. */
  choices: readonly (readonly [NoInfer<Value>, string])[];
  onChange(value: NoInfer<Value>): void;
}

export function SelectField<Value extends string>({
  label,
  hint,
  value,
  choices,
  onChange,
}: SelectFieldProps<Value>): ReactElement {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <select {...control} className="field" value={value} onChange={({ target }) => onChange(target.value as Value)}>
          {choices.map(([choice, name]) => (
            <option key={choice} value={choice}>
              {name}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
