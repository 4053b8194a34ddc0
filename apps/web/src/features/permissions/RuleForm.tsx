import {
  EFFECT_NAMES,
  FILE_KINDS,
  KIND_NAMES,
  RULE_KINDS,
  type RuleEffect,
  type RuleKind,
  type RuleScope,
  type RuleSpec,
} from '@flybridge/protocol';
import { type FormEvent, type ReactElement, useState } from 'react';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { TextField } from '../../ui/TextField.tsx';

type About = RuleKind | 'files';

const ABOUT: [About, string][] = [
  ['files', 'Any access to files'],
  ...RULE_KINDS.map((kind): [About, string] => [kind, KIND_NAMES[kind].replace(/^./, (first) => first.toUpperCase())]),
];

interface RuleFormProps {
  rule: RuleSpec;
  effects: readonly RuleEffect[];
  /** Each with its name. */
  scopes: [RuleScope, string][];
  /** The name of the button that saves. */
  action: string;
  pending: boolean;
  problem: string | undefined;
  onSave(rule: RuleSpec): void;
}

export default function RuleForm({
  rule,
  effects,
  scopes,
  action,
  pending,
  problem,
  onSave,
}: RuleFormProps): ReactElement {
  const [effect, setEffect] = useState(rule.effect);
  const [about, setAbout] = useState<About>(rule.toolKind ?? (rule.path === undefined ? 'execute' : 'files'));
  const [path, setPath] = useState(rule.path ?? '');
  const [command, setCommand] = useState(rule.command ?? '');
  const [exact, setExact] = useState(rule.exact ?? false);
  const [outsideSandbox, setOutsideSandbox] = useState(rule.outsideSandbox ?? false);
  const [scope, setScope] = useState(JSON.stringify(rule.scope));
  const hasPath = about === 'files' || FILE_KINDS.some((kind) => kind === about);
  const allows = effect === 'allow';

  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onSave({
      effect,
      scope: JSON.parse(scope),
      toolKind: about === 'files' ? undefined : about,
      path: (hasPath && path.trim()) || undefined,
      command: (about === 'execute' && command.trim()) || undefined,
      exact,
      outsideSandbox,
    });
  };
  const pathHint = [
    'A glob, such as src/** or *.md.',
    about !== 'files' && `Leave it empty for ${allows ? 'all of the project' : 'every file'}.`,
    allows && 'A wildcard allows no name that starts with a dot.',
  ];
  const commandHint = allows
    ? 'Whole words, such as npm test. A line with a pipe, a redirection or a second command is still asked about. Leave it empty to allow every command.'
    : 'Whole words, such as git push, wherever in a line they are run. Leave it empty for every command.';
  return (
    <form className="form modal-form" onSubmit={submit}>
      <div className="form">
        <div className="form-pair">
          <SelectField
            label="Answer"
            value={effect}
            choices={effects.map((one) => [one, EFFECT_NAMES[one]])}
            onChange={setEffect}
          />
          <SelectField label="Requests" value={about} choices={ABOUT} onChange={setAbout} />
        </div>
        {hasPath && (
          <TextField
            label="Path"
            hint={pathHint.filter(Boolean).join(' ')}
            code
            required={about === 'files'}
            value={path}
            onChange={setPath}
          />
        )}
        {about === 'execute' && (
          <>
            <TextField
              label={exact ? 'Command' : 'Command starts with'}
              hint={exact ? undefined : commandHint}
              code
              required={exact}
              value={command}
              onChange={setCommand}
            />
            <label className="tick">
              <input type="checkbox" checked={exact} onChange={({ target }) => setExact(target.checked)} />
              Only this exact command, with no further arguments
            </label>
          </>
        )}
        {about === 'execute' && allows && (
          <label className="tick">
            <input
              type="checkbox"
              checked={outsideSandbox}
              onChange={({ target }) => setOutsideSandbox(target.checked)}
            />
            Even outside the agent’s sandbox, if the agent does not say where it would run
          </label>
        )}
        <SelectField
          label="Where"
          value={scope}
          choices={scopes.map(([one, name]) => [JSON.stringify(one), name])}
          onChange={setScope}
        />
      </div>
      <FormFooter problem={problem}>
        <Button type="submit" look="primary" disabled={pending}>
          {action}
        </Button>
      </FormFooter>
    </form>
  );
}
