import type { SessionSummary } from '@flybridge/protocol';
import { CalendarClock, ChartColumn, LayoutGrid, type LucideIcon, Plus, Search, Settings } from 'lucide-react';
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
  inSheet?: boolean;
  newSession: Action;
  search: Action;
  onNavigate(): void;
}

export function Sidebar({ sessions, inSheet, newSession, search, onNavigate }: SidebarProps): ReactElement {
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
      <PageLink href="/overview" icon={LayoutGrid} name="Overview" onClick={onNavigate} />
      <PageLink href="/schedules" icon={CalendarClock} name="Schedules" onClick={onNavigate} />
      <SessionList sessions={sessions} inSheet={inSheet} onNavigate={onNavigate}>
        <ReplayLinks onNavigate={onNavigate} />
      </SessionList>
      <footer className="sidebar-footer">
        <PageLink href="/usage" icon={ChartColumn} name="Usage" onClick={onNavigate} />
        <PageLink href="/settings" icon={Settings} name="Settings" onClick={onNavigate} />
        <NotificationSwitch />
      </footer>
    </>
  );
}

function PageLink({
  href,
  icon: Icon,
  name,
  onClick,
}: {
  href: string;
  icon: LucideIcon;
  name: string;
  onClick(): void;
}): ReactElement {
  const [path] = useLocation();
  return (
    <Link href={href} className="page-link" aria-current={path.startsWith(href) ? 'page' : undefined} onClick={onClick}>
      <Icon />
      {name}
    </Link>
  );
}
