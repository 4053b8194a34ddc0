import { Observable } from '@flybridge/client';
import { useLocation } from 'wouter';
import { saved } from '../bridge/saved.ts';
import { useSelected } from '../bridge/use-selected.ts';

/** The sessions that the address names: one, or two side by side in a pane each. */
export interface ShownSessions {
  /** From left to right. */
  ids: string[];
  /** The one that has the focus. */
  currentId: string | undefined;
  /** Shows a session in the pane that has the focus, or goes to the pane that has it already. */
  open(id: string, query?: URLSearchParams): void;
  /** Shows it in the other pane. */
  openBeside(id: string): void;
  focus(id: string): void;
  /** Leaves the other pane or, without one, the page for a new session. */
  close(closed: string[], options?: { replace: boolean }): void;
}

/** In a narrower window two sessions take turns. See panes.css. */
export const roomForTwo = matchMedia('(min-width: 1100px)');

const storedSide = saved<number>('tab', 'focused pane');
const focusedSide = new Observable(storedSide.get() ?? 0);

function setSide(side: number): void {
  focusedSide.set(side);
  storedSide.set(side);
}

const pathOf = (ids: string[]): string => (ids.length > 0 ? `/sessions/${ids.join('/beside/')}` : '/');

export function useShownSessions(): ShownSessions {
  const [path, navigate] = useLocation();
  const named = /^\/sessions\/([^/]+)(?:\/beside\/([^/]+))?\/?$/.exec(path)?.slice(1) ?? [];
  const ids = [...new Set(named.filter(Boolean))];
  const side = useSelected(focusedSide, (chosen) => (chosen === 1 && ids.length > 1 ? 1 : 0));
  const show = (id: string, wanted: number, query?: URLSearchParams): void => {
    const at = ids.includes(id) ? ids.indexOf(id) : Math.min(wanted, ids.length);
    const next = pathOf(ids.toSpliced(at, 1, id));
    setSide(at);
    if (query || next !== path) navigate(query ? `${next}?${query}` : next);
  };
  return {
    ids,
    currentId: ids[side],
    open: (id, query) => show(id, side, query),
    openBeside: (id) => show(id, 1 - side),
    focus: (id) => setSide(ids.indexOf(id)),
    close(closed, options) {
      const left = ids.filter((id) => !closed.includes(id));
      if (left.length < ids.length) navigate(pathOf(left), options);
    },
  };
}
