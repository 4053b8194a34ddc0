import type { ReactElement } from 'react';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { UsageReport } from '../features/usage/UsageReport.tsx';
import { useTabTitle } from '../workbench/tab.ts';

export default function UsageScreen(): ReactElement {
  useTabTitle('Usage');
  return (
    <>
      <header className="screen-header">
        <h1>Usage</h1>
      </header>
      <div className="screen-body">
        <UsageReport />
      </div>
      <div className="dock column screen-notice">
        <ConnectionNotice />
      </div>
    </>
  );
}
