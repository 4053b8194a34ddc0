import type { SessionSummary } from '@flybridge/protocol';
import { ListFilter } from 'lucide-react';
import { type ReactElement, type ReactNode, Suspense, useCallback, useRef, useState } from 'react';
import { useNow } from '../../bridge/clock.ts';
import { lazyPart, preloadedPart } from '../../bridge/lazy-part.tsx';
import { awayNames, useMachines } from '../../bridge/machines.tsx';
import { saved } from '../../bridge/saved.ts';
import { useClient } from '../../bridge/use-client.ts';
import { formatAge } from '../../ui/time.ts';
import { useIsInUse } from '../../ui/use-is-in-use.ts';
import { useNarrow } from '../../ui/use-media.ts';
import { useActions } from '../../workbench/actions.ts';
import { useShownSessions } from '../../workbench/shown-sessions.ts';
import { ARCHIVED, groupsOf, type ListView, SHOWN_SESSIONS } from './groups.ts';
import { SessionGroup } from './SessionGroup.tsx';
import { SessionRow } from './SessionRow.tsx';
import { useRowInput } from './use-row-input.ts';
import { useSteadyGroups } from './use-steady-groups.ts';
import './sessions.css';

const RowMenu = preloadedPart(async () => (await import('./RowMenu.tsx')).default);
const SelectionBar = lazyPart(() => import('./SelectionBar.tsx'));

const foldedProjects = saved<string[]>('browser', 'folded projects');

interface SessionListProps {
  sessions: SessionSummary[] | undefined;
  /** It was opened to pick a row, so its rows hold still until it is closed. */
  inSheet?: boolean;
  onNavigate(): void;
  /** Shown above the sessions. */
  children: ReactNode;
}

export function SessionList({ sessions, inSheet, onNavigate, children }: SessionListProps): ReactElement {
  // The list is drawn before the bridge's clock is known, so the time is read anew for each render.
  useNow(30_000);
  const now = useClient().now();
  const { ids: shownIds, currentId } = useShownSessions();
  const away = awayNames(useMachines());
  const list = useRef<HTMLElement>(null);
  const field = useRef<HTMLInputElement>(null);
  const [view, setView] = useState<ListView>(() => ({
    filter: '',
    folded: [ARCHIVED, ...(foldedProjects.get() ?? [])],
    more: {},
  }));
  const all = sessions ?? [];
  const byId = new Map(all.map((session) => [session.id, session]));
  const { menu, closeMenu, selection, select, handlers } = useRowInput(byId, onNavigate);

  // Folding, filtering, pinning and archiving are the user's own doing, and show at once.
  const isHeld = useIsInUse(list) || inSheet || menu;
  const hold =
    isHeld &&
    JSON.stringify([view, !sessions, all.filter((s) => s.pinned).length, all.filter((s) => s.archived).length]);
  const groups = useSteadyGroups(groupsOf(all, view), hold || undefined);
  if (isHeld) RowMenu.preload();
  const listed = groups.flatMap(({ rows }) => rows.flatMap(({ id }) => byId.get(id) ?? []));

  const onToggle = useCallback(
    (key: string): void => {
      const folded = view.folded.includes(key) ? view.folded.filter((other) => other !== key) : [...view.folded, key];
      setView({ ...view, folded });
      foldedProjects.set(folded.filter((other) => other !== ARCHIVED));
    },
    [view],
  );
  const onShowOlder = useCallback(
    (key: string): void => setView({ ...view, more: { ...view.more, [key]: (view.more[key] ?? 0) + SHOWN_SESSIONS } }),
    [view],
  );
  const hasFilter = all.length > 1 || view.filter !== '';
  const isNarrow = useNarrow();
  useActions([
    hasFilter &&
      !isNarrow &&
      !inSheet && { name: 'Filter sessions', icon: ListFilter, run: () => field.current?.focus() },
  ]);

  return (
    <>
      {hasFilter && (
        <label className="session-filter">
          <ListFilter />
          <input
            ref={field}
            type="search"
            aria-label="Filter sessions"
            placeholder="Filter"
            value={view.filter}
            onChange={({ target }) => setView({ ...view, filter: target.value })}
            onKeyDown={(event) => {
              if (event.key !== 'ArrowDown') return;
              event.preventDefault();
              list.current?.querySelector('a')?.focus();
            }}
          />
        </label>
      )}
      <nav ref={list} className="session-list" aria-label="Sessions" {...handlers}>
        {children}
        {sessions && groups.length === 0 && (
          <p className="soft small">{view.filter ? 'No session matches.' : 'Your sessions will be listed here.'}</p>
        )}
        {groups.map(({ key, rows, ...heading }) => (
          <SessionGroup key={key} groupKey={key} {...heading} {...{ onToggle, onShowOlder }}>
            {rows.length > 0 &&
              rows.map(({ id, project }) => {
                const session = byId.get(id);
                return (
                  session && (
                    <SessionRow
                      key={id}
                      session={session}
                      aside={project ?? formatAge(now - session.updatedAt)}
                      shown={id === currentId ? 'current' : shownIds.includes(id) ? 'beside' : undefined}
                      selected={selection?.includes(id)}
                      isAway={away.includes(session.machine ?? '')}
                    />
                  )
                );
              })}
          </SessionGroup>
        ))}
      </nav>
      {menu && (
        <RowMenu
          key={menu.at}
          {...menu}
          onSelect={() => select([...(selection ?? []), menu.session.id])}
          onNavigate={onNavigate}
          onClose={closeMenu}
        />
      )}
      <Suspense>{selection && <SelectionBar listed={listed} selection={selection} onChange={select} />}</Suspense>
    </>
  );
}
