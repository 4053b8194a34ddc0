import type { LiveSession } from '@flybridge/client';
import { Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { chord } from '../../ui/shortcut.ts';
import { useActions } from '../../workbench/actions.ts';
import { showTab } from '../../workbench/panel.ts';

/** Enough for a slow link. A dialog that never comes must not keep the keyboard. */
const HOLD_MS = 3_000;

export const GO_TO_FILE = { name: 'Go to file', icon: Search, shortcut: chord('P', 'Mod') };

/** Offers quick open, and returns its dialog while that is open. This is all of the feature that the first load has. */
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
  useActions([offered && { ...GO_TO_FILE, run }]);
  return dialog;
}
