import { keepPreviousData } from '@tanstack/react-query';
import { Plus, X } from 'lucide-react';
import { type ReactElement, useDeferredValue } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Field } from '../../ui/Field.tsx';
import { type TextProps, VERBATIM } from '../../ui/TextField.tsx';
import type { Secrets } from './use-edited.ts';

/** The fields that the forms for agents and MCP servers share. */

/** Says as you type whether the bridge can find the command. */
export function CommandField({ hint, value, required, onChange }: Omit<TextProps, 'label'>): ReactElement {
  const command = useDeferredValue(value.trim());
  const { data } = useBridgeQuery(
    'settings.findCommand',
    { command },
    { enabled: command !== '', placeholderData: keepPreviousData, gcTime: 0 },
  );
  const check = command ? data : undefined;
  return (
    <Field label="Command" hint={check?.message ?? hint} problem={check?.ok === false ? check.message : undefined}>
      {(control) => (
        <input
          {...control}
          {...VERBATIM}
          className="field code"
          required={required}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}

export function linesOf(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

/** The names of stored values, none of which the page knows. */
export const filledSecrets = (secrets: Secrets): Secrets =>
  secrets.map(({ name, value }) => ({ name: name.trim(), value })).filter(({ name }) => name);

interface SecretsProps {
  label: string;
  /** "variable" or "header" */
  noun: string;
  secrets: Secrets;
  /** The names that have a value in the file. */
  stored: readonly string[];
  onChange(secrets: Secrets): void;
}

export function SecretsField({ label, noun, secrets, stored, onChange }: SecretsProps): ReactElement {
  return (
    <fieldset className="form-field">
      <legend>{label}</legend>
      {secrets.map(({ name, value }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a row's name is what is being typed
        <div key={index} className="secret-row">
          <input
            {...VERBATIM}
            className="field code"
            aria-label={`Name of ${noun} ${index + 1}`}
            placeholder="Name"
            readOnly={value === null}
            value={name}
            onChange={({ target }) => onChange(secrets.with(index, { name: target.value, value }))}
          />
          <input
            className="field code"
            type="password"
            autoComplete="new-password"
            aria-label={`Value of ${noun} ${index + 1}`}
            placeholder={value === null ? 'Saved. Type to replace it.' : 'Value'}
            value={value ?? ''}
            onChange={({ target }) =>
              onChange(secrets.with(index, { name, value: target.value || (stored.includes(name) ? null : '') }))
            }
          />
          <IconButton
            icon={X}
            label={`Remove ${noun} ${index + 1}`}
            onClick={() => onChange(secrets.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div>
        <Button look="quiet" onClick={() => onChange([...secrets, { name: '', value: '' }])}>
          <Plus />
          Add {noun}
        </Button>
      </div>
    </fieldset>
  );
}
