import type { ShellInfo } from '@flybridge/protocol';
import { useCallback, useEffect, useState } from 'react';
import { focusedBeforeReload, focusRequests } from '../../workbench/panel.ts';

/** The shell that has to be in the list first, or gone from it. */
interface Wish {
  opened?: string;
  closed?: string;
}

export interface FocusWish {
  /** The shell that is shown should take the focus now. */
  isDue: boolean;
  wish(wish: Wish): void;
  forget(): void;
}

/** A shell takes the focus only when the user has asked for it, or when a shell had it before a reload. */
export function useFocusWish(shells: ShellInfo[]): FocusWish {
  const [wish, setWish] = useState<Wish | undefined>(focusedBeforeReload() === 'terminal' ? {} : undefined);
  const forget = useCallback(() => setWish(undefined), []);

  focusRequests.useTaker(
    (tab) => tab === 'terminal',
    () => setWish({}),
  );

  // The rest of a message must not end up in a shell that was slow to come.
  useEffect(() => {
    if (!wish) return;
    document.addEventListener('input', forget);
    return () => document.removeEventListener('input', forget);
  }, [wish, forget]);

  const has = (id: string | undefined): boolean => shells.some((shell) => shell.id === id);
  return { isDue: !!wish && (!wish.opened || has(wish.opened)) && !has(wish.closed), wish: setWish, forget };
}
