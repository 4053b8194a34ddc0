import type { Schedule } from '@flybridge/protocol';
import { Plus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { ScheduleForm } from './ScheduleForm.tsx';
import { ScheduleItem } from './ScheduleItem.tsx';
import './schedules.css';

const ENDS_WITH = {
  plain: 'This bridge ends with its terminal.',
  temporary: 'This bridge runs only for a command, and starts no schedule.',
};

export function ScheduleList(): ReactElement {
  const schedules = useBridgeQuery('schedules.list', {}).data;
  const mode = useBridgeQuery('bridge.status', {}).data?.mode;
  const remove = useBridgeCommand('schedules.remove');
  const [open, setOpen] = useState<{ does: 'edit' | 'remove'; schedule?: Schedule }>();
  const onClose = (): void => setOpen(undefined);
  const { does, schedule: chosen } = open ?? {};
  return (
    <div className="schedules column">
      <header>
        <p className="soft">
          A schedule gives an agent a prompt at set times. Each run is a session in the list, and you are notified if
          one fails.
        </p>
        <Button onClick={() => setOpen({ does: 'edit' })}>
          <Plus />
          Add schedule
        </Button>
      </header>
      {mode && mode !== 'background' && Boolean(schedules?.length) && (
        <Notice
          tone="info"
          title={ENDS_WITH[mode]}
          advice={
            <>
              To have schedules run without you, use <code className="unbroken">flybridge start</code> or{' '}
              <code className="unbroken">flybridge install-service</code>.
            </>
          }
        />
      )}
      {Boolean(schedules?.length) && (
        <ul aria-label="Schedules">
          {schedules?.map((schedule) => (
            <ScheduleItem
              key={schedule.id}
              schedule={schedule}
              onEdit={() => setOpen({ does: 'edit', schedule })}
              onRemove={() => setOpen({ does: 'remove', schedule })}
            />
          ))}
        </ul>
      )}
      {does === 'edit' && (
        <Modal wide title={chosen ? 'Edit schedule' : 'Add schedule'} onClose={onClose}>
          <ScheduleForm schedule={chosen} onSaved={onClose} />
        </Modal>
      )}
      {does === 'remove' && chosen && (
        <Confirm
          title={`Remove “${chosen.name}”?`}
          action="Remove"
          problem={remove.error?.message}
          onClose={onClose}
          onConfirm={() => remove.mutate({ id: chosen.id }, { onSuccess: onClose })}
        >
          The sessions of its runs stay, and one that is at work goes on.
        </Confirm>
      )}
    </div>
  );
}
