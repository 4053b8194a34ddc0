import { type ReactElement, Suspense } from 'react';
import { useLocation } from 'wouter';
import { lazyPart } from '../bridge/lazy-part.tsx';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { useTabTitle } from '../workbench/tab.ts';
import { AddAgentButton } from './AddAgentButton.tsx';

const Settings = lazyPart(() => import('../features/settings/Settings.tsx'));
const AccessSettings = lazyPart(() => import('../features/access/AccessSettings.tsx'));
const RuleSettings = lazyPart(() => import('../features/permissions/RuleSettings.tsx'));

export function SettingsScreen(): ReactElement {
  const [, navigate] = useLocation();
  useTabTitle('Settings');
  return (
    <>
      <header className="screen-header">
        <h1>Settings</h1>
      </header>
      <div className="screen-body">
        <Suspense>
          <Settings addAgent={<AddAgentButton onUse={(agent) => navigate(`/?${new URLSearchParams({ agent })}`)} />}>
            <RuleSettings />
            <AccessSettings />
          </Settings>
        </Suspense>
      </div>
      <div className="dock column">
        <ConnectionNotice />
      </div>
    </>
  );
}
