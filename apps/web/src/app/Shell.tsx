import { Menu, Plus, Settings } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { useBridgeQuery } from '../bridge/queries.ts';
import { SessionList } from '../features/sessions/SessionList.tsx';
import { Button, IconButton } from '../ui/Button.tsx';
import { focusComposer } from '../ui/composer-focus.ts';
import logo from '../ui/logo.svg';

/** The frame around every screen. On a narrow one, the sidebar is a sheet. */
export function Shell({ sessionId, children }: { sessionId: string | undefined; children: ReactNode }): ReactElement {
  const [sheetOpen, setSheetOpen] = useState(false);
  const sidebar = <Sidebar sessionId={sessionId} onNavigate={() => setSheetOpen(false)} />;
  return (
    <div className="shell">
      <aside className="sidebar">{sidebar}</aside>
      <main className="screen">
        <Dialog.Root open={sheetOpen} onOpenChange={setSheetOpen}>
          <Dialog.Trigger asChild>
            <IconButton className="sheet-button" icon={Menu} label="Show sessions" />
          </Dialog.Trigger>
          <Dialog.Portal>
            <Dialog.Overlay className="overlay" />
            <Dialog.Content className="sidebar sheet" aria-describedby={undefined}>
              <Dialog.Title className="unseen">Sessions</Dialog.Title>
              {sidebar}
            </Dialog.Content>
          </Dialog.Portal>
        </Dialog.Root>
        {children}
      </main>
    </div>
  );
}

function Sidebar({ sessionId, onNavigate }: { sessionId: string | undefined; onNavigate(): void }): ReactElement {
  const [path, navigate] = useLocation();
  const current = useBridgeQuery('sessions.list', {}).data?.find(({ id }) => id === sessionId);
  const newSession = (): void => {
    onNavigate();
    // More work in the same project, with the same agent, is the likeliest next thing.
    const query =
      current && !current.scratch ? `?${new URLSearchParams({ folder: current.folder, agent: current.agentId })}` : '';
    if (path !== '/') navigate(`/${query}`);
    else focusComposer();
  };
  return (
    <>
      <p className="brand">
        <img src={logo} alt="" width={20} height={20} />
        Flybridge
      </p>
      <Button className="new-session" onClick={newSession}>
        <Plus />
        New session
      </Button>
      <SessionList currentId={sessionId} onNavigate={onNavigate} />
      <Link
        href="/settings"
        className="settings-link"
        aria-current={path === '/settings' ? 'page' : undefined}
        onClick={onNavigate}
      >
        <Settings />
        Settings
      </Link>
    </>
  );
}
