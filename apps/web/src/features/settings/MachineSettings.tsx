import type { MachineInfo } from '@flybridge/protocol';
import { Plus } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { ListSection } from '../../ui/ListSection.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { ConfigState } from './ConfigState.tsx';
import { MachineForm } from './MachineForm.tsx';
import { type MachineAction, MachineItem } from './MachineItem.tsx';

const INTRO =
  'Flybridge installs itself on each, and needs only Node there. Sessions there go on while the link is down.';

export function MachineSettings(): ReactNode {
  const settings = useBridgeQuery('settings.get', {}).data;
  const machines = useBridgeQuery('machines.list', {}).data;
  const [open, setOpen] = useState<{ does: MachineAction; name?: string }>();
  if (!settings || !machines) return null;
  const onClose = (): void => setOpen(undefined);
  const machine = machines.find(({ name }) => name === open?.name);
  const add = (
    <Button onClick={() => setOpen({ does: 'edit' })}>
      <Plus />
      Add machine
    </Button>
  );
  return (
    <>
      <ConfigState settings={settings} />
      <ListSection
        title="Machines"
        action={add}
        intro={INTRO}
        empty="There are none yet. Add an SSH host, or a container."
      >
        {machines.map((one) => (
          <MachineItem key={one.name} machine={one} onAction={(does) => setOpen({ does, name: one.name })} />
        ))}
      </ListSection>
      {open?.does === 'edit' && (
        <Modal title={open.name ? `Edit ${open.name}` : 'Add machine'} onClose={onClose}>
          <MachineForm machine={machine} onSaved={onClose} />
        </Modal>
      )}
      {open && open.does !== 'edit' && machine && <ConfirmAction does={open.does} {...{ machine, onClose }} />}
    </>
  );
}

interface ConfirmActionProps {
  does: Exclude<MachineAction, 'edit'>;
  machine: MachineInfo;
  onClose(): void;
}

function ConfirmAction({ does, machine: { name, link, upgrade }, onClose }: ConfirmActionProps): ReactElement {
  const command = useBridgeCommand(`machines.${does}`);
  const asksStatus = does !== 'remove' && link.name === 'online';
  const status = useBridgeQuery(
    'bridge.status',
    { machine: name },
    { enabled: asksStatus, staleTime: 0, gcTime: 0 },
  ).data;
  const shells = status?.wouldEnd ?? (upgrade?.name === 'offered' ? upgrade.wouldEnd : []);
  const turns = does === 'stop' ? (status?.working.map(({ title }) => `The turn of “${title}”`) ?? []) : [];
  const ends = [...new Set([...turns, ...shells])];
  const [title, action, text] = {
    remove: [
      `Remove ${name}?`,
      'Remove',
      'Its sessions leave the list. Nothing there is stopped or deleted, and they come back if you add it again.',
    ],
    stop: [
      `Stop Flybridge on ${name}?`,
      'Stop',
      'Its agents and shells end, and its schedules don’t run. Its sessions are kept.',
    ],
    upgrade: [
      `Upgrade Flybridge on ${name}?`,
      'Upgrade',
      'This bridge’s version takes over there once no session is at work. Shells come back in their folders.',
    ],
  }[does] as [string, string, string];
  return (
    <Confirm
      {...{ title, action, onClose }}
      pending={command.isPending}
      problem={command.error?.message}
      onConfirm={() => command.mutate({ name }, { onSuccess: onClose })}
    >
      {text}
      {does !== 'remove' && ends.length > 0 && ` This ends: ${ends.join('; ')}.`}
    </Confirm>
  );
}
