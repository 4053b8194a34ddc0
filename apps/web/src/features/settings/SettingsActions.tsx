import { Keyboard, Moon, Sun } from 'lucide-react';
import { type ReactNode, Suspense, useState } from 'react';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { useActions } from '../../workbench/actions.ts';
import { KEYS } from '../../workbench/keys.ts';
import { setPreferences, usePreference } from '../../workbench/preferences.ts';

const ShortcutSheet = lazyPart(() => import('./ShortcutSheet.tsx'));

/** What of the settings the palette offers on every screen. */
export function SettingsActions(): ReactNode {
  const [open, setOpen] = useState(false);
  const theme = usePreference('theme');
  useActions([
    { name: 'Show keyboard shortcuts', icon: Keyboard, shortcut: KEYS.shortcuts, run: () => setOpen(true) },
    theme !== 'light' && { name: 'Use the light theme', icon: Sun, run: () => setPreferences({ theme: 'light' }) },
    theme !== 'dark' && { name: 'Use the dark theme', icon: Moon, run: () => setPreferences({ theme: 'dark' }) },
    theme !== 'system' && { name: 'Use the system’s theme', icon: Sun, run: () => setPreferences({ theme: 'system' }) },
  ]);
  return <Suspense>{open && <ShortcutSheet onClose={() => setOpen(false)} />}</Suspense>;
}
