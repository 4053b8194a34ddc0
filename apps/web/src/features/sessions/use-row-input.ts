import type { SessionSummary } from '@flybridge/protocol';
import { type DOMAttributes, type SyntheticEvent, useState } from 'react';
import { useShownSessions } from '../../workbench/shown-sessions.ts';

/** A row's menu, and the point at which it opens. */
export interface MenuRequest {
  session: SessionSummary;
  x: number;
  y: number;
  /** Tells it from an earlier request for the same row. */
  at: number;
}

interface RowInput {
  menu: MenuRequest | undefined;
  /** Does nothing if another menu has been asked for since. */
  closeMenu(): void;
  /** Undefined unless sessions are being selected. */
  selection: string[] | undefined;
  select(ids: string[] | undefined): void;
  /** For the list's element. */
  handlers: DOMAttributes<HTMLElement>;
}

const rowsOf = ({ currentTarget }: SyntheticEvent): HTMLElement[] => [
  ...currentTarget.querySelectorAll<HTMLElement>('[data-session]'),
];

/** What clicks and keys on the rows of the list do. */
export function useRowInput(sessions: Map<string, SessionSummary>, onNavigate: () => void): RowInput {
  const { open, openBeside } = useShownSessions();
  const [menu, setMenu] = useState<MenuRequest>();
  const [selection, select] = useState<string[]>();

  const targetOf = (event: SyntheticEvent): { row: HTMLElement; session: SessionSummary } | undefined => {
    const row = (event.target as Element).closest<HTMLElement>('[data-session]');
    const session = sessions.get(row?.dataset.session ?? '');
    return row && session ? { row, session } : undefined;
  };
  const openMenuBelow = (row: HTMLElement, session: SessionSummary): void => {
    const { left, bottom } = row.getBoundingClientRect();
    setMenu({ session, x: left + 24, y: bottom, at: performance.now() });
  };
  const toggle = (id: string): void =>
    select(selection?.includes(id) ? selection.filter((other) => other !== id) : [...(selection ?? []), id]);
  /** Adds the rows from the one that was selected last. */
  const extendTo = (id: string, rows: HTMLElement[]): void => {
    const ids = rows.map(({ dataset }) => dataset.session ?? '');
    const [from, to] = [ids.indexOf(selection?.at(-1) ?? ''), ids.indexOf(id)];
    const range = from === -1 ? [] : ids.slice(Math.min(from, to), Math.max(from, to) + 1);
    select([...new Set([...(selection ?? []), ...range, id])]);
  };

  const handlers: RowInput['handlers'] = {
    onClickCapture(event) {
      const { row, session } = targetOf(event) ?? {};
      const control = (event.target as Element).closest('a, button, input')?.localName;
      if (!row || !session || !control) return;
      if (control === 'button') return openMenuBelow(row, session);
      // The browser opens a new tab.
      if (!selection && (event.ctrlKey || event.metaKey)) return;
      if (control === 'a') event.preventDefault();
      if (event.shiftKey) return extendTo(session.id, rowsOf(event));
      if (selection) return toggle(session.id);
      onNavigate();
      (event.altKey ? openBeside : open)(session.id);
    },
    onContextMenu(event) {
      const { session } = targetOf(event) ?? {};
      if (!session) return;
      event.preventDefault();
      setMenu({ session, x: event.clientX, y: event.clientY, at: performance.now() });
    },
    onKeyDown(event) {
      const { row, session } = targetOf(event) ?? {};
      const { key, shiftKey } = event;
      if (!row || !session || event.ctrlKey || event.metaKey || event.altKey) return;
      const rows = rowsOf(event);
      if (key === 'ArrowDown' || key === 'ArrowUp')
        rows[rows.indexOf(row) + (key === 'ArrowDown' ? 1 : -1)]?.querySelector('a')?.focus();
      else if (key === ' ' && (event.target as Element).localName === 'a') toggle(session.id);
      else if (key === 'ContextMenu' || (key === 'F10' && shiftKey)) openMenuBelow(row, session);
      else if (key === 'Escape' && selection) select(undefined);
      else return;
      event.preventDefault();
    },
  };
  return { menu, closeMenu: () => setMenu((now) => (now === menu ? undefined : now)), selection, select, handlers };
}
