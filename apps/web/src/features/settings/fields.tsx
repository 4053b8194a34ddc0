import { keepPreviousData } from '@tanstack/react-query';
import { type ReactElement, useDeferredValue } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { Field } from '../../ui/Field.tsx';
import { type TextProps, VERBATIM } from '../../ui/TextField.tsx';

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
