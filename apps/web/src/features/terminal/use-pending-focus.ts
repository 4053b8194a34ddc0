import type { ShellInfo } from '@flybridge/protocol';
import { useCallback, useEffect, useState } from 'react';
import { focusedBeforeReload, focusRequests } from '../../workbench/panel.ts';

/** The shell that has to be in the list first, or gone from it. */
interface FocusRequest {
  opened?: string;
  closed?: string;
}

export interface PendingFocus {
  /** The shell that is shown should take the focus now. */
  isDue: boolean;
  request(request: FocusRequest): void;
  forget(): void;
}

/** A shell takes the focus only when the user has asked for it, or when a shell had it before a reload. */
export function usePendingFocus(shells: ShellInfo[]): PendingFocus {
  const [request, setRequest] = useState<FocusRequest | undefined>(
    focusedBeforeReload() === 'terminal' ? {} : undefined,
  );
  const forget = useCallback(() => setRequest(undefined), []);

  focusRequests.useTaker(
    (tab) => tab === 'terminal',
    () => setRequest({}),
  );

  // The rest of a message must not end up in a shell that was slow to come.
  useEffect(() => {
    if (!request) return;
    document.addEventListener('input', forget);
    return () => document.removeEventListener('input', forget);
  }, [request, forget]);

  const has = (id: string | undefined): boolean => shells.some((shell) => shell.id === id);
  return {
    isDue: !!request && (!request.opened || has(request.opened)) && !has(request.closed),
    request: setRequest,
    forget,
  };
}
