import type { ReactElement } from 'react';
import { OnMachine } from '../bridge/machines.tsx';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { ScheduleList } from '../features/schedules/ScheduleList.tsx';
import { MachinePicker, useChosenMachine } from '../workbench/MachinePicker.tsx';
import { useTabTitle } from '../workbench/tab.ts';

export default function SchedulesScreen(): ReactElement {
  useTabTitle('Schedules');
  const machine = useChosenMachine();
  return (
    <OnMachine name={machine}>
      <header className="screen-header">
        <h1>Schedules</h1>
        <MachinePicker />
      </header>
      <div className="screen-body">
        <ScheduleList key={machine} />
      </div>
      <div className="dock column screen-notice">
        <ConnectionNotice />
      </div>
    </OnMachine>
  );
}
