import { lazy, type ReactElement, Suspense, useEffect } from 'react';
import { useLocation } from 'wouter';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import { AddAgentButton } from './AddAgentButton.tsx';

const Settings = lazy(() => import('../features/settings/Settings.tsx'));

export function SettingsScreen(): ReactElement {
  const [, navigate] = useLocation();
  useEffect(() => {
    document.title = 'Settings · Flybridge';
  }, []);
  return (
    <>
      <header className="screen-header">
        <h1>Settings</h1>
      </header>
      <div className="screen-body">
        <Suspense>
          <Settings addAgent={<AddAgentButton onUse={(agent) => navigate(`/?${new URLSearchParams({ agent })}`)} />} />
        </Suspense>
      </div>
      <div className="dock column">
        <ConnectionNotice />
      </div>
    </>
  );
}
