import type { SessionSummary } from '@flybridge/protocol';
import { Plus, Search, Settings } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { ReplayLinks } from '../features/replay/ReplayLinks.tsx';
import { NotificationSwitch } from '../features/sessions/NotificationSwitch.tsx';
import { SessionList } from '../features/sessions/SessionList.tsx';
import { Button } from '../ui/Button.tsx';
import logo from '../ui/logo.svg';
import type { Action } from '../workbench/actions.ts';

interface SidebarProps {
  sessions: SessionSummary[] | undefined;
  sessionId: string | undefined;
  newSession: Action;
  search: Action;
  onNavigate(): void;
}

export function Sidebar({ sessions, sessionId, newSession, search, onNavigate }: SidebarProps): ReactElement {
  const [path] = useLocation();
  const press =
    ({ run }: Action) =>
    (): void => {
      onNavigate();
      run();
    };
  return (
    <>
      <p className="brand">
        <img src={logo} alt="" width={20} height={20} />
        Flybridge
      </p>
      <Button className="new-session" aria-keyshortcuts={newSession.shortcut?.aria} onClick={press(newSession)}>
        <Plus />
        New session
      </Button>
      <Button
        className="open-search"
        look="quiet"
        aria-keyshortcuts={search.shortcut?.aria}
        data-shortcut={search.shortcut?.label}
        onClick={press(search)}
      >
        <Search />
        Search
      </Button>
      <SessionList sessions={sessions} currentId={sessionId} onNavigate={onNavigate}>
        <ReplayLinks onNavigate={onNavigate} />
      </SessionList>
      <footer className="sidebar-footer">
        <Link
          href="/settings"
          className="settings-link"
          aria-current={path.startsWith('/settings') ? 'page' : undefined}
          onClick={onNavigate}
        >
          <Settings />
          Settings
        </Link>
        <NotificationSwitch />
      </footer>
    </>
  );
}
