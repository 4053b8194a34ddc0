import type { AgentSettings, Params } from '@flybridge/protocol';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { useThumbSized } from '../../ui/use-media.ts';
import { ArgumentsField } from './ArgumentsField.tsx';
import { CommandField, linesOf } from './fields.tsx';
import { ProxiesField } from './ProxiesField.tsx';
import { isComplete, proxyEdit, proxyRows } from './proxy-rows.ts';
import { SecretsField, secretsProblem } from './SecretsField.tsx';
import { filledSecrets } from './secrets.ts';
import { trimIfEdited, useEdited, useSecrets } from './use-edited.ts';
import './settings.css';

interface AgentFormProps {
  /** Left out for a new agent. One from the catalogue or the registry may have nothing in the file yet. */
  agent?: Pick<AgentSettings, 'id' | 'name'> & Partial<AgentSettings>;
  onSaved(id: string): void;
}

export default function AgentForm({ agent, onSaved }: AgentFormProps): ReactElement {
  const [name, setName] = useEdited(agent?.name ?? '');
  const [command, setCommand] = useEdited(agent?.command ?? '');
  const [args, setArgs] = useEdited<string[] | undefined>(agent?.args ?? []);
  const [env, setEnv] = useSecrets(agent?.env);
  const storedDirectories = agent?.additionalDirectories ?? [];
  const [directories, setDirectories] = useEdited(storedDirectories.join('\n'));
  const [systemPrompt, setSystemPrompt] = useEdited(agent?.systemPrompt ?? '');
  const [proxies, setProxies] = useEdited(proxyRows(agent?.proxies));
  const [acpV2, setAcpV2] = useEdited(agent?.acpV2);
  const [newId, setNewId] = useState('');
  const sharedAcpV2 = useBridgeQuery('settings.get', {}).data?.acpV2 ?? false;
  const save = useBridgeCommand('settings.saveAgent');
  const trial = useBridgeCommand('settings.tryAgent');

  // The form can take the place of the button that had the focus. On a phone, the keyboard would cover it.
  const thumbSized = useThumbSized();

  const hasOwnCommand = !agent || Boolean(agent.command);
  const complete =
    name.trim() !== '' &&
    args !== undefined &&
    (command.trim() !== '' || !hasOwnCommand) &&
    !secretsProblem('variable', env) &&
    proxies.every(isComplete);
  const edit = (): Params<'settings.saveAgent'> => ({
    id: agent?.id ?? null,
    newId: newId.trim() || undefined,
    name: trimIfEdited(name, agent?.name),
    command: trimIfEdited(command, agent?.command),
    args: args ?? [],
    env: filledSecrets(env),
    additionalDirectories: directories === storedDirectories.join('\n') ? storedDirectories : linesOf(directories),
    proxies: proxies.map(proxyEdit),
    systemPrompt,
    acpV2,
  });
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (complete) save.mutate(edit(), { onSuccess: onSaved });
  };

  return (
    <form className="form modal-form" onSubmit={submit}>
      <div className="form">
        <TextField label="Name" autoFocus={!thumbSized} required value={name} onChange={setName} />
        <CommandField
          required={hasOwnCommand}
          hint={
            hasOwnCommand
              ? 'A program that speaks ACP on standard input and output.'
              : 'Leave it empty for the usual one. Arguments are then added to its own.'
          }
          value={command}
          onChange={setCommand}
        />
        <ArgumentsField inFile={agent?.args ?? []} onChange={setArgs} />
        <SecretsField kind="variable" secrets={env} stored={agent?.env ?? []} onChange={setEnv} />
        <TextField
          label="Additional directories"
          hint="One a line. This agent may work in them beside the project."
          code
          lines
          value={directories}
          onChange={setDirectories}
        />
        <TextField
          label="System prompt"
          hint="Added to the agent’s own instructions, if it supports that."
          lines
          value={systemPrompt}
          onChange={setSystemPrompt}
        />
        <ProxiesField agentName={name.trim()} rows={proxies} onChange={setProxies} />
        {!agent && (
          <TextField
            label="Id"
            hint="Made from the name if left empty. Give it the id of a removed agent to continue that agent’s sessions."
            code
            value={newId}
            onChange={setNewId}
          />
        )}
        <label className="tick">
          <input
            type="checkbox"
            role="switch"
            aria-checked={acpV2 ?? sharedAcpV2}
            checked={acpV2 ?? sharedAcpV2}
            onChange={({ target }) => setAcpV2(target.checked)}
          />
          Offer ACP v2 (a draft), and fall back to v1
        </label>
      </div>
      {trial.isPending && <Notice tone="busy" title="Starting the agent…" />}
      {trial.data && (
        <Notice tone={trial.data.ok ? 'info' : 'error'} title={trial.data.message}>
          {trial.data.detail && <PlainText text={trial.data.detail} fromEnd />}
        </Notice>
      )}
      <FormFooter problem={(save.error ?? trial.error)?.message}>
        <Button disabled={!complete || trial.isPending} onClick={() => trial.mutate(edit())}>
          Test
        </Button>
        <Button type="submit" look="primary" disabled={!complete || save.isPending}>
          Save
        </Button>
      </FormFooter>
    </form>
  );
}
