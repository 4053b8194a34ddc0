import type { AgentInfo } from '@flybridge/protocol';
import { Bot, Check, ChevronDown } from 'lucide-react';
import { Select } from 'radix-ui';
import type { ReactElement } from 'react';
import { Button } from '../../ui/Button.tsx';

interface AgentPickerProps {
  agents: readonly AgentInfo[];
  value: string;
  onChange(agentId: string): void;
}

export function AgentPicker({ agents, value, onChange }: AgentPickerProps): ReactElement {
  const missing = agents.filter(({ installed }) => !installed);
  return (
    <Select.Root value={value} onValueChange={onChange}>
      <Select.Trigger aria-label="Agent" asChild>
        <Button look="quiet">
          <Bot />
          <span className="clip">
            <Select.Value />
          </span>
          <ChevronDown />
        </Button>
      </Select.Trigger>
      <Select.Portal>
        <Select.Content
          className="menu"
          position="popper"
          side="top"
          sideOffset={4}
          collisionPadding={8}
          aria-label="Agents"
        >
          <Select.Viewport>
            {agents.filter(({ installed }) => installed).map(renderOption)}
            {missing.length > 0 && (
              <Select.Group className="soft">
                <Select.Label className="menu-heading">Not installed</Select.Label>
                {missing.map(renderOption)}
              </Select.Group>
            )}
          </Select.Viewport>
        </Select.Content>
      </Select.Portal>
    </Select.Root>
  );
}

function renderOption({ id, name }: AgentInfo): ReactElement {
  return (
    <Select.Item key={id} value={id} className="menu-item">
      <Select.ItemText>{name}</Select.ItemText>
      <Select.ItemIndicator asChild>
        <Check />
      </Select.ItemIndicator>
    </Select.Item>
  );
}
