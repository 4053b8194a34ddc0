import type { SessionSummary } from '@flybridge/protocol';
import {
  Bot,
  HardDrive,
  Keyboard,
  type LucideIcon,
  MessageSquareText,
  MonitorSmartphone,
  Palette,
  Server,
  ShieldCheck,
} from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useMachineName } from '../bridge/machine-scope.ts';
import { OnMachine } from '../bridge/machines.tsx';
import { refresh } from '../bridge/queries.ts';
import AccessSettings from '../features/access/AccessSettings.tsx';
import { ConnectionNotice } from '../features/connection/ConnectionNotice.tsx';
import RuleSettings from '../features/permissions/RuleSettings.tsx';
import DeleteDialog from '../features/sessions/DeleteDialog.tsx';
import { DeleteSessions } from '../features/sessions/DeleteSessions.tsx';
import { AgentSettings } from '../features/settings/AgentSettings.tsx';
import { AppearanceSettings } from '../features/settings/AppearanceSettings.tsx';
import { KeyboardSettings } from '../features/settings/KeyboardSettings.tsx';
import { MachineSettings } from '../features/settings/MachineSettings.tsx';
import { PromptSettings } from '../features/settings/PromptSettings.tsx';
import { StorageSettings } from '../features/storage/StorageSettings.tsx';
import { MachinePicker, useChosenMachine } from '../workbench/MachinePicker.tsx';
import { newSessionPath } from '../workbench/new-session-path.ts';
import { useTabTitle } from '../workbench/tab.ts';
import { AddAgentButton } from './AddAgentButton.tsx';
import '../features/settings/settings.css';

interface SettingsPage {
  id: string;
  name: string;
  icon: LucideIcon;
  /** Each machine has its own. */
  perMachine?: boolean;
  Content(): ReactNode;
}

function Agents(): ReactElement {
  const [, navigate] = useLocation();
  const machine = useMachineName();
  return (
    <AgentSettings addAgent={<AddAgentButton onUse={(agent) => navigate(newSessionPath({ machine, agent }))} />} />
  );
}

function Storage(): ReactElement {
  const remeasure = (): void => void refresh({ method: 'storage.report' });
  const renderDelete = (sessions: SessionSummary[], onClose: () => void): ReactElement =>
    sessions.length === 1 && sessions[0] ? (
      <DeleteDialog session={sessions[0]} onDone={remeasure} onClose={onClose} />
    ) : (
      <DeleteSessions sessions={sessions} onDeleted={onClose} onClose={onClose} />
    );
  return <StorageSettings renderDelete={renderDelete} />;
}

const FIRST_PAGE: SettingsPage = { id: 'agents', name: 'Agents', icon: Bot, perMachine: true, Content: Agents };
const PAGES: SettingsPage[] = [
  FIRST_PAGE,
  { id: 'prompts', name: 'Prompts', icon: MessageSquareText, Content: PromptSettings },
  { id: 'permissions', name: 'Permissions', icon: ShieldCheck, perMachine: true, Content: RuleSettings },
  { id: 'machines', name: 'Machines', icon: Server, Content: MachineSettings },
  { id: 'storage', name: 'Storage', icon: HardDrive, perMachine: true, Content: Storage },
  { id: 'access', name: 'Access', icon: MonitorSmartphone, Content: AccessSettings },
  { id: 'appearance', name: 'Appearance', icon: Palette, Content: AppearanceSettings },
  { id: 'keyboard', name: 'Keyboard', icon: Keyboard, Content: KeyboardSettings },
];

export default function SettingsScreen({ page: pageId }: { page: string | undefined }): ReactElement {
  const page = PAGES.find(({ id }) => id === pageId) ?? FIRST_PAGE;
  const chosen = useChosenMachine();
  const machine = page.perMachine ? chosen : undefined;
  const query = chosen ? `?${new URLSearchParams({ machine: chosen })}` : '';
  useTabTitle('Settings');
  return (
    <OnMachine name={machine}>
      <header className="screen-header">
        <h1>Settings</h1>
        {page.perMachine && <MachinePicker />}
      </header>
      <div className="settings-frame">
        <nav aria-label="Settings">
          {PAGES.map(({ id, name, icon: Icon }) => (
            <Link key={id} href={`/settings/${id}${query}`} aria-current={id === page.id ? 'page' : undefined}>
              <Icon />
              {name}
            </Link>
          ))}
        </nav>
        <div key={`${page.id} ${machine}`} className="screen-body">
          <div className="settings column">
            <page.Content />
          </div>
        </div>
      </div>
      <div className="dock column">
        <ConnectionNotice />
      </div>
    </OnMachine>
  );
}
