import { MAX_ROUNDS, MAX_TASK_SECONDS } from '@flybridge/protocol';
import type { ComponentProps, ReactElement } from 'react';
import { Field } from '../ui/Field.tsx';
import { TextField } from '../ui/TextField.tsx';
import type { TaskForm } from './task-form.ts';

interface TaskFieldsProps {
  value: TaskForm;
  /** Whether there must be a check. */
  required?: boolean;
  onChange(value: TaskForm): void;
}

export function TaskFields({ value, required, onChange }: TaskFieldsProps): ReactElement {
  const hasNoCheck = !required && !value.command.trim();
  const limit = (key: keyof TaskForm, label: string, input: ComponentProps<'input'>): ReactElement => (
    <Field label={label}>
      {(control) => (
        <input
          {...control}
          {...input}
          type="number"
          className="field"
          value={value[key]}
          onChange={({ target }) => onChange({ ...value, [key]: target.value })}
        />
      )}
    </Field>
  );
  return (
    <>
      <TextField
        code
        label="Check command"
        hint={`${required ? '' : 'Optional. '}It runs after each turn, such as npm test. While it fails, the agent gets its output.`}
        required={required}
        value={value.command}
        onChange={(command) => onChange({ ...value, command })}
      />
      <div className="form-row">
        {limit('rounds', 'Round limit', { min: 1, max: MAX_ROUNDS, required: true, disabled: hasNoCheck })}
        {limit('minutes', 'Time limit (min)', { min: 1, max: MAX_TASK_SECONDS / 60, placeholder: 'No limit' })}
        {limit('cost', 'Cost limit', { min: 0.01, step: 'any', placeholder: 'No limit', disabled: hasNoCheck })}
      </div>
    </>
  );
}
