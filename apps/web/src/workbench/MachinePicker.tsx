import { Server } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { useMachines } from '../bridge/machines.tsx';
import { LOCAL_MACHINE } from '../ui/project-name.ts';
import { Picker } from './Picker.tsx';

/** The machine that the URL names. */
export function useChosenMachine(): string | undefined {
  return useSearchParams()[0].get('machine') || undefined;
}

/** Changes the URL's machine, and drops what else was chosen there. It is shown once there is a choice. */
export function MachinePicker(): ReactNode {
  const [, setQuery] = useSearchParams();
  const chosen = useChosenMachine();
  const machines = useMachines();
  if (machines.length === 0 && !chosen) return null;
  const choices = [
    { value: '', name: LOCAL_MACHINE, description: 'Where the bridge runs' },
    ...machines.map(({ name, link }) => ({
      value: name,
      name,
      description: link.name === 'online' ? undefined : 'Away',
    })),
  ];
  return (
    <Picker
      label="Machine"
      icon={<Server />}
      choices={choices}
      value={chosen ?? ''}
      onChange={(machine) => setQuery(machine ? { machine } : {}, { replace: true })}
    />
  );
}
