import type { AgentInfo, McpServerSettings } from '@flybridge/protocol';
import type { FormEvent, ReactElement } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { ArgumentsField } from './ArgumentsField.tsx';
import { CommandField } from './fields.tsx';
import { SecretsField, secretsProblem } from './SecretsField.tsx';
import { filledSecrets } from './secrets.ts';
import { trimIfEdited, useEdited, useSecrets } from './use-edited.ts';

export const TRANSPORTS = { stdio: 'stdio', http: 'HTTP', sse: 'SSE' };

interface McpServerFormProps {
  /** Left out for a new server. */
  server?: McpServerSettings;
  agents: readonly AgentInfo[];
  onSaved(): void;
}

export function McpServerForm({ server, agents, onSaved }: McpServerFormProps): ReactElement {
  const [name, setName] = useEdited(server?.name ?? '');
  const [agentId, setAgentId] = useEdited(server?.agentId ?? '');
  const [type, setType] = useEdited(server?.type ?? 'stdio');
  const [command, setCommand] = useEdited(server?.command ?? '');
  const [args, setArgs] = useEdited<string[] | undefined>(server?.args ?? []);
  const [url, setUrl] = useEdited(server?.url ?? '');
  const [disabled, setDisabled] = useEdited(server?.disabled ?? false);
  const wasLocal = server?.type === 'stdio';
  const [env, setEnv] = useSecrets(wasLocal ? server.secrets : []);
  const [headers, setHeaders] = useSecrets(wasLocal ? [] : server?.secrets);
  const save = useBridgeCommand('settings.saveMcpServer');
  const isLocal = type === 'stdio';
  const [secrets, setSecrets] = isLocal ? [env, setEnv] : [headers, setHeaders];
  const kind = isLocal ? 'variable' : 'header';
  const complete = name.trim() !== '' && !(isLocal && !args) && !secretsProblem(kind, secrets);

  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const was = server ? { name: server.name, agentId: server.agentId } : null;
    const edit = {
      was,
      name: trimIfEdited(name, server?.name),
      agentId: agentId || null,
      type,
      command: trimIfEdited(command, server?.command),
      args: args ?? [],
      url: trimIfEdited(url, server?.url),
      disabled,
      secrets: filledSecrets(secrets),
    };
    save.mutate(edit, { onSuccess: onSaved });
  };
  return (
    <form className="form modal-form" onSubmit={submit}>
      <div className="form">
        <TextField label="Name" required value={name} onChange={setName} />
        <SelectField
          label="For"
          value={agentId}
          choices={[['', 'All agents'], ...agents.map(({ id, name: agentName }) => [id, agentName] as const)]}
          onChange={setAgentId}
        />
        <SelectField
          label="Transport"
          hint={!isLocal && 'Not every agent supports this. A session says so when it leaves the server out.'}
          value={type}
          choices={Object.entries(TRANSPORTS) as [typeof type, string][]}
          onChange={setType}
        />
        {isLocal && <CommandField required value={command} onChange={setCommand} />}
        {isLocal ? (
          <ArgumentsField inFile={args ?? []} onChange={setArgs} />
        ) : (
          <TextField label="URL" required code value={url} onChange={setUrl} />
        )}
        <SecretsField
          kind={kind}
          secrets={secrets}
          stored={isLocal === wasLocal ? (server?.secrets ?? []) : []}
          onChange={setSecrets}
        />
        <label className="tick">
          <input
            type="checkbox"
            role="switch"
            aria-checked={!disabled}
            checked={!disabled}
            onChange={({ target }) => setDisabled(!target.checked)}
          />
          Enabled
        </label>
      </div>
      <FormFooter problem={save.error?.message}>
        <Button type="submit" look="primary" disabled={!complete || save.isPending}>
          Save
        </Button>
      </FormFooter>
    </form>
  );
}
