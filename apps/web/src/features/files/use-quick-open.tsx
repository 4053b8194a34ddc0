import type { LiveSession } from '@flybridge/client';
import { type ReactNode, useState } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { useActions } from '../../workbench/actions.ts';
import { panel, setPanel, showTab } from '../../workbench/panel.ts';
import { GO_TO_FILE, SEARCH_IN_FILES, searchRequests } from './finding.ts';

/** Enough for a slow link. A dialog that never comes must not keep the keyboard. */
const HOLD_MS = 3_000;

/** Offers the search in files and quick open, and returns the latter's dialog while that is open. This is all of the feature that the first load has. */
export function useQuickOpen(live: LiveSession, offered: boolean): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>();
  const run = (): void => {
    // What is typed while the dialog loads is meant for it, and not for the message or the file that has the focus.
    const early: string[] = [];
    const hold = (event: KeyboardEvent): void => {
      event.preventDefault();
      event.stopPropagation();
      if (!event.ctrlKey && !event.metaKey) early.push(event.key);
    };
    const release = (): void => removeEventListener('keydown', hold, true);
    addEventListener('keydown', hold, { capture: true, signal: AbortSignal.timeout(HOLD_MS) });
    import('./QuickOpen.tsx').then(
      ({ QuickOpen }) => setDialog(<QuickOpen {...{ live, early, release }} onClose={() => setDialog(undefined)} />),
      () => {
        release();
        showTab('files');
      },
    );
  };
  const search = (): void => {
    searchRequests.send({ sessionId: live.id });
    setPanel({ open: true, tab: 'files' });
  };
  // While the Terminal tab shows, these keys find in the shell.
  const shortcut = useSelected(panel, ({ open, tab }) =>
    open && tab === 'terminal' ? undefined : SEARCH_IN_FILES.shortcut,
  );
  useActions([offered && { ...GO_TO_FILE, run }, offered && { ...SEARCH_IN_FILES, shortcut, run: search }]);
  return dialog;
}
