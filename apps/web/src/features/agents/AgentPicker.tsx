import type { AgentInfo } from '@flybridge/protocol';
import { Bot } from 'lucide-react';
import type { ReactElement } from 'react';
import { Picker } from '../../workbench/Picker.tsx';

interface AgentPickerProps {
  agents: readonly AgentInfo[];
  value: string;
  onChange(agentId: string): void;
}

export function AgentPicker({ agents, value, onChange }: AgentPickerProps): ReactElement {
  const choices = agents
    .toSorted((a, b) => Number(b.installed) - Number(a.installed))
    .map(({ id, name, installed }) => ({ value: id, name, group: installed ? undefined : 'Not installed' }));
  return <Picker label="Agent" icon={<Bot />} choices={choices} value={value} onChange={onChange} />;
}
