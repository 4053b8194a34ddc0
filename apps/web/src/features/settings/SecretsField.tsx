import { countOf, problemWithSecrets, type SecretKind } from '@flybridge/protocol';
import { Plus, X } from 'lucide-react';
import type { ClipboardEvent, ReactElement } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { VERBATIM } from '../../ui/TextField.tsx';
import { type Secrets, splitPairs, trimmedSecrets } from './secrets.ts';

interface SecretsProps {
  kind: SecretKind;
  secrets: Secrets;
  /** The names that have a value in the file. */
  stored: readonly string[];
  onChange(secrets: Secrets): void;
}

export function secretsProblem(kind: SecretKind, secrets: Secrets): string | undefined {
  return problemWithSecrets(kind, trimmedSecrets(secrets));
}

export function SecretsField({ kind, secrets, stored, onChange }: SecretsProps): ReactElement {
  const problem = secretsProblem(kind, secrets);
  return (
    <fieldset className="form-field">
      <legend>{kind === 'variable' ? 'Environment' : 'Headers'}</legend>
      {secrets.map((secret, index) => (
        <SecretRow
          // biome-ignore lint/suspicious/noArrayIndexKey: a row's name is what is being typed
          key={index}
          kind={kind}
          number={index + 1}
          {...secret}
          // A second row of the same name must stay editable.
          isStored={stored.includes(secret.name) && secrets.findIndex(({ name }) => name === secret.name) === index}
          onReplace={(...rows) => onChange(secrets.toSpliced(index, 1, ...rows))}
        />
      ))}
      <p className="problem" aria-live="polite">
        {problem}
      </p>
      <div>
        <Button look="quiet" onClick={() => onChange([...secrets, { name: '', value: '' }])}>
          <Plus />
          Add {kind}
        </Button>
      </div>
    </fieldset>
  );
}

interface SecretRowProps {
  kind: SecretKind;
  number: number;
  name: string;
  value: string | null;
  isStored: boolean;
  onReplace(...rows: Secrets): void;
}

function SecretRow({ kind, number, name, value, isStored, onReplace }: SecretRowProps): ReactElement {
  const changeName = (field: HTMLInputElement): void => {
    const [pair] = splitPairs(kind, field.value) ?? [];
    onReplace(pair ? { name: pair.name, value: pair.value || value } : { name: field.value, value });
    if (pair) (field.nextElementSibling as HTMLElement).focus();
  };
  // An input would join the lines of what is pasted.
  const pasteLines = (read: (text: string) => Secrets | undefined) => (event: ClipboardEvent<HTMLInputElement>) => {
    const text = event.clipboardData.getData('text/plain');
    const rows = !event.currentTarget.readOnly && text.trim().includes('\n') && read(text);
    if (!rows) return;
    event.preventDefault();
    onReplace(...rows);
  };
  const lines = value?.includes('\n') && `${countOf(value.trim().split('\n').length, 'line')}. Type to replace them.`;
  return (
    <div className="secret-row">
      <input
        {...VERBATIM}
        className="field code"
        aria-label={`Name of ${kind} ${number}`}
        placeholder="Name"
        readOnly={value === null}
        value={name}
        onChange={({ target }) => changeName(target)}
        onPaste={pasteLines((text) => {
          const rows = splitPairs(kind, text);
          return rows && value ? [{ name, value }, ...rows] : rows;
        })}
      />
      <input
        className="field code"
        type="password"
        autoComplete="new-password"
        aria-label={`Value of ${kind} ${number}`}
        placeholder={value === null ? 'Saved. Type to replace it.' : lines || 'Value'}
        value={lines ? '' : (value ?? '')}
        onChange={({ target }) => onReplace({ name, value: target.value || (isStored ? null : '') })}
        onPaste={kind === 'variable' ? pasteLines((text) => [{ name, value: text }]) : undefined}
      />
      <IconButton icon={X} label={`Remove ${kind} ${number}`} onClick={() => onReplace()} />
    </div>
  );
}
