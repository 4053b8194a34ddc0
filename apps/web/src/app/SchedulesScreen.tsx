import type { ReactElement } from 'react';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { ScheduleList } from '../features/schedules/ScheduleList.tsx';
import { useTabTitle } from '../workbench/tab.ts';

export default function SchedulesScreen(): ReactElement {
  useTabTitle('Schedules');
  return (
    <>
      <header className="screen-header">
        <h1>Schedules</h1>
      </header>
      <div className="screen-body">
        <ScheduleList />
      </div>
      <div className="dock column screen-notice">
        <ConnectionNotice />
      </div>
    </>
  );
}
