import { projectOf, wantsAttention } from '@flybridge/protocol';
import { CalendarClock, ChartColumn, LayoutGrid, Menu, Plus, Settings } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { type ReactElement, type ReactNode, useCallback, useState } from 'react';
import { useLocation } from 'wouter';
import { OPEN_PALETTE, Palette } from '../features/palette/Palette.tsx';
import { OpenTrace } from '../features/replay/OpenTrace.tsx';
import { ImportFile } from '../features/sessions/ImportFile.tsx';
import { useNotifications } from '../features/sessions/notifications.ts';
import { useInbox } from '../features/sessions/use-inbox.ts';
import { useListActions } from '../features/sessions/use-list-actions.ts';
import { SettingsActions } from '../features/settings/SettingsActions.tsx';
import { Button } from '../ui/Button.tsx';
import { useBackCloses } from '../ui/back.ts';
import { useMedia } from '../ui/use-media.ts';
import { type Action, useActions } from '../workbench/actions.ts';
import { focusComposer } from '../workbench/composer-focus.ts';
import { KEYS } from '../workbench/keys.ts';
import { newSessionPath } from '../workbench/new-session-path.ts';
import { roomForTwo, useShownSessions } from '../workbench/shown-sessions.ts';
import { useTabCount } from '../workbench/tab.ts';
import { Sidebar } from './Sidebar.tsx';
import { useChoice } from './use-choice.ts';

/** The frame around every screen. On a narrow one, the sidebar is a sheet. */
export function Shell({ children }: { children: ReactNode }): ReactElement {
  const [path, navigate] = useLocation();
  const [sheetOpen, setSheetOpen] = useState(false);
  const [paletteOpen, setPaletteOpen] = useState(false);
  const closeSheet = useCallback(() => setSheetOpen(false), []);
  useBackCloses(sheetOpen, closeSheet);
  const { ids, currentId: sessionId } = useShownSessions();
  const sessions = useInbox(useMedia(roomForTwo) ? ids : ids.filter((id) => id === sessionId));
  const choice = useChoice(sessions?.find(({ id }) => id === sessionId)?.machine);
  const wanting = sessions?.filter(wantsAttention) ?? [];
  const elsewhere = wanting.filter(({ id }) => id !== sessionId).length;
  useTabCount(
    wanting.length,
    wanting.some(({ status, unread, queueStuck }) => status === 'waiting' || queueStuck || !unread?.finished),
  );
  useNotifications();
  useListActions(sessions);

  const newSession: Action = {
    name: 'New session',
    icon: Plus,
    shortcut: KEYS.newSession,
    run() {
      // More work in the same project, with the same agent, is the likeliest next thing.
      const current = sessions?.find(({ id, scratch }) => id === sessionId && !scratch);
      if (path === '/') focusComposer();
      else
        navigate(
          current
            ? newSessionPath({ machine: current.machine, folder: projectOf(current), agent: current.agentId })
            : '/',
        );
    },
  };
  const search: Action = { ...OPEN_PALETTE, run: () => setPaletteOpen(true) };
  const settings: Action = {
    name: 'Settings',
    icon: Settings,
    shortcut: KEYS.settings,
    run: () => navigate('/settings'),
  };
  useActions([
    newSession,
    search,
    settings,
    { name: 'Overview', icon: LayoutGrid, shortcut: KEYS.overview, run: () => navigate('/overview') },
    { name: 'Schedules', icon: CalendarClock, run: () => navigate('/schedules') },
    { name: 'Usage', icon: ChartColumn, run: () => navigate('/usage') },
  ]);

  const sidebar = { sessions, newSession, search, onNavigate: closeSheet };
  return (
    <div className="shell">
      <aside className="sidebar">
        <Sidebar {...sidebar} />
      </aside>
      <main className="screen">
        <Dialog.Root open={sheetOpen} onOpenChange={setSheetOpen}>
          <Dialog.Trigger asChild>
            <Button className="sheet-button" look="quiet" aria-label="Show sessions" data-icon-only>
              <Menu />
              {elsewhere > 0 && <span className="count">{elsewhere}</span>}
            </Button>
          </Dialog.Trigger>
          <Dialog.Portal>
            <Dialog.Overlay className="overlay" />
            <Dialog.Content className="sidebar sheet" aria-describedby={undefined}>
              <Dialog.Title className="unseen">Sessions</Dialog.Title>
              <Sidebar {...sidebar} inSheet />
            </Dialog.Content>
          </Dialog.Portal>
        </Dialog.Root>
        {children}
      </main>
      <OpenTrace />
      <SettingsActions />
      {paletteOpen && <Palette onClose={() => setPaletteOpen(false)} />}
      {choice?.folderKnown && (
        <ImportFile chosen={{ machine: choice.machine, agentId: choice.agent.id, folder: choice.folder }} />
      )}
    </div>
  );
}
