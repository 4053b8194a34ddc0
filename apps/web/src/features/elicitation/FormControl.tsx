import type { FormField } from '@flybridge/protocol';
import { type ReactElement, useId } from 'react';
import { Field } from '../../ui/Field.tsx';
import type { Entered } from './form-values.ts';

const INPUT_TYPES = { email: 'email', uri: 'url', date: 'date', 'date-time': 'datetime-local' };
/** Up to this many choices are all in view. More go into a list that opens. */
const SHOWN_CHOICES = 6;

interface FormControlProps {
  field: FormField;
  entered: Entered;
  problem: string | undefined;
  onChange(entered: Entered): void;
}

export function FormControl(props: FormControlProps): ReactElement {
  const { field, entered, problem, onChange } = props;
  const { title, description, required } = field;
  if (
    field.type === 'boolean' ||
    field.type === 'choices' ||
    (field.type === 'choice' && field.choices.length <= SHOWN_CHOICES)
  )
    return <Ticks {...props} />;
  const hint =
    field.type === 'unknown'
      ? 'Flybridge does not know this kind of field, and leaves it out.'
      : [description, !required && !/optional/i.test(`${field.title} ${description}`) && 'Optional.']
          .filter(Boolean)
          .join(' ');
  const shared = {
    className: 'field',
    required,
    value: String(entered),
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  return (
    <Field label={title} hint={hint} problem={problem}>
      {(control) =>
        field.type === 'choice' ? (
          <select {...control} {...shared}>
            <option value="">Choose…</option>
            {field.choices.map(({ value, name }) => (
              <option key={value} value={value}>
                {name}
              </option>
            ))}
          </select>
        ) : field.type === 'number' ? (
          <input
            {...control}
            {...shared}
            type="number"
            step={field.integer ? 1 : 'any'}
            min={field.min}
            max={field.max}
          />
        ) : (
          <input
            {...control}
            {...shared}
            disabled={field.type === 'unknown'}
            type={(field.type === 'text' && field.format && INPUT_TYPES[field.format]) || 'text'}
            autoComplete="off"
          />
        )
      }
    </Field>
  );
}

function Ticks({ field, entered, problem, onChange }: FormControlProps): ReactElement {
  const name = useId();
  const chosen = Array.isArray(entered) ? entered : [entered];
  const choices =
    'choices' in field ? field.choices : [{ value: true, name: field.title, description: field.description }];
  const change = (value: string | boolean, checked: boolean): void => {
    if (typeof value === 'boolean') onChange(checked);
    else if (!Array.isArray(entered)) onChange(value);
    else onChange(checked ? [...entered, value] : entered.filter((other) => other !== value));
  };
  return (
    <fieldset className="form-field">
      {'choices' in field && <legend>{field.title}</legend>}
      {'choices' in field && <p className="soft small">{field.description}</p>}
      {choices.map(({ value, name: label, description }) => (
        <label key={String(value)} className="tick">
          <input
            type={field.type === 'choice' ? 'radio' : 'checkbox'}
            name={name}
            aria-label={label}
            aria-invalid={problem !== undefined}
            checked={chosen.some((other) => other === value)}
            onChange={({ target }) => change(value, target.checked)}
          />
          <span>
            {label} {description && <span className="soft small">{description}</span>}
          </span>
        </label>
      ))}
      <p className="problem">{problem}</p>
    </fieldset>
  );
}
