import type { AgentInfo, Settings as SettingsData } from '@flybridge/protocol';
import { Plus } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { saved } from '../../bridge/saved.ts';
import { Button } from '../../ui/Button.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { ListItem, ListSection } from '../../ui/ListSection.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { TextField } from '../../ui/TextField.tsx';
import AgentForm from './AgentForm.tsx';
import { ConfigState } from './ConfigState.tsx';
import { linesOf } from './fields.tsx';
import { McpServerForm, TRANSPORTS } from './McpServerForm.tsx';
import { joinWords } from './words.ts';

/** The agents and what they are given. `addAgent` is the button that gets another. */
export function AgentSettings({ addAgent }: { addAgent: ReactNode }): ReactNode {
  const settings = useBridgeQuery('settings.get', {}).data;
  const all = useBridgeQuery('agents.list', {}).data;
  if (!settings || !all) return null;
  const agents = all.filter(
    ({ id, configurable, installed }) =>
      configurable && (installed || settings.agents.some((agent) => agent.id === id)),
  );
  return (
    <>
      <ConfigState settings={settings}>A change applies to every agent that starts after it.</ConfigState>
      <Agents settings={settings} agents={agents} addAgent={addAgent} />
      <McpServers settings={settings} agents={agents} />
      <Directories stored={settings.additionalDirectories} />
    </>
  );
}

interface SectionProps {
  settings: SettingsData;
  agents: AgentInfo[];
}

function Agents({ settings, agents, addAgent }: SectionProps & { addAgent: ReactNode }): ReactElement {
  const [open, setOpen] = useState<{ does: 'edit' | 'remove'; agent: AgentInfo }>();
  const remove = useBridgeCommand('settings.removeAgent');
  const installations = useBridgeQuery('registry.installations', {}).data;
  const isFromRegistry = (agent: AgentInfo): boolean =>
    installations?.some(({ id, state }) => id === agent.id && state === 'installed') ?? false;
  const onClose = (): void => setOpen(undefined);
  const entryOf = ({ id }: AgentInfo) => settings.agents.find((agent) => agent.id === id);
  return (
    <>
      <ListSection title="Agents" action={addAgent} empty="No agent is installed yet.">
        {agents.map((agent) => {
          const entry = entryOf(agent);
          const note = [!agent.installed && 'Its command was not found', entry?.env.join(', ')]
            .filter(Boolean)
            .join(' · ');
          const detail = entry?.command ? joinWords([entry.command, ...entry.args]) : '';
          return (
            <ListItem
              key={agent.id}
              name={agent.name}
              note={note}
              detail={detail}
              onEdit={() => setOpen({ does: 'edit', agent })}
              onRemove={entry || isFromRegistry(agent) ? () => setOpen({ does: 'remove', agent }) : undefined}
            />
          );
        })}
      </ListSection>
      {open?.does === 'edit' && (
        <Modal title={`Edit ${open.agent.name}`} onClose={onClose}>
          <AgentForm
            agent={{
              ...entryOf(open.agent),
              id: open.agent.id,
              name: (agents.find(({ id }) => id === open.agent.id) ?? open.agent).name,
            }}
            onSaved={onClose}
          />
        </Modal>
      )}
      {open?.does === 'remove' && (
        <Confirm
          title={`Remove ${open.agent.name}?`}
          action="Remove"
          problem={remove.error?.message}
          onClose={onClose}
          onConfirm={() => remove.mutate({ id: open.agent.id }, { onSuccess: onClose })}
        >
          {isFromRegistry(open.agent) && 'Its files are deleted, so any session that it is running will fail. '}
          {entryOf(open.agent) && 'Its entry goes from the config file, with its variables and its own MCP servers. '}
          Its sessions are kept.
        </Confirm>
      )}
    </>
  );
}

function McpServers({ settings, agents }: SectionProps): ReactElement {
  const [open, setOpen] = useState<{ does: 'edit' | 'remove'; server?: SettingsData['mcpServers'][number] }>();
  const remove = useBridgeCommand('settings.removeMcpServer');
  const onClose = (): void => setOpen(undefined);
  const toRemove = open?.does === 'remove' ? open.server : undefined;
  const current = settings.mcpServers.find(
    ({ name, agentId }) => name === open?.server?.name && agentId === open.server.agentId,
  );
  const add = (
    <Button onClick={() => setOpen({ does: 'edit' })}>
      <Plus />
      Add MCP server
    </Button>
  );
  return (
    <>
      <ListSection title="MCP servers" action={add} empty="An MCP server gives agents further tools.">
        {settings.mcpServers.map((server) => (
          <ListItem
            key={`${server.agentId} ${server.name}`}
            name={server.name}
            note={`${TRANSPORTS[server.type]} · ${agents.find(({ id }) => id === server.agentId)?.name ?? 'All agents'}${server.disabled ? ' · Disabled' : ''}`}
            detail={server.url || joinWords([server.command, ...server.args])}
            onEdit={() => setOpen({ does: 'edit', server })}
            onRemove={() => setOpen({ does: 'remove', server })}
          />
        ))}
      </ListSection>
      {open?.does === 'edit' && (
        <Modal title={open.server ? `Edit ${open.server.name}` : 'Add MCP server'} onClose={onClose}>
          <McpServerForm server={current ?? open.server} agents={agents} onSaved={onClose} />
        </Modal>
      )}
      {toRemove && (
        <Confirm
          title={`Remove ${toRemove.name}?`}
          action="Remove"
          problem={remove.error?.message}
          onClose={onClose}
          onConfirm={() => remove.mutate({ name: toRemove.name, agentId: toRemove.agentId }, { onSuccess: onClose })}
        >
          It goes from the config file, with its variables or headers.
        </Confirm>
      )}
    </>
  );
}

function Directories({ stored }: { stored: string[] }): ReactElement {
  const machine = useMachineName();
  // What was typed and not saved lasts through a reload or a visit to another screen.
  const typedDirectories = saved<string>('tab', machine ? `directories:${machine}` : 'directories');
  const [typed, setTyped] = useState(typedDirectories.get);
  const text = typed ?? stored.join('\n');
  const setText = (next: string | undefined): void => {
    setTyped(next);
    typedDirectories.set(next === stored.join('\n') ? undefined : next);
  };
  const save = useBridgeCommand('settings.saveDirectories');
  const directories = linesOf(text);
  return (
    <section className="form" aria-label="Additional directories">
      <header>
        <h2>Additional directories</h2>
      </header>
      <TextField
        label="For all agents"
        hint="One a line. An agent that supports them may read and write there without asking."
        code
        lines
        value={text}
        onChange={setText}
      />
      <FormFooter problem={save.error?.message}>
        <Button
          disabled={directories.join('\n') === stored.join('\n')}
          onClick={() =>
            save.mutate({ directories }, { onSuccess: () => typedDirectories.get() === typed && setText(undefined) })
          }
        >
          Save directories
        </Button>
      </FormFooter>
    </section>
  );
}
